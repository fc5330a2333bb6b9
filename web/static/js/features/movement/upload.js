/** @import { Scenario } from "../../core/types.js" */
/** @import { Options } from "../../types/trace.js" */
/** @import { Reading } from "../../types/traceroutes.js" */
import { isAbort } from "../../ui/http.js";

/** The server's limits on a request and on what it unpacks to. Past the first, a browser sees only a dropped connection. */
const mostSent = 62 * 2 ** 20;
const mostUnpacked = 256 * 2 ** 20;
/** Up to this, compressing takes longer than it saves. */
const mostPlain = 32 * 2 ** 20;

/**
 * Copies files into memory, as each correction sends them again, and compresses large ones.
 * @param {File[]} chosen
 */
export async function hold(chosen) {
  const pathOf = (/** @type {File} */ file) => file.webkitRelativePath || file.name;
  const files = chosen.filter((file) => !file.name.startsWith(".") && !pathOf(file).includes("__MACOSX/"));
  const refuse = () =>
    new Error("These files are too large for the page. Take fewer users or days, or use eua simulate --trace.");
  if (bytesOf(files) > mostUnpacked) throw refuse();
  const large = bytesOf(files) > mostPlain;
  const held = [];
  for (const file of files.sort((a, b) => (pathOf(a) < pathOf(b) ? -1 : 1))) {
    const compress = large && !/\.(gz|zip|xlsx)$/i.test(file.name);
    const reading = compress ? new Response(file.stream().pipeThrough(new CompressionStream("gzip"))) : file;
    const content = await reading.arrayBuffer().catch(() => {
      throw new Error(`${file.name} cannot be read. If it is a folder, choose “a folder” under Movement.`);
    });
    held.push(new File([content], pathOf(file)));
  }
  if (bytesOf(held) > mostSent) throw refuse();
  return held;
}

/** @param {File[]} files */
function bytesOf(files) {
  return files.reduce((sum, { size }) => sum + size, 0);
}

/**
 * Has the server read the files. A refusal is a reading too, as it shows what to correct.
 * @param {File[]} files
 * @param {Options} options
 * @param {Scenario} scenario
 * @param {AbortSignal} signal
 * @returns {Promise<Reading>}
 */
export async function send(files, options, scenario, signal) {
  const body = new FormData();
  body.append("options", JSON.stringify(options));
  body.append("scenario", JSON.stringify(scenario));
  for (const file of files) body.append("file", file, file.name);
  try {
    return await (await fetch("/api/v1/traces", { method: "POST", body, signal })).json();
  } catch (error) {
    if (isAbort(error)) throw error;
    return { error: "The server cannot be reached. Is EUA Lab still running?" };
  }
}
