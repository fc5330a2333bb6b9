/** @import { App } from "../../core/app.js" */
/** @import { Session } from "./session.js" */
import { allocationCalls } from "../../core/live.js";
import { toastError } from "../../ui/toast.js";
import { labSeats } from "./lab.js";
import { myAlgorithm } from "./name.js";

/**
 * "My algorithm": code that is written in the page, and runs there. All but this file loads on first use.
 * @param {App} app
 */
export function install(app) {
  const about = "Your own code, in Python or JavaScript. It runs in this browser, and the server checks its answer.";
  app.boot.algorithms.splice(2, 0, { name: myAlgorithm, label: myAlgorithm, about, pace: "external", seeded: true });

  /** @type {Promise<Session> | undefined} */
  let loading;
  /** @type {Session | undefined} */
  let session;
  /** What was restored, until there is a session to take it. @type {unknown} */
  let waiting;

  function begin() {
    loading ??= import("./session.js").then(async ({ startSession }) => {
      session = await startSession(app, labSeats.get(app), () => waiting);
      return session;
    });
    loading.catch(() => (loading = undefined));
    return loading;
  }

  app.state.register("myAlgorithm", {
    capture: () => (session ? session.capture() : waiting),
    forLink: async () => (await loading)?.forLink(),
    restore(saved) {
      waiting = saved;
      session?.restore(saved);
      if (saved) begin().then(({ open }) => open(), toastError);
    },
  });
  app.choice.on(({ solver }) => {
    if (solver === myAlgorithm && !session?.refreshing) begin().then(({ open }) => open(), toastError);
  });
  allocationCalls.on(({ message, socket }) => {
    // The table of all algorithms asks too, which is no reason to load Python.
    if (loading || socket !== app.live.socket) begin().then(({ take }) => take(message, socket), toastError);
    else socket.send({ type: "allocation", call: message.call, error: "Choose it to run your own code" });
  });
  app.library.sections.push(async () => {
    const { programList } = await import("./program-list.js");
    return programList(async (id) => (await begin()).openKept(id));
  });
  app.openers.push(async () => {
    const query = new URLSearchParams(location.search);
    if (location.pathname !== "/") return undefined;
    if (query.has("benchmark")) return (await import("../../benchmark/on-map.js")).openInstance(app, query);
    const id = query.get("algorithm");
    if (!id) return undefined;
    history.replaceState(null, "", "/");
    app.started.on(() => begin().then(({ openKept }) => openKept(id), toastError));
    return undefined;
  });
}
