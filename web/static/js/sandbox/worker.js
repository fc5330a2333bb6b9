// Runs people's code. The page fetches this file as text, so it can import nothing.
// Nothing here is a defence: the frame's lack of an origin and its policy are.

/** @typedef {{allocation?: unknown[], solveMs?: number, error?: string, line?: number}} Outcome */
/** @typedef {{load: (source: string) => Outcome, answer: (problem: string) => Outcome | Promise<Outcome>}} Runtime */

(() => {
  const mostPrintedLines = 200;
  const longestPrintedLine = 500;
  /** @type {MessagePort} */
  let port;
  let printedLines = 0;
  let unfinishedLine = "";

  /**
   * Each line goes at once, since an endless loop may follow it.
   * @param {string} line
   */
  function print(line) {
    if (++printedLines > mostPrintedLines + 1) return;
    const cut = line.length > longestPrintedLine ? `${line.slice(0, longestPrintedLine)}…` : line;
    port.postMessage({ printed: printedLines > mostPrintedLines ? `… only ${mostPrintedLines} lines are shown` : cut });
  }

  /** @param {string} text any part of a line, or several lines */
  function write(text) {
    const lines = (unfinishedLine + text).split("\n");
    unfinishedLine = lines.pop()?.slice(0, longestPrintedLine + 1) ?? "";
    for (const line of lines) print(line);
  }

  /**
   * @param {{files: Record<string, ArrayBuffer>, adapter: string}} python
   * @returns {Promise<Runtime>}
   */
  async function startPython({ files, adapter }) {
    /** @param {string} name */
    const load = (name) => import(URL.createObjectURL(new Blob([files[name]], { type: "text/javascript" })));
    const realFetch = fetch;
    // Pyodide fetches its files, and refuses a worker that has importScripts.
    Object.assign(self, {
      importScripts: undefined,
      fetch: async (/** @type {URL} */ url) =>
        new Response(files[String(url).split("/").pop() ?? ""], { headers: { "Content-Type": "application/wasm" } }),
    });
    const [{ loadPyodide }, { default: createPyodideModule }] = await Promise.all(
      ["pyodide.mjs", "pyodide.asm.mjs"].map(load),
    );
    const pyodide = await loadPyodide({
      indexURL: "https://python.invalid/",
      createPyodideModule,
      stdout: print,
      stderr: print,
    });
    Object.assign(self, { fetch: realFetch });
    pyodide.FS.writeFile("eua_adapter.py", adapter);
    pyodide.globals.set("show", write);
    const call = pyodide.runPython(`
import io, json, sys, eua_adapter
class Printout(io.TextIOBase):
    def write(self, text):
        show(text)
        return len(text)
sys.stdin, sys.stdout, sys.stderr = io.StringIO(), Printout(), Printout()
algorithm = eua_adapter.Algorithm("my_algorithm.py")
def call(loading, text):
    outcome = algorithm.load(text) if loading else algorithm.answer(eua_adapter.from_arrays(text))
    if "ModuleNotFoundError" in outcome.get("error", ""):
        outcome["error"] += "; the page has only the standard library, and a plugin may import anything"
    return json.dumps(outcome)
call`);
    return { load: (source) => JSON.parse(call(true, source)), answer: (problem) => JSON.parse(call(false, problem)) };
  }

  /** @returns {Runtime} */
  function startJavaScript() {
    /** @param {unknown[]} values */
    const log = (...values) => write(`${values.map(describe).join(" ")}\n`);
    Object.assign(console, { log, info: log, warn: log, error: log, debug: log });
    /** @type {(problem: unknown) => unknown} */
    let allocate;
    return {
      load(source) {
        try {
          // The prefix stays on the first line, which keeps the lines' numbers.
          const script = `"use strict";${source}\n;typeof allocate === "function" && allocate\n//# sourceURL=my-algorithm.js`;
          allocate = self.eval(script);
          return typeof allocate === "function" ? {} : { error: "the file has no function allocate(problem)" };
        } catch (error) {
          return failure(error, source.trimEnd().split("\n").length);
        }
      },
      async answer(text) {
        const problem = JSON.parse(text);
        seedRandom(problem.seed);
        const began = performance.now();
        try {
          const returned = await allocate(problem);
          const solveMs = performance.now() - began;
          if (Array.isArray(returned) || ArrayBuffer.isView(returned))
            return { allocation: Array.from(/** @type {unknown[]} */ (returned), plain), solveMs };
          return {
            error: `allocate returned ${describe(returned).slice(0, 60)}; it must return an array with a server or null for each user`,
          };
        } catch (error) {
          return failure(error);
        }
      },
    };
  }

  /** @param {unknown} entry one that could not be sent becomes text, for the page to refuse */
  const plain = (entry) => (typeof entry === "number" || entry == null ? entry : describe(entry));

  /** @param {unknown} value */
  function describe(value) {
    if (typeof value !== "object" || value instanceof Error) return String(value);
    try {
      return JSON.stringify(value, (_, part) => (part instanceof Set || part instanceof Map ? [...part] : part));
    } catch {
      return String(value);
    }
  }

  /**
   * @param {any} error
   * @param {number} [lastLine] a missing bracket is found beyond it
   * @returns {Outcome}
   */
  function failure(error, lastLine = Number.POSITIVE_INFINITY) {
    const inStack = Number(/my-algorithm\.js:(\d+)/.exec(error?.stack ?? "")?.[1]);
    const line = Math.min(lastLine, inStack || (error instanceof Error ? lineOf(error) : 0));
    const text = describe(error).slice(0, 1000);
    return line ? { error: `line ${line}: ${text}`, line } : { error: text };
  }

  /**
   * A syntax error has no stack in the code. Each browser tells its line in another way.
   * @param {Error & {lineNumber?: number, line?: number}} error
   */
  function lineOf(error) {
    if (error instanceof SyntaxError && "sourceURL" in error) return 0; // WebKit gives this file's line
    let line = error.lineNumber ?? error.line ?? 0;
    /** @param {ErrorEvent} event */
    const listen = (event) => {
      event.preventDefault();
      line ||= event.lineno;
    };
    addEventListener("error", listen, { once: true });
    reportError(error);
    return line;
  }

  /**
   * Makes Math.random repeat with the seed, as Python's random does: a Weyl sequence through an integer hash.
   * @param {number} seed
   */
  function seedRandom(seed) {
    let state = Math.imul(seed, 0x2545f491);
    Math.random = () => {
      state = (state + 0x9e3779b9) | 0;
      let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
      bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
      return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
    };
  }

  /** @type {Runtime} */
  let runtime;
  /** @type {string | undefined} */
  let loaded;

  /**
   * @param {any} request
   * @returns {Promise<Outcome>}
   */
  async function serve({ start, python, source, problem }) {
    printedLines = 0;
    if (start) {
      runtime = python ? await startPython(python) : startJavaScript();
      return {};
    }
    if (source !== loaded) {
      loaded = undefined;
      const outcome = runtime.load(source);
      if (outcome.error) return outcome;
      loaded = source;
    }
    return runtime.answer(problem);
  }

  addEventListener(
    "message",
    ({ ports }) => {
      [port] = ports;
      port.onmessage = ({ data }) =>
        serve(data)
          .finally(() => unfinishedLine && write("\n"))
          .then(
            (outcome) => port.postMessage({ outcome }),
            (error) => port.postMessage({ crash: String(error) }),
          );
    },
    { once: true },
  );
})();
