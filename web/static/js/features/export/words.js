/** @import { App } from "../../core/app.js" */
/** @import { MapView } from "../../map/view.js" */
import { algorithmNamed } from "../../panel/algorithm.js";
import { statsOf } from "../../panel/figures.js";
import { questionText, verdictOn } from "../../panel/verdict.js";
import { count, number } from "../../ui/format.js";
import { comparisonOf } from "../compare/comparison.js";
import { captionOf } from "../compare/second-map.js";

/**
 * The figure's maps from left to right, each with its heading if there are two.
 * @param {App} app
 * @returns {{view: MapView, heading: string}[]}
 */
export function mapsOf(app) {
  const comparison = comparisonOf(app);
  const second = comparison.second.get();
  if (!second) return [{ view: app.view, heading: "" }];
  const baseline = second.live ? undefined : comparison.pin.baseline.get();
  return (baseline ? [second.view, app.view] : [app.view, second.view]).map((view) => {
    const { name, score } = captionOf(app, view, baseline);
    return { view, heading: view.substitute.get() ? "MCF, part of the way through" : `${name}. ${score}` };
  });
}

/**
 * The result in words, a paragraph each.
 * @param {App} app
 */
export function summaryOf(app) {
  const [{ result }, stats, choice] = [app.live, statsOf(app), app.choice.get()];
  if (app.view.substitute.get()) return ["MCF, part of the way through its steps."];
  if (!result || !stats) return [];
  const { allocated, users, serversUsed, servers, price } = stats;
  const name = choice.keep ? "The paper's policy" : algorithmNamed(app, result.solver ?? "")?.label;
  const { badge, text } = verdictOn(result, choice);
  const figures = `${number(allocated)} of ${count(users, "user")} on the edge, on ${number(serversUsed)} of ${count(servers, "server")}`;
  const bill = price === undefined ? "" : `, for a bill of ${number(price)}`;
  const asked = questionText(choice);
  const told = comparisonOf(app).story();
  return [
    `${name}: ${figures}${bill}; ${number(users - allocated)} not served.${asked && ` Asked: ${asked}.`}${badge && ` ${badge}. ${text}`}`,
    told ? `Since the baseline: ${told.cause} ${told.effect}` : "",
  ];
}

/**
 * @param {App} app
 * @param {{tiles: boolean, streets: boolean, partial: boolean}} drawn
 */
export function creditOf({ doc, story }, { tiles, streets, partial }) {
  const { source } = doc.header.eua;
  const changed = story.edited || doc.overlay.get() !== undefined;
  return [
    partial && "The figures also count users or servers outside this view.",
    source && (changed ? `Edited from: ${source}` : source),
    // A picture has no links, so the credit spells out its address.
    tiles
      ? "Map © OpenStreetMap contributors, openstreetmap.org/copyright."
      : streets && "Streets are a sketch, not a survey.",
    "Made with EUA Lab.",
  ].flatMap((sentence) => sentence || []);
}
