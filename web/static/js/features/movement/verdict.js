/** @import { Series } from "./series.js" */
import { count, number } from "../../ui/format.js";

/**
 * What a comparison shows, in sentences.
 * @param {Series[]} runs of the paper's policy, of solving afresh and of fewest handovers
 * @param {number} wanted ticks
 */
export function verdict([keep, afresh, fewest], wanted) {
  const [kept, needless] = [keep.total("handovers"), afresh.total("handovers") - afresh.total("forced")];
  const more = Math.round(10 * (fewest.mean("allocated") - keep.mean("allocated"))) / 10;
  const users =
    more === 0 ? "as many users as" : `${number(Math.abs(more), 1)} ${more > 0 ? "more" : "fewer"} users a tick than`;
  const sentences = [
    `${afresh.label} makes ${count(needless, "handover")} that leaving coverage did not force. ` +
      `Fewest handovers serves ${users} the paper's policy, with ${count(fewest.total("handovers"), "handover")} to its ${number(kept)}.`,
  ];
  for (const { label, unproven, ticks } of [afresh, fewest]) {
    if (unproven > 0)
      sentences.push(`${label} is not proven at ${number(unproven)} of ${count(ticks, "tick")}: time ran out.`);
  }
  if (keep.ticks < wanted) sentences.push(`The comparison ended at tick ${number(keep.ticks)} of ${number(wanted)}.`);
  return sentences;
}
