// Starts the page of `lexloom play`.

import { byId } from "../../../lexloom-render/page/src/dom.js";
import { offerThemes } from "../../../lexloom-render/page/src/theme.js";
import { Playground } from "./playground.js";
import { watchServer } from "./server.js";

offerThemes(byId("theme"));
byId("port").textContent = location.port || "80";

/** @type {Playground | undefined} */
let playground;
watchServer((status) => {
  if (playground) playground.hear(status);
  else if (status) playground = new Playground(status);
  else byId("gone").hidden = false;
});
