/** @import { App } from "../../core/app.js" */
/** @import { UserAnswer } from "../../types/why.js" */
/** @import { Hand } from "./hand.js" */
import { oneAtATime } from "../../core/repeat.js";
import { single } from "../../core/selection.js";
import { drawRing } from "../../map/emphasis.js";
import { el } from "../../ui/dom.js";
import { selectField } from "../../ui/fields.js";
import { failureIn, keyedButton, refill } from "../../ui/refill.js";

/** Others are reached by selecting them on the map or in the table. */
const mostListed = 1000;

/**
 * Allocates without dragging: a list of users, and a button for each server that covers the chosen one.
 * @param {App} app
 * @param {Hand} hand
 * @param {AbortSignal} until
 */
export function picker({ doc, live, selection, view }, hand, until) {
  let picked = "";
  const { element, input } = selectField({ label: "Or choose a user, then its server", options: [], onChange: pick });
  const places = el("div", { class: "row hand-places" });

  async function show() {
    if (!doc.users.has(picked)) picked = "";
    const id = picked;
    const listed = new Set([...doc.users.keys()].slice(0, mostListed));
    if (id) listed.add(id);
    const options = [...listed].map((value) => el("option", { value }, value));
    refill(input, el("option", { value: "" }, "Choose…"), options);
    input.value = id;
    refill(places, id && placesFor(hand, id, await live.ask("why.user", { id }, until)));
  }
  const refresh = oneAtATime(show, { until, failed: failureIn(places) });

  /** @param {string} id */
  function pick(id) {
    picked = id;
    refill(places); // its buttons would move the user that was chosen before
    refresh();
    view.invalidate();
    const user = doc.users.get(id);
    if (user) view.reveal(user.geometry.coordinates);
  }

  live.updated.on(refresh, until);
  selection.watch((selected) => {
    const target = single(selected);
    pick(target?.kind === "users" ? target.id : "");
  }, until);
  view.addPainter(
    (frame) => {
      const user = doc.users.get(picked);
      if (user) drawRing(frame, user, frame.colours.highlight);
    },
    { until },
  );
  return [element, places];
}

/**
 * A server that is too full stays a button, so that pressing it gives the reason.
 * @param {Hand} hand
 * @param {string} user
 * @param {UserAnswer} answer
 */
function placesFor(hand, user, { server, covering, headline }) {
  if (covering.length === 0) return el("span", { class: "small" }, headline);
  const buttons = covering
    .toSorted((a, b) => a.metres - b.metres || a.id.localeCompare(b.id))
    .map(({ id, short }) =>
      keyedButton(
        `server ${id}`,
        [id, short && el("span", { class: "muted small" }, " full")],
        () => hand.place(user, id),
        {
          "aria-pressed": id === server,
        },
      ),
    );
  return [buttons, keyedButton("cloud", "Cloud", () => hand.place(user), { "aria-pressed": !server })];
}
