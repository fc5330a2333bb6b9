/** @import { App } from "../../core/app.js" */
/** @import { Socket } from "../../core/socket.js" */
/** @import { LabSeat } from "./lab.js" */
import { forServer } from "../../sandbox/answer.js";
import { byId } from "../../ui/dom.js";
import { isAbort, messageOf } from "../../ui/http.js";
import { workInLab } from "./in-lab.js";
import { LibraryKeeper } from "./in-library.js";
import { markViolations } from "./marks.js";
import { myAlgorithm } from "./name.js";
import { Pane } from "./pane.js";
import { Workbench } from "./workbench.js";

/** @typedef {Awaited<ReturnType<typeof startSession>>} Session */

/**
 * Joins the workbench to the page: its pane, the server's calls, and the place where the code is kept.
 * @param {App} app
 * @param {LabSeat | undefined} seat
 * @param {() => unknown} restored what a link or a reload has brought
 */
export async function startSession(app, seat, restored) {
  const workbench = new Workbench();
  const library = seat ? undefined : new LibraryKeeper(app, workbench);
  // Another scenario may be opened while the library is read.
  for (let taken = /** @type {unknown} */ (null); taken !== restored(); ) {
    taken = restored();
    await library?.restore(taken, true);
  }
  const pane = new Pane(
    app,
    workbench,
    library ? library.parts() : workInLab(app, workbench, /** @type {LabSeat} */ (seat)),
  );
  markViolations(app);
  const chosen = () => app.choice.get().solver === myAlgorithm;

  /** The open calls of each connection. @type {WeakMap<Socket, Map<number, AbortController>>} */
  const calls = new WeakMap();
  const session = {
    /** True while the choice is only repeated. */
    refreshing: false,
    open: () => pane.visible.set(true),
    capture: () => (pane.visible.get() ? library?.capture() : undefined),
    forLink() {
      const beside = /** @type {any} */ (app.state.capture().compare)?.beside === myAlgorithm;
      const { name, language, source } = workbench.program.get();
      return chosen() || beside || pane.visible.get() ? { name, language, source } : undefined;
    },
    /** @param {unknown} saved */
    restore: (saved) => library?.restore(saved),
    /** @param {string} id */
    async openKept(id) {
      await library?.restore({ id }, true);
      app.choose(myAlgorithm);
    },
    /**
     * @param {any} message
     * @param {Socket} socket
     */
    async take({ type, call, problem }, socket) {
      const open = calls.get(socket) ?? new Map();
      if (!calls.has(socket) && socket !== app.live.socket) session.open();
      calls.set(socket, open);
      if (type === "withdraw") return open.get(call)?.abort();
      const wanted = new AbortController();
      open.set(call, wanted);
      try {
        socket.send({ type: "allocation", call, ...forServer(await workbench.answerAloud(problem, wanted.signal)) });
      } catch (error) {
        if (!isAbort(error)) socket.send({ type: "allocation", call, error: messageOf(error) });
      }
      open.delete(call);
    },
  };

  function refresh() {
    session.refreshing = true;
    if (chosen()) app.choice.set({ ...app.choice.get() });
    session.refreshing = false;
    app.algorithmChanged.emit(myAlgorithm);
  }
  workbench.due.on(refresh);
  for (const sandbox of Object.values(workbench.sandboxes)) sandbox.startedLate.on(refresh);
  function hideOthersFigures() {
    const { phase } = workbench.sandboxes[workbench.program.get().language].status.get();
    byId("figures").classList.toggle("awaited", chosen() && (phase === "loading" || phase === "starting"));
  }
  for (const { status } of Object.values(workbench.sandboxes)) status.on(hideOthersFigures);
  app.choice.on(hideOthersFigures);
  pane.visible.on(() => app.state.changed.emit());
  refresh(); // on a slow network, the server has stopped waiting for this module
  return session;
}
