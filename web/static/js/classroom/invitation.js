/** @import { Addresses } from "../ui/reach.js" */
/** @import { Roster } from "../types/classroom.js" */
import { copyField } from "../ui/copy-field.js";
import { el } from "../ui/dom.js";
import { qrCode } from "../ui/qr.js";
import { reachableOrigin, reachWarning } from "../ui/reach.js";

/**
 * What students read off the projector to join.
 * @param {Roster} roster
 * @param {Addresses} addresses
 * @param {{link?: boolean}} [shows]
 */
export function invitation({ code, invite }, addresses, shows = { link: true }) {
  const page = `${reachableOrigin(addresses)}/join`;
  const link = `${page}#${code}.${invite}`;
  return el(
    "section",
    { class: "card stack invitation", "aria-label": "How students join" },
    el("p", null, "Go to ", el("strong", { class: "join-address" }, page.replace(/^https:\/\//, "")), " and enter"),
    el("p", { class: "class-code" }, code),
    qrCode(link, "QR code of the link for students"),
    shows.link && copyField("Link for students", link),
    reachWarning(addresses),
  );
}
