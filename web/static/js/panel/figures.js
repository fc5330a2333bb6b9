/** @import { App } from "../core/app.js" */
/** @import { Choice, Layers, Result, Stats } from "../core/types.js" */
/** @import { Figure } from "./changes.js" */
import { choiceOf, isCapped } from "../core/choice.js";
import { billOf } from "../core/price.js";
import { byId, el, fill } from "../ui/dom.js";
import { button } from "../ui/fields.js";
import { count, duration, number, signed } from "../ui/format.js";
import { refill } from "../ui/refill.js";
import { changeIn, figureOf } from "./changes.js";
import { questionText, verdictOn } from "./verdict.js";

const announceAfterMs = 700;

/**
 * The result's figures, with the bill if prices are in play.
 * @param {Pick<App, "doc" | "live">} app
 * @returns {Stats | undefined}
 */
export function statsOf({ doc, live }) {
  const stats = live.result?.stats;
  const price = stats && (stats.price ?? billOf(doc.servers, live.layers));
  return stats && { ...stats, ...(price !== undefined && { price }) };
}

/**
 * The figures, each with its change since the last edit, and what is known of their quality.
 * @param {App} app
 */
export function install(app) {
  const { doc, live, choice, baseline } = app;
  const readings = {
    allocated: reading("allocated", "users"),
    notServed: reading("notServed"),
    serversUsed: reading("serversUsed", "servers"),
    price: reading("price"),
    usersPerServer: reading("usersPerServer"),
  };
  const bill = tile("Bill", readings.price);
  const tiles = [
    tile("On the edge", readings.allocated),
    tile("Not served", readings.notServed),
    tile("Servers used", readings.serversUsed),
    bill,
  ];
  bill.hidden = true;
  const causes = el("p", { id: "causes" }, "Solving…");
  const time = el("span", { "data-figure": "solveMs" }, "–");
  const { value, change } = readings.usersPerServer;
  const lesser = el(
    "p",
    { id: "lesser" },
    el("span", null, "Users per server: ", value, " ", change),
    el("span", null, "Solved in ", time),
  );
  const verdict = el("p", { id: "verdict", hidden: true });
  const announcer = el("p", { id: "announcer", class: "visually-hidden", role: "status" });
  const section = app.controls.register("figures", "Figures", byId("figures"));
  fill(section, el("dl", null, tiles), causes, lesser, question(app), verdict);
  byId("stage").append(announcer);

  /** @type {Stats | undefined} */
  let before;
  let timer = 0;
  const remember = () => (before = statsOf(app));
  doc.stepping.on(remember);
  choice.on(remember);
  doc.changed.on(({ edit }) => {
    if (!edit) before = undefined;
  });

  function show() {
    const { result } = live;
    if (!result) return;
    const stats = statsOf(app);
    for (const each of Object.values(readings)) each.show(stats, baseline.get() ?? before);
    bill.hidden = stats?.price === undefined;
    setText(causes, stats ? causesOf(stats, live.layers, choice.get()) : "");
    setText(time, stats ? duration(stats.solveMs) : "–");
    const { tone, badge, text } = verdictOn(result, choice.get());
    refill(verdict, badge && el("span", { class: `badge ${tone}` }, badge), el("span", { class: "sentence" }, text));
    verdict.hidden = !badge;
    clearTimeout(timer);
    timer = window.setTimeout(() => (announcer.textContent = spoken(result, choice.get())), announceAfterMs);
  }
  live.updated.on(show);
  baseline.on(show);
  // The last result's proof says nothing of another question.
  choice.on(() => verdict.firstElementChild?.classList.contains("good") && !live.current && fill(verdict, "Solving…"));
}

/**
 * @param {Figure} figure
 * @param {"users" | "servers"} [outOf]
 */
function reading(figure, outOf) {
  const value = el("span", { class: "value", "data-figure": figure }, "–");
  const whole = el("span", { class: "muted whole" });
  const change = el("span", { class: "change", "data-change": figure });
  return {
    value,
    whole,
    change,
    /**
     * @param {Stats | undefined} stats
     * @param {Stats | undefined} reference
     */
    show(stats, reference) {
      const amount = stats && figureOf(stats, figure);
      const { difference = 0, way = "neutral" } = stats && reference ? changeIn(figure, reference, stats) : {};
      setText(value, amount === undefined ? "–" : number(amount));
      setText(whole, stats && outOf ? `of ${number(stats[outOf])}` : "");
      setText(change, difference ? signed(difference) : "");
      if (change.dataset.way !== way) change.dataset.way = way;
    },
  };
}

/**
 * @param {string} label
 * @param {ReturnType<typeof reading>} parts
 */
function tile(label, { value, whole, change }) {
  return el("div", null, el("dt", null, label), el("dd", null, value, el("span", null, whole, change)));
}

/**
 * @param {Stats} stats
 * @param {Layers} layers
 * @param {Choice} choice
 */
function causesOf({ users, allocated }, layers, choice) {
  if (users === allocated) return users === 0 ? "There are no users yet." : "Everyone is served.";
  let uncovered = 0;
  for (const { properties } of layers.users.values()) if (properties.status === "uncovered") uncovered++;
  const covered = users - allocated - uncovered;
  // A cap, or a person, may leave a user out beside a server with room.
  const cause =
    isCapped(choice) || choice.solver === "hand" ? "left out" : `find${covered === 1 ? "s" : ""} servers full`;
  return [covered && `${number(covered)} ${cause}`, uncovered && `${number(uncovered)} out of coverage`]
    .filter(Boolean)
    .join(", ");
}

/**
 * States a planning question, which a link or a closed drawer would otherwise leave unsaid.
 * @param {App} app
 */
function question(app) {
  const line = el("p", { id: "question" });
  const drop = () => app.choice.set(choiceOf(app.choice.get().solver, app.choice.get(), false));
  app.choice.watch((choice) => {
    const text = questionText(choice);
    line.hidden = !text;
    fill(line, text && [`Asked: ${text}. `, !app.controls.isHidden("algorithm") && button("Drop it", drop, "link")]);
  });
  return line;
}

/**
 * @param {Result} result
 * @param {Choice} choice
 */
function spoken(result, choice) {
  const { badge, text } = verdictOn(result, choice);
  const { stats } = result;
  const counts =
    stats &&
    `${stats.allocated} of ${count(stats.users, "user")} on the edge, on ${count(stats.serversUsed, "server")}.`;
  return [counts, badge && `${badge}. ${text}`].filter(Boolean).join(" ");
}

/**
 * Writing the same text again would still cost a layout in every frame of a drag.
 * @param {HTMLElement} element
 * @param {string} text
 */
function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}
