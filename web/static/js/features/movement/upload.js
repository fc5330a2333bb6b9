/** @import { Scenario } from "../../core/types.js" */
/** @import { Options } from "../../types/trace.js" */
/** @import { Reading } from "../../types/traceroutes.js" */
import { isAbort } from "../../ui/http.js";

/** The server's limits on a request and on what it unpacks to. Past the first, a browser sees only a dropped connection. */
const mostSent = 62 * 2 ** 20;
const mostUnpacked = 256 * 2 ** 20;
/** A smaller file is compressed only if it must be, as starting a compressor costs more than sending it. */
const worthCompressing = 4 * 2 ** 20;
const readAtOnce = 64;

const boundary = `eualab${crypto.getRandomValues(new Uint32Array(4)).join("")}`;

/**
 * Copies files into memory, as each correction sends them again. They become the fields of a form
 * in one piece: with FormData, T-Drive's ten thousand files would each be a blob to register and read.
 * @param {File[]} chosen
 */
export async function hold(chosen) {
  const files = chosen.filter((file) => !file.name.startsWith(".") && !pathOf(file).includes("__MACOSX/"));
  files.sort((a, b) => (pathOf(a) < pathOf(b) ? -1 : 1));
  const tooLarge = new Error(
    "These files are too large for the page. Take fewer users or days, or use eua simulate --trace.",
  );
  if (bytesOf(files) > mostUnpacked) throw tooLarge;
  const mostPlain = bytesOf(files) + 200 * files.length > mostSent ? 0 : worthCompressing;
  /** @type {BlobPart[]} */
  const parts = [];
  for (let i = 0; i < files.length; i += readAtOnce) {
    const batch = files.slice(i, i + readAtOnce);
    const contents = await Promise.all(batch.map((file) => contentOf(file, mostPlain)));
    parts.push(...contents.flatMap((content, k) => formField("file", content, pathOf(batch[k]))));
  }
  const fields = new Blob(parts);
  if (fields.size > mostSent) throw tooLarge;
  return fields;
}

/** @param {File} file */
function pathOf(file) {
  return file.webkitRelativePath || file.name;
}

/**
 * @param {File} file
 * @param {number} mostPlain
 */
function contentOf(file, mostPlain) {
  const compress = file.size > mostPlain && !/\.(gz|zip|xlsx)$/i.test(file.name);
  const reading = compress ? new Response(file.stream().pipeThrough(new CompressionStream("gzip"))) : file;
  return reading.arrayBuffer().catch(() => {
    throw new Error(`${file.name} cannot be read. If it is a folder, choose “a folder” under Movement.`);
  });
}

/**
 * @param {string} name
 * @param {BlobPart} content
 * @param {string} [path] of a file
 */
function formField(name, content, path) {
  const filename = path === undefined ? "" : `; filename="${path.replace(/["\\\p{Cc}]/gu, "_")}"`;
  return [`--${boundary}\r\nContent-Disposition: form-data; name="${name}"${filename}\r\n\r\n`, content, "\r\n"];
}

/** @param {File[]} files */
function bytesOf(files) {
  return files.reduce((sum, { size }) => sum + size, 0);
}

/**
 * Has the server read the files. A refusal is a reading too, as it shows what to correct.
 * @param {Blob} files as `hold` gives them
 * @param {Options} options
 * @param {Scenario} scenario
 * @param {AbortSignal} signal
 * @returns {Promise<Reading>}
 */
export async function send(files, options, scenario, signal) {
  const fields = [formField("options", JSON.stringify(options)), formField("scenario", JSON.stringify(scenario))];
  const body = new Blob([...fields.flat(), files, `--${boundary}--\r\n`], {
    type: `multipart/form-data; boundary=${boundary}`,
  });
  try {
    return await (await fetch("/api/v1/traces", { method: "POST", body, signal })).json();
  } catch (error) {
    if (isAbort(error)) throw error;
    return { error: "The server cannot be reached. Is EUA Lab still running?" };
  }
}
