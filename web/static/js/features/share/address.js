// The addresses of links. Course pages and mail hold them, so their forms are kept for good.

/**
 * @typedef {object} Embed
 * @property {string[]} hide names of controls
 * @property {boolean} locked the scenario cannot be changed
 * @property {boolean} fit the whole scenario is shown in place of the link's view, which a small frame would crop
 */

/**
 * The link that an address holds, if any. A fragment cut off after its first letter still counts.
 * @param {URL | Location} address
 * @returns {{id: string} | {fragment: string} | undefined}
 */
export function linkIn({ pathname, hash }) {
  if (/^#s($|=|%3d)/i.test(hash)) return { fragment: hash.slice(1) };
  const id = /^\/s\/([^/]+)/.exec(pathname)?.[1];
  return id ? { id } : undefined;
}

/**
 * @param {URL | Location} address
 * @returns {Embed | undefined}
 */
export function embedIn({ search }) {
  const query = new URLSearchParams(search);
  if (!query.has("embed")) return undefined;
  const hide = query.getAll("hide").flatMap((names) => names.split(","));
  return { hide, locked: query.has("locked"), fit: query.has("fit") };
}

/**
 * @param {string} link
 * @param {Embed} embed
 */
export function embedAddress(link, { hide, locked, fit }) {
  const address = new URL(link);
  const parts = ["embed", hide.length > 0 && `hide=${hide.join(",")}`, locked && "locked", fit && "fit"];
  address.search = parts.filter(Boolean).join("&");
  return address.href;
}
