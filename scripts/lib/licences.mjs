import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { programs } from "./build.mjs";
import { manifestOf } from "./install.mjs";
import { libraries } from "./libraries.mjs";
import { Failure, output, root } from "./run.mjs";

const licenceName = /^(licen[sc]e|copying|notice|patents|third-party-notices)(?!.*\.go$)/i;

/** Terms for fonts and font code that modules keep under other names. */
const unusuallyNamed = /** @type {Record<string, string[]>} */ ({
  "github.com/golang/freetype": ["licenses/ftl.txt"],
  "golang.org/x/image": ["font/gofont/ttfs/README"],
});

const preamble = `EUA Lab's programs contain the following work of others, under the terms given here.
This includes the Liberation and Go fonts, which the plotting library embeds.
Freetype-Go is used under the FreeType License: this software is based in part on the work of the FreeType Team.
`;

/** Pyodide's package holds no licence file. Section 3.2 of its licence asks that recipients learn where the source is. */
function pyodideNotice() {
  const { version, license, homepage } = manifestOf("pyodide");
  if (license !== "MPL-2.0") throw new Failure(`Pyodide's licence is now ${license}, so its notice must be rewritten.`);
  return `eua-web contains Pyodide ${version}, unmodified, under the Mozilla Public License 2.0: https://mozilla.org/MPL/2.0/
Its source code is at ${homepage}, under the tag ${version}. Nothing in EUA Lab's licence limits your rights to it.
Pyodide is a build of CPython and its standard library, copyright (c) 2001 Python Software Foundation, whose licence
and those of the libraries in it are at https://docs.python.org/3/license.html. It is compiled with Emscripten, whose
runtime is under the MIT licence: https://github.com/emscripten-core/emscripten/blob/main/LICENSE
`;
}

/** @param {string} folder */
function licencesIn(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && licenceName.test(entry.name))
    .map((entry) => join(folder, entry.name));
}

/**
 * The licence files of each module that is linked in: at its root, and above each of its packages that is used.
 * @param {Record<string, string>} env chooses the platform
 */
function linkedModules(env) {
  const format = "{{with .Module}}{{if not .Main}}{{.Path}}\t{{.Version}}\t{{.Dir}}\t{{$.Dir}}{{end}}{{end}}";
  const listed = output("go", ["list", "-deps", "-f", format, ...Object.values(programs)], { env });
  /** @type {Map<string, {title: string, folder: string, files: Set<string>}>} */
  const modules = new Map();
  for (const line of listed.split("\n").filter(Boolean)) {
    const [path, version, folder, used] = line.split("\t");
    const named = (unusuallyNamed[path] ?? []).map((file) => join(folder, file));
    const module = modules.get(path) ?? { title: `${path} ${version}`, folder, files: new Set(named) };
    modules.set(path, module);
    for (let at = used; at.startsWith(folder); at = dirname(at)) {
      for (const file of licencesIn(at)) module.files.add(file);
    }
  }
  return [...modules.values()].sort((a, b) => a.title.localeCompare(b.title, "en"));
}

/**
 * The text of every licence that applies to the programs built for a platform.
 * @param {Record<string, string>} env chooses the platform
 */
export function thirdPartyLicences(env) {
  const [goRoot, goVersion] = output("go", ["env", "GOROOT", "GOVERSION"]).split("\n");
  // Homebrew keeps Go's licence one folder up.
  const go = [goRoot, dirname(goRoot)].find((folder) => existsSync(join(folder, "LICENSE"))) ?? goRoot;
  const packages = libraries()
    .filter((name) => name !== "pyodide")
    .map((name) => {
      const folder = join(root, "node_modules", name);
      return { title: `${name} ${manifestOf(name).version}`, folder, files: licencesIn(folder) };
    });
  const works = [
    ...packages,
    { title: `Go's runtime and standard library, ${goVersion}`, folder: go, files: licencesIn(go) },
    ...linkedModules(env),
  ];
  const rule = "=".repeat(100);
  const sections = works.flatMap(({ title, folder, files }) => {
    if ([...files].length === 0) throw new Failure(`${title} has no licence file in ${folder}.`);
    return [...files].sort().map((file) => {
      return `${rule}\n${title}: ${relative(folder, file)}\n${rule}\n\n${readFileSync(file, "utf8").trim()}\n`;
    });
  });
  return [preamble, pyodideNotice(), ...sections].join("\n");
}
