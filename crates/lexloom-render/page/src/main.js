// Starts a written page.

import { byId } from "./dom.js";
import { usePreferences } from "./preferences.js";
import { keep, recall } from "./storage.js";
import { offerThemes } from "./theme.js";
import { View } from "./view.js";

usePreferences(recall("localStorage", "preferences") ?? {}, (preferences) =>
  keep("localStorage", "preferences", preferences),
);
offerThemes(byId("theme"));

/** @type {PageData} */
const data = JSON.parse(byId("data").textContent);
// A page that is written again with other options starts from those.
const { input, stage } = (data.parts.left ?? data).program ?? {};
const key = JSON.stringify([location.pathname, document.title, input, stage]);
const view = new View(byId("view"), recall("sessionStorage", key) ?? {}, {
  onChange: () => keep("sessionStorage", key, view.state),
});
view.load(data);
