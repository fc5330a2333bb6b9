/** @import { App } from "../../core/app.js" */
/** @import { Load, ServerAnswer } from "../../types/why.js" */
import { el } from "../../ui/dom.js";
import { number } from "../../ui/format.js";
import { linkTo } from "./link.js";

/**
 * @param {App} app
 * @param {ServerAnswer} answer
 */
export function explainServer(app, { headline, detail, loads, users, more }) {
  const links = users.map((id) => linkTo(app, { kind: "users", id }));
  return [
    el("p", { class: "why-headline" }, headline),
    detail && el("p", { class: "muted small" }, detail),
    el("table", { class: "why-loads", "aria-label": "Load" }, el("tbody", null, loads.map(loadRow))),
    users.length > 0 &&
      el(
        "p",
        { class: "why-users why-list small" },
        el("span", { class: "muted" }, "Its users:"),
        links,
        more > 0 && `and ${number(more)} more`,
      ),
  ];
}

/** @param {Load} load */
function loadRow({ resource, used, capacity, blocks, binds }) {
  // With room to spare for everyone, a resource is only the first that would bind.
  const tight = binds && (blocks > 0 || used >= capacity);
  return el(
    "tr",
    { class: tight ? "binds" : undefined },
    el("th", { scope: "row", class: "sentence" }, resource),
    el("td", null, el("progress", { value: used, max: capacity || 1, "aria-hidden": true })),
    el("td", null, `${number(used)} of ${number(capacity)}`),
    el("td", null, binds && el("span", { class: tight ? "badge warning" : "badge" }, tight ? "runs out" : "fullest")),
  );
}
