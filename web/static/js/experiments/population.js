/** @import { Own } from "./types.js" */
import { el } from "../ui/dom.js";
import { button } from "../ui/fields.js";
import { count } from "../ui/format.js";
import { getJSON, messageOf } from "../ui/http.js";
import { toast } from "../ui/toast.js";
import { drawingFrom } from "./types.js";

/**
 * Says what the instances are drawn from, and offers the alternatives.
 * @param {Own} [own]
 */
export function populationLine(own) {
  const picker = el("input", { type: "file", id: "scenario-file", hidden: true, onchange: use });

  async function use() {
    const file = picker.files?.[0];
    if (!file) return;
    try {
      const { id } = await getJSON("/api/v1/scenarios", { method: "POST", body: file });
      location.assign(`/experiments${drawingFrom(id)}`);
    } catch (error) {
      toast(`${file.name}: ${messageOf(error)}. Tables become a scenario when you drop them on the map.`, "error");
    }
    picker.value = "";
  }

  const what = own
    ? [
        el("a", { href: `/s/${own.id}` }, own.name || "your scenario"),
        `: ${count(own.servers, "server")} and ${count(own.users, "user")}.`,
      ]
    : "the dataset's towers and users.";
  return el(
    "div",
    { id: "population" },
    el(
      "div",
      { class: "row" },
      el("p", null, "Drawn from ", what),
      button(own ? "Use another scenario file…" : "Use a scenario file…", () => picker.click(), "link"),
      own && el("a", { href: "/experiments" }, "Use the dataset"),
      picker,
    ),
    own &&
      el("p", { class: "muted small" }, "This server keeps a copy, as for a short link, so that links to runs last."),
  );
}
