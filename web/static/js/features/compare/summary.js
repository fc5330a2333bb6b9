/** @import { App } from "../../core/app.js" */
/** @import { Comparison } from "./comparison.js" */
import { oneAtATime } from "../../core/repeat.js";
import { algorithmNamed } from "../../panel/algorithm.js";
import { byId, el } from "../../ui/dom.js";
import { count, number, scoreText } from "../../ui/format.js";
import { failureIn, keyedButton, refill } from "../../ui/refill.js";
import { linkTo } from "../why/link.js";
import { baselineName } from "./comparison.js";

const listedAtFirst = 12;
const listedMore = 200;

/**
 * The comparison in words, below the figures, with those who lose by it.
 * @param {App} app
 * @param {Comparison} comparison
 */
export function installSummary(app, comparison) {
  const { pin, beside } = comparison;
  const section = app.controls.register("comparison", "What changed", byId("comparison"));
  let listed = listedAtFirst;

  /** @type {(heading: string, ids: string[]) => HTMLElement | false} */
  function losers(heading, ids) {
    function onMore() {
      listed += listedMore;
      show();
    }
    // The button would take the room of two ids.
    const shown = ids.length > listed + 2 ? listed : ids.length;
    const more =
      ids.length > shown && keyedButton("more", `and ${number(ids.length - shown)} more`, onMore, { class: "link" });
    const links = ids.slice(0, shown).map((id) => linkTo(app, { kind: "users", id }));
    return ids.length > 0 && el("p", { class: "losers" }, el("span", null, heading), links, more);
  }

  function againstBaseline() {
    const [baseline, told] = [pin.baseline.get(), comparison.story()];
    if (!baseline) return undefined;
    const shown = beside.get() === baselineName;
    const toggle = () => comparison.showBeside(beside.get() === baselineName ? "" : baselineName);
    return el(
      "div",
      { class: "compare-baseline" },
      told && el("p", { class: "told" }, el("strong", null, told.cause), " ", told.effect),
      losers("Lost service:", pin.found.get()?.lost ?? []),
      el("p", { class: "muted" }, `Against the baseline: ${baseline.label}, ${scoreText(baseline.stats)}.`),
      el(
        "div",
        { class: "row" },
        !baseline.sketchy && keyedButton("beside", "Before and after", toggle, { "aria-pressed": shown }),
        keyedButton("unpin", "Unpin", () => pin.baseline.set(undefined)),
      ),
    );
  }

  function againstAlgorithm() {
    const found = comparison.found.get();
    if (!found) return undefined;
    const [first, second] = [app.live, comparison.second.get()?.live].map((live) => {
      const name = live?.result?.solver ?? "";
      return name === "hand" ? "by hand" : `by ${algorithmNamed(app, name)?.label ?? name}`;
    });
    const { lost, gained, closed, opened, switched } = found;
    return el(
      "div",
      { class: "compare-beside" },
      el(
        "p",
        { class: "told" },
        el(
          "strong",
          null,
          `${count(lost.length, "user")} served only ${first}, ${number(gained.length)} only ${second}.`,
        ),
        ` ${count(closed.length, "server")} used only ${first}, ${number(opened.length)} only ${second}.`,
        ` ${count(switched.length, "user")} on another server.`,
      ),
      losers(`Not served ${first}:`, gained),
    );
  }

  const show = oneAtATime(
    async () => {
      const parts = [againstAlgorithm(), againstBaseline()];
      refill(section, parts);
      section.hidden = !parts.some(Boolean);
    },
    { until: new AbortController().signal, failed: failureIn(section) },
  );
  pin.baseline.on(() => (listed = listedAtFirst));
  for (const part of [pin.baseline, pin.found, comparison.found, beside]) part.on(show);
}
