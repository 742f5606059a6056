// Starts a written page.

import { byId } from "./dom.js";
import { offerThemes } from "./theme.js";
import { showView } from "./view.js";

offerThemes(byId("theme"));
showView(byId("view"), JSON.parse(byId("data").textContent));
