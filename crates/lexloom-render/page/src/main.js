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

unpack(byId("data").textContent).then(show);

/**
 * @param {string} packed JSON, deflated and then in Base64.
 * @returns {Promise<PageData>}
 */
function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (byte) => byte.charCodeAt(0));
  const json = new Response(bytes).body?.pipeThrough(new DecompressionStream("deflate"));
  return new Response(json).json();
}

/** @param {PageData} data */
function show(data) {
  // A page that is written again with other options starts from those.
  const { input, stage } = (data.parts.left ?? data).program ?? {};
  const key = JSON.stringify([location.pathname, document.title, input, stage]);
  const view = new View(byId("view"), recall("sessionStorage", key) ?? {}, {
    onChange: () => keep("sessionStorage", key, view.state),
  });
  view.load(data);
}
