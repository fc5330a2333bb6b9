import { el } from "./dom.js";

/** @typedef {{publicUrl?: string, networkUrl?: string}} Addresses What the server knows of its own addresses. */

/** @param {string} origin */
function isLocal(origin) {
  return /^((.+\.)?localhost\.?|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])$/.test(new URL(origin).hostname);
}

/**
 * The best address to give to other people, without a final slash.
 * @param {Addresses} addresses
 */
export function reachableOrigin({ publicUrl, networkUrl }) {
  return publicUrl || (isLocal(location.origin) && networkUrl) || location.origin;
}

/**
 * A warning if even that address leads to this computer only, and else null.
 * @param {Addresses} addresses
 */
export function reachWarning(addresses) {
  if (!isLocal(reachableOrigin(addresses))) return null;
  return el(
    "p",
    { class: "notice warning reach-warning" },
    el("strong", null, "This address works on this computer only. "),
    "To let people on your network in, start EUA Lab again with ",
    el("code", null, `--addr :${location.port || 8080}`),
    ". Behind a proxy, give its address with ",
    el("code", null, "--public-url"),
    ".",
  );
}
