import { statusOf } from "../classroom/api.js";
import { attending, remember } from "../classroom/memory.js";
import { byId, el, fill } from "../ui/dom.js";
import { button, field } from "../ui/fields.js";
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
  if (held) return enter(held);
  if (!remember("attending", attending.all())) {
    return code.setError(
      "This browser blocks storage, so it could not keep your place. Allow site data, and try again.",
    );
  }
  submit.disabled = true;
  try {
    enter({ ...(await sendJSON(`/api/v1/classes/${wanted}/students`, { nickname: name, invite })), name });
  } catch (error) {
    ([400, 409].includes(statusOf(error)) ? nickname : code).setError(messageOf(error));
  }
  submit.disabled = false;
}

/** @param {import("../classroom/types.js").Pass} pass */
function enter(pass) {
  attending.keep(pass);
  location.assign(`/class/${pass.code}`);
}

const earlier = attending.all().filter((pass) => !linkedCode || pass.code === linkedCode);
fill(
  byId("join"),
  earlier.slice(0, 5).map((pass) => button(`Continue in ${pass.code} as ${pass.name}`, () => enter(pass))),
  el("form", { class: "stack", onsubmit: join }, code.element, nickname.element, submit),
  el("p", { class: "muted small" }, "Your teacher sees your nickname and your work. Other students cannot open it."),
);
(linkedCode ? nickname : code).input.focus();
