import { getJSON, request } from "../ui/http.js";

/**
 * Fetches Pyodide for a worker, which can fetch nothing itself. After the first time it comes from the browser's cache.
 * @param {(share: number) => void} onProgress
 */
export async function fetchPython(onProgress) {
  /** @type {{files: {name: string, url: string, bytes: number}[], adapter: string}} */
  const { files, adapter } = await getJSON("/sandbox/python");
  const total = files.reduce((sum, { bytes }) => sum + bytes, 0);
  let arrived = 0;
  const contents = files.map(async ({ name, url }) => {
    const counter = new TransformStream({
      transform(chunk, output) {
        arrived += chunk.length;
        onProgress(arrived / total);
        output.enqueue(chunk);
      },
    });
    const { body } = await request(url);
    return /** @type {const} */ ([name, await new Response(body?.pipeThrough(counter)).arrayBuffer()]);
  });
  return { files: Object.fromEntries(await Promise.all(contents)), adapter };
}
