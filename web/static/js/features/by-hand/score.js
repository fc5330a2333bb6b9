/** @import { App } from "../../core/app.js" */
/** @import { Edit, User } from "../../core/types.js" */
/** @import { Score } from "../compare/standings.js" */
import { latestOnly, oneAtATime } from "../../core/repeat.js";
import { el } from "../../ui/dom.js";
import { number } from "../../ui/format.js";
import { failureIn, refill } from "../../ui/refill.js";
import { order, quickSearchMs } from "../compare/scores.js";

/**
 * The score by hand beside MCF's and Optimal's.
 * @param {App} app
 * @param {AbortSignal} until
 */
export function scoreboard({ doc, live }, until) {
  const table = el("table", { class: "table hand-scores", "aria-label": "Scores" });
  const standing = el("p", { class: "hand-standing", role: "status" });
  const lapses = el("div", { class: "hand-lapses" });
  /** @type {{mcf?: Score, optimal?: Score}} */
  let rivals = {};
  let scored = new Map(doc.users);

  function show() {
    const yours = live.result?.solver === "hand" ? live.result : undefined;
    const { mcf, optimal } = rivals;
    const heads = ["Users", "Servers"].map((text) => el("th", { scope: "col", class: "number" }, text));
    const best = optimal && !optimal.proof?.optimal ? "Optimal, best so far" : "Optimal";
    const rows = [row("You", yours), row("MCF", mcf), row(best, optimal)];
    refill(table, el("thead", null, el("tr", null, el("td"), heads)), el("tbody", null, rows));
    if (live.current) refill(standing, yours && mcf && verdict(yours, mcf, optimal));
  }

  const scoreRivals = latestOnly(
    async (signal) => {
      for (const solver of /** @type {const} */ (["mcf", "optimal"])) {
        rivals[solver] = await live.ask("compare.score", { solver, timeLimitMs: quickSearchMs }, signal);
        show();
      }
    },
    { until, failed: failureIn(lapses) },
  );
  const findLapses = oneAtATime(
    async () => {
      const { count, first } = await live.ask("hand.lapsed", {}, until);
      const others = count > 1 && ` ${number(count)} of your placements no longer hold.`;
      refill(lapses, count > 0 && el("p", { class: "notice warning" }, first, others));
    },
    { until, failed: failureIn(lapses) },
  );

  doc.changed.on(({ edit }) => {
    if (edit && onlyAllocates(edit, scored)) return;
    rivals = {};
    scored = new Map(doc.users);
    scoreRivals();
  }, until);
  live.updated.on(show, until);
  live.updated.on(findLapses, until);
  show();
  scoreRivals(0);
  findLapses();
  return [table, standing, lapses];
}

/**
 * A move by hand leaves the problem as it was, and must not break off Optimal's search.
 * @param {Edit} edit
 * @param {Map<string, User>} before
 */
function onlyAllocates({ servers = {}, users = {} }, before) {
  if ([servers.put, servers.move, servers.remove, users.move, users.remove].some((list) => list?.length)) return false;
  return (users.put ?? []).every(({ feature: { id, geometry, properties } }) => {
    const old = before.get(id);
    return old?.geometry === geometry && old.properties.demand === properties.demand;
  });
}

/**
 * @param {string} name
 * @param {Score | undefined} result
 */
function row(name, result) {
  const cells = [result?.stats?.allocated, result?.stats?.serversUsed].map((figure) =>
    el("td", { class: "number" }, figure === undefined ? "…" : number(figure)),
  );
  return el("tr", null, el("th", { scope: "row" }, name), cells);
}

/**
 * @param {Score} yours
 * @param {Score} mcf
 * @param {Score | undefined} optimal
 */
function verdict(yours, mcf, optimal) {
  if (optimal?.proof?.optimal && order(yours, optimal) === 0) {
    return el("span", { class: "badge good" }, "You match Optimal: nobody can do better.");
  }
  if (order(yours, mcf) < 0) return el("span", { class: "badge good" }, "You beat MCF.");
  return el("span", { class: "badge" }, order(yours, mcf) === 0 ? "You match MCF." : "MCF is ahead.");
}
