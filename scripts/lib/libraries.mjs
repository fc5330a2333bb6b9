// The npm packages that reach the browser, and their copies in web/static/vendor, which the Go build embeds.
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { manifestOf, readJSON } from "./install.mjs";
import { root } from "./run.mjs";

/** Packages that are served as these files. The server bundles any other, from its ES module. */
const servedWhole = /** @type {Record<string, string[]>} */ ({
  leaflet: ["dist/leaflet.js", "dist/leaflet.css"],
  pyodide: ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip", "pyodide-lock.json"],
});

/** The names of package.json's dependencies, and of all that the bundled ones depend on. */
export function libraries() {
  const names = new Set(Object.keys(readJSON("package.json").dependencies));
  for (const name of names) {
    if (name in servedWhole) continue;
    for (const needed of Object.keys(manifestOf(name).dependencies ?? {})) names.add(needed);
  }
  return [...names].sort();
}

/** Copies the libraries from node_modules, unless the same ones are there. */
export function vendorLibraries() {
  const folder = join(root, "web/static/vendor");
  const copies = libraries().flatMap((name) =>
    name in servedWhole
      ? servedWhole[name].map((file) => [join(root, "node_modules", name, file), join(name, basename(file))])
      : [[fileURLToPath(import.meta.resolve(name)), join("modules", `${name}.js`)]],
  );
  const stamp = join(folder, "copied.txt");
  const listing = [...libraries().map((name) => `${name} ${manifestOf(name).version}`), ...copies.map(([, to]) => to)];
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === listing.join("\n")) return;

  rmSync(folder, { recursive: true, force: true });
  for (const [from, to] of copies) {
    mkdirSync(dirname(join(folder, to)), { recursive: true });
    copyFileSync(from, join(folder, to));
  }
  writeFileSync(stamp, listing.join("\n"));
}
