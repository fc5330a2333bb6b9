/** @import { Leader } from "../types/classroom.js" */
import { el } from "../ui/dom.js";
import { number } from "../ui/format.js";
import { table } from "./parts.js";

/** @param {Leader[]} leaders */
export function leaderboard(leaders) {
  const rows = leaders.map(({ rank, name, served, servers, you }) =>
    el(
      "tr",
      { class: you ? "own" : undefined },
      el("td", null, rank),
      el("th", { scope: "row" }, el("bdi", null, name), you && " (you)"),
      [served, servers].map((figure) => el("td", null, number(figure))),
    ),
  );
  return el(
    "section",
    { class: "stack leaderboard" },
    el("h3", null, "Leaderboard"),
    leaders.length > 0
      ? table(["Rank", "Student", "Users", "Servers"], rows)
      : el("p", null, "Nobody has a score yet."),
    el("p", { class: "small muted" }, "The server checks the answers, not how they were made."),
  );
}
