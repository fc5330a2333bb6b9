import { offerScoring } from "../benchmark/own-algorithm.js";
import { showStandings } from "../benchmark/standings.js";
import { suiteText } from "../benchmark/words.js";
import { Value } from "../core/signal.js";
import { byId } from "../ui/dom.js";

/** @type {import("../benchmark/suite.js").Boot} */
const boot = JSON.parse(byId("boot").textContent ?? "");
const mine = new Value(/** @type {import("../benchmark/standings.js").Entrant | undefined} */ (undefined));

byId("about").textContent = suiteText(boot.instances);
showStandings(boot, mine, { standings: byId("standings"), details: byId("details") });
offerScoring(boot, mine, byId("mine"));
