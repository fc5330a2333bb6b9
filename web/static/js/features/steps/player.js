import { Value } from "../../core/signal.js";
import { el, fill } from "../../ui/dom.js";
import { button } from "../../ui/fields.js";
import { number } from "../../ui/format.js";
import { icon, iconButton, icons } from "../../ui/icons.js";

/** In steps a second. */
const speeds = [0.5, 2, 10, 50, 500];
const shortestTickMs = 40;

/**
 * Play, step and scrub between 0 and the last step.
 * @param {Value<number>} position
 * @param {Value<number>} last
 * @param {AbortSignal} until
 */
export function player(position, last, until) {
  /** @type {Value<boolean>} */
  const playing = new Value(false);
  /** @param {number} step */
  const go = (step) => position.set(Math.max(0, Math.min(last.get(), step)));
  /** @param {number} step */
  function pauseAt(step) {
    playing.set(false);
    go(step);
  }

  const toggle = button("", () => playing.set(!playing.get()), "primary");
  const slider = el("input", {
    type: "range",
    min: 0,
    "aria-label": "Step",
    oninput: () => pauseAt(slider.valueAsNumber),
  });
  const usual = last.get() > 100 ? 10 : 2;
  const speed = el(
    "select",
    { "aria-label": "Speed" },
    speeds.map((value) => el("option", { value, selected: value === usual }, `${value} a second`)),
  );
  const counter = el("span", { class: "steps-counter small" });

  let timer = 0;
  function tick() {
    const waitMs = Math.max(shortestTickMs, 1000 / Number(speed.value));
    go(position.get() + Math.round((waitMs * Number(speed.value)) / 1000));
    if (position.get() < last.get()) timer = window.setTimeout(tick, waitMs);
    else playing.set(false);
  }
  playing.watch((on) => {
    clearTimeout(timer);
    fill(toggle, icon(on ? icons.pause : icons.play), on ? "Pause" : "Play");
    if (on && position.get() === last.get()) go(0);
    if (on) timer = window.setTimeout(tick);
  }, until);
  until.addEventListener("abort", () => clearTimeout(timer));

  function showPosition() {
    slider.max = String(last.get());
    slider.value = String(position.get());
    counter.textContent = `Step ${number(position.get())} of ${number(last.get())}`;
  }
  position.watch(showPosition, until);
  last.on(showPosition, until);

  const back = iconButton(icons.previous, "Previous step", () => pauseAt(position.get() - 1));
  const next = iconButton(icons.next, "Next step", () => pauseAt(position.get() + 1));
  const buttons = el("div", { class: "row apart" }, el("div", { class: "row" }, back, toggle, next), speed);
  return { element: el("div", { class: "steps-player" }, buttons, slider, counter), playing };
}
