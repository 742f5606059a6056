// Starts the page of `lexloom play`.

import { formatTablesWith } from "../../../lexloom-render/page/src/copy-table.js";
import { byId } from "../../../lexloom-render/page/src/dom.js";
import { Playground } from "./playground.js";
import { formatTable, watchServer } from "./server.js";

formatTablesWith(formatTable);
byId("port").textContent = location.port || "80";

/** @type {Playground | undefined} */
let playground;
watchServer(async (status) => {
  if (playground) playground.hear(status);
  else if (status) playground = await Playground.open(status);
  else byId("gone").hidden = false;
});
