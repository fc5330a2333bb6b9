// What stands in for an account: a student's personal link, name and number, and signing out.

/** @import { Identity } from "../types/classroom.js" */
/** @import { Addresses } from "../ui/reach.js" */
/** @import { Pass } from "./types.js" */
import { copyField } from "../ui/copy-field.js";
import { openDialog } from "../ui/dialog.js";
import { el } from "../ui/dom.js";
import { button, field } from "../ui/fields.js";
import { reachableOrigin } from "../ui/reach.js";
import { hasUnsentWork, signOut } from "./memory.js";

/**
 * @param {Pick<Pass, "code" | "key">} pass
 * @param {Addresses} addresses
 */
export function personalLink({ code, key }, addresses) {
  return `${reachableOrigin(addresses)}/course/${code}#${key}`;
}

/**
 * @param {Pass} pass
 * @param {Addresses} addresses
 */
export function showPersonalLink(pass, addresses) {
  openDialog("Your personal link", [
    el("p", null, "It opens your work on any device. Keep it to yourself: whoever has it can work as you."),
    copyField("Personal link", personalLink(pass, addresses)),
    el("p", { class: "muted" }, "If you lose it, your teacher can give you a new one."),
  ]);
}

/**
 * @param {Pass} pass
 * @param {Addresses} addresses
 * @param {() => void} [before] stops whatever still keeps work in this browser
 */
export function askToSignOut(pass, addresses, before) {
  function leave() {
    before?.();
    signOut(pass);
    location.replace("/join");
  }
  openDialog("Sign out", [
    el("p", null, "This browser will forget you. Your work stays in the class, and this link brings you back to it."),
    copyField("Personal link", personalLink(pass, addresses)),
    hasUnsentWork(pass) &&
      el("p", { class: "notice warning" }, "Your latest changes have not reached the server, and would be lost."),
    el("div", null, button("Sign out", leave, "danger")),
  ]);
}

/** @param {Identity} [identity] */
export function identityFields({ fullName = "", studentId = "" } = {}) {
  const typed = { type: "text", autocomplete: "off", spellcheck: "false", maxlength: 100 };
  const name = field("Full name", el("input", { ...typed, value: fullName }));
  const id = field("Student number or email", el("input", { ...typed, value: studentId }));
  return {
    element: [name.element, id.element],
    read: () => ({ fullName: name.input.value, studentId: id.input.value }),
  };
}
