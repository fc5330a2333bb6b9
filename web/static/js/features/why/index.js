/** @import { App } from "../../core/app.js" */
/** @import { UserAnswer } from "../../types/why.js" */
import { oneAtATime } from "../../core/repeat.js";
import { single } from "../../core/selection.js";
import { el } from "../../ui/dom.js";
import { failureIn, refill } from "../../ui/refill.js";
import { explainServer } from "./server.js";
import { drawCovering, explainUser } from "./user.js";

/**
 * Explains the selected user or server, and keeps up while it is dragged.
 * @param {App} app
 */
export function install(app) {
  app.inspector.add({
    order: 10,
    render(selection, until) {
      const target = single(selection);
      if (!target) return undefined;
      const { kind, id } = target;
      const section = el("section", { class: "why stack", "aria-label": "Why" });
      /** @type {UserAnswer | undefined} */
      let user;

      async function explain() {
        if (kind === "users") user = await app.live.ask("why.user", { id }, until);
        refill(
          section,
          user ? explainUser(app, user) : explainServer(app, await app.live.ask("why.server", { id }, until)),
        );
        app.view.invalidate();
      }

      const refresh = oneAtATime(explain, { until, failed: failureIn(section) });
      app.live.updated.on(refresh, until);
      // Other layers than the live ones are not what the answer is about.
      app.view.addPainter((frame) => user && !app.view.substitute.get() && drawCovering(frame, user), { until });
      refresh();
      return section;
    },
  });
}
