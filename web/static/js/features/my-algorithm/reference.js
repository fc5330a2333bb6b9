/** @import { Language } from "../../sandbox/sandbox.js" */
import { el } from "../../ui/dom.js";

/** In JavaScript's spelling. */
const members = [
  ["capacity[server][k]", "Its amount of resource k"],
  ["demand[user][k]", "What the user needs of it"],
  ["covering[user]", "The servers that reach the user"],
  ["serverPositions[server]", "Longitude, latitude"],
  ["userPositions[user]", "Longitude, latitude"],
  ["radius[server]", "In metres"],
  ["serverIds, userIds, resources", "Their names"],
  ["seed, timeLimitMs", "As under Settings"],
];

const notes = {
  python:
    "print() shows here. Only the standard library is at hand, and no network. The file also runs as a plugin: see eua adapter --help.",
  javascript: "console.log() shows here. There is no network, and no import.",
};

/**
 * What allocate(problem) gets.
 * @param {Language} language
 */
export function reference(language) {
  /** @param {string} name */
  const spelt = (name) =>
    language === "python" ? name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`) : name;
  return [
    el("p", null, "Users and servers are numbered from 0, and all of it is yours to change."),
    el(
      "dl",
      null,
      members.map(([name, meaning]) => [el("dt", null, el("code", null, spelt(name))), el("dd", null, meaning)]),
    ),
    el("p", null, notes[language]),
  ];
}
