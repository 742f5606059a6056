// Starts the page of `lexloom play`.

import { formatTablesWith } from "../../../lexloom-render/page/src/copy-table.js";
import { byId } from "../../../lexloom-render/page/src/dom.js";
import { Playground } from "./playground.js";
import { say } from "./problems.js";
import { formatTable, watchServer } from "./server.js";

formatTablesWith(formatTable);
byId("port").textContent = location.port || "80";

/** @type {Playground | undefined} */
let playground;
watchServer(async (status) => {
  if (playground) playground.hear(status);
  else if (status) playground = await Playground.open(status).catch(giveUp);
  else byId("gone").hidden = false;
});

/**
 * @param {Error} error
 * @returns {never}
 */
function giveUp(error) {
  const advice = "To start without it, pass `--keep` with another folder.";
  say(byId("unkept"), `The kept work cannot be opened (${error.message}). ${advice}`);
  throw error;
}
