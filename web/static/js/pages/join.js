/** @import { Pass } from "../classroom/types.js" */
/** @import { Overview } from "../types/classroom.js" */
import { askToSignOut, identityFields } from "../classroom/account.js";
import { classJSON, statusOf } from "../classroom/api.js";
import { attending, recall, remember } from "../classroom/memory.js";
import { byId, el, fill } from "../ui/dom.js";
import { button, checkbox, field } from "../ui/fields.js";
import { messageOf, sendJSON } from "../ui/http.js";

// The teacher's link is /join#CODE.INVITE.
const [linkedCode = "", invite = ""] = location.hash.slice(1).split(".");
addEventListener("hashchange", () => location.reload());

const typed = { type: "text", autocomplete: "off", spellcheck: "false" };
const code = field(
  "Class code",
  el("input", { ...typed, class: "code", autocapitalize: "characters", value: linkedCode }),
);
const nickname = field("Nickname", el("input", { ...typed, maxlength: 30 }));
const identity = identityFields();
const shared = checkbox({ label: "This is a shared computer: forget me when this tab closes" });
const submit = el("button", { class: "primary" }, "Join");

/** @param {SubmitEvent} event */
async function join(event) {
  event.preventDefault();
  const wanted = code.input.value.replace(/[\s-]/g, "").toUpperCase();
  const name = nickname.input.value.trim();
  const wellFormed = /^[A-Z\d]{6}$/.test(wanted);
  code.setError(wellFormed ? "" : "A code has six letters and digits.");
  nickname.setError(name ? "" : "Choose a name that your teacher will know you by.");
  if (!wellFormed || !name) return;
  const held = attending.all().find((pass) => pass.code === wanted && pass.name === name);
  if (held) return enter(held, attending.isPassing(held));
  if (!remember("attending", recall("attending") ?? [])) {
    return code.setError(
      "This browser blocks storage, so it could not keep your place. Allow site data, and try again.",
    );
  }
  submit.disabled = true;
  try {
    const pass = await sendJSON(`/api/v1/classes/${wanted}/students`, { nickname: name, invite, ...identity.read() });
    await enter({ ...pass, name }, shared.input.checked);
  } catch (error) {
    const again =
      statusOf(error) === 409 ? ". If it is you, open your personal link, or ask your teacher for a new one." : "";
    ([400, 409].includes(statusOf(error)) ? nickname : code).setError(messageOf(error) + again);
  }
  submit.disabled = false;
}

/**
 * Goes straight to the map in a class of one open lab, and otherwise to the course's page.
 * @param {Pass} pass
 * @param {boolean} passing
 */
async function enter(pass, passing) {
  attending.keep(pass, passing);
  /** @type {Overview | undefined} */
  const course = await classJSON(pass, "/overview").catch(() => undefined);
  const tutorial =
    course && !course.name && !course.listed && course.labs.length === 1 && course.labs[0].state === "open";
  location.assign(`/${tutorial ? "class" : "course"}/${pass.code}`);
}

/** @param {Pass} pass */
function returning(pass) {
  const signOut = button("Sign out", () => askToSignOut(pass, {}), "quiet");
  signOut.setAttribute("aria-label", `Sign out ${pass.name}`);
  const resume = button(`Continue in ${pass.code} as ${pass.name}`, () => enter(pass, attending.isPassing(pass)));
  return el("div", { class: "returning" }, resume, signOut);
}

const earlier = attending.all().filter((pass) => !linkedCode || pass.code === linkedCode);
const forMarks = el(
  "details",
  null,
  el("summary", null, "For marks: your name and student number (optional)"),
  el("div", { class: "stack" }, identity.element),
);
const privacy =
  "Your teacher sees your work. Other students see at most your nickname and, on a leaderboard, your score.";
fill(
  byId("join"),
  earlier.map(returning),
  el("form", { class: "stack", onsubmit: join }, code.element, nickname.element, forMarks, shared.element, submit),
  el("p", { class: "muted small" }, privacy),
);
(linkedCode ? nickname : code).input.focus();
