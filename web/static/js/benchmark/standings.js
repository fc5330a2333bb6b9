/** @import { Value } from "../core/signal.js" */
/** @import { Boot } from "./suite.js" */
import { el, fill } from "../ui/dom.js";
import { duration, scoreText } from "../ui/format.js";
import { getJSON, messageOf } from "../ui/http.js";
import { keyedButton, refill } from "../ui/refill.js";
import { suiteURL } from "./suite.js";
import { byGaps, summaryTable } from "./tables.js";
import { bestText } from "./words.js";

/** @typedef {import("../types/benchmarkroutes.js").Standing & {label: string, algorithm?: string}} Entrant `algorithm` is the id of the person's own */

const refreshMs = 1000;

/**
 * The ranking of the built-in algorithms as the server runs them, with the person's own among them, and one of them by family.
 * @param {Boot} boot
 * @param {Value<Entrant | undefined>} mine
 * @param {{standings: HTMLElement, details: HTMLElement}} sections
 */
export async function showStandings({ suite, algorithms, instances }, mine, sections) {
  /** @type {Entrant[]} */
  let builtIn = [];
  let chosen = "mcf";
  const [ranking, note] = [el("div"), el("p", { class: "muted small", id: "standings-note" })];
  fill(sections.standings, el("h2", null, "Standings"), ranking, note);
  /** @param {string} solver */
  const algorithmOf = (solver) => algorithms.find(({ name }) => name === solver);

  /** @param {string} [solver] */
  function show(solver = chosen) {
    chosen = solver;
    const own = mine.get();
    const all = [...builtIn, ...(own ? [own] : [])].sort((a, b) => byGaps(a.summary, b.summary));
    const rows = all.map(({ solver, label, summary, algorithm }) => ({
      name: [
        keyedButton(solver, label, () => show(solver), { class: "link", "aria-current": solver === chosen }),
        summary.failed > 0 && [" ", el("span", { class: "badge error" }, `${summary.failed} failed`)],
      ],
      summary,
      marks: [solver === chosen && "chosen", algorithm && "mine"].filter(Boolean).join(" "),
    }));
    refill(ranking, summaryTable("Algorithm", rows));
    const entrant = all.find(({ solver }) => solver === chosen);
    refill(sections.details, entrant && details(suite, entrant));
  }
  mine.on((own) => show(own?.solver));

  for (let running = true; running; ) {
    try {
      /** @type {import("../types/benchmarkroutes.js").Standings} */
      const now = await getJSON(`${suiteURL(suite)}/standings`);
      builtIn = now.scores.map((score) => ({ ...score, label: algorithmOf(score.solver)?.label ?? score.solver }));
      running = now.running !== "";
      const progress = el("progress", { max: instances.length, value: now.done, "aria-label": "Instances answered" });
      fill(
        note,
        running && [progress, ` Running ${algorithmOf(now.running)?.label}… `],
        `From a run on this server. Algorithms that search get ${duration(now.searchMs)} an instance.`,
      );
      show();
    } catch (error) {
      fill(note, messageOf(error));
    }
    if (running) await new Promise((resolve) => setTimeout(resolve, refreshMs));
  }
}

/**
 * @param {string} suite
 * @param {Entrant} entrant
 */
function details(suite, { solver, label, algorithm, summary, families, worst }) {
  const rows = [
    ...families.map((family) => ({ name: family.family, summary: family })),
    { name: "All", summary, marks: "total" },
  ];
  const query = new URLSearchParams({
    benchmark: suite,
    instance: worst.name,
    solver,
    ...(algorithm && { algorithm }),
  });
  const outcome = worst.error ? "no legal answer" : scoreText(worst);
  return [
    el("h2", null, `${label} by family`),
    el(
      "p",
      { class: "notice", id: "worst" },
      `Its worst instance is ${worst.name}, with ${outcome}. There ${bestText(worst.best)}. `,
      el(
        "a",
        { href: `/?${query}` },
        solver === "optimal" ? "Open it on the map" : "Open it on the map, beside Optimal",
      ),
    ),
    summaryTable("Family", rows),
  ];
}
