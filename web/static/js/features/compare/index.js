/** @import { App } from "../../core/app.js" */
import { later } from "../../ui/refill.js";
import { comparisonOf } from "./comparison.js";
import { installSummary } from "./summary.js";
import { installWhatIfs } from "./what-ifs.js";

/** @param {App} app */
export function install(app) {
  const comparison = comparisonOf(app);
  installSummary(app, comparison);
  installWhatIfs(app, comparison);
  app.drawers.add({
    name: "compare",
    label: "Compare",
    group: "explore",
    order: 20,
    render(until) {
      comparison.table.set(true);
      until.addEventListener("abort", () => comparison.table.set(false));
      return later(import("./drawer.js").then(({ drawer }) => drawer(app, comparison, until)));
    },
  });
}
