/** @import { Outcome, Upload } from "./types.js" */
import { isAbort } from "../../ui/http.js";

/** The server's limit on a request. Past it, a browser sees only a dropped connection. */
const mostMegabytes = 64;

/**
 * Copies files into memory, as each correction sends them again and they may change on disk meanwhile.
 * @param {File[]} files
 * @param {Upload[]} [held] those already in the import
 * @returns {Promise<Upload[]>}
 */
export async function hold(files, held = []) {
  const bytes = [...files, ...held.map(({ file }) => file)].reduce((sum, file) => sum + file.size, 0);
  if (bytes > mostMegabytes * 2 ** 20) {
    throw new Error(`The page takes up to ${mostMegabytes} MB of files. The command eua import takes more.`);
  }
  return Promise.all(
    files.map(async (file) => {
      const content = await file.arrayBuffer().catch(() => {
        throw new Error(`${file.name} cannot be read. If it is a folder, drop the files in it.`);
      });
      return { file: new File([content], file.name), options: {} };
    }),
  );
}

/**
 * Has the server read the files. A refusal is an outcome too, as it shows what to correct.
 * @param {Upload[]} uploads
 * @param {number} seed
 * @param {AbortSignal} [signal]
 * @returns {Promise<Outcome>}
 */
export async function send(uploads, seed, signal) {
  const body = new FormData();
  body.append("options", JSON.stringify({ seed, files: uploads.map(({ options }) => options) }));
  for (const { file } of uploads) body.append("file", file);
  try {
    return await (await fetch("/api/v1/import", { method: "POST", body, signal })).json();
  } catch (error) {
    if (isAbort(error)) throw error;
    return { error: "The server cannot be reached. Is EUA Lab still running?" };
  }
}
