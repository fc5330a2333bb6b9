// npm run bench -- [NAME] [FLAGS]: runs bench/NAME.mjs, by default the comparison with CBC and HiGHS.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "./lib/build.mjs";
import { installPackages } from "./lib/install.mjs";
import { Failure, handOver, main, root } from "./lib/run.mjs";

const folder = join(root, "bench");
const names = readdirSync(folder)
  .filter((file) => file.endsWith(".mjs"))
  .map((file) => basename(file, ".mjs"));

/** Each benchmark with the first line of its opening comment. */
function listing() {
  const lines = names.map((name) => {
    const about = /^(?:\/\/|\/\*\*| \*) (.*?)(?: \*\/)?$/m.exec(readFileSync(join(folder, `${name}.mjs`), "utf8"));
    return `  ${name.padEnd(14)}${about?.[1] ?? ""}`;
  });
  return ["npm run bench -- NAME [flags]", "", ...lines].join("\n");
}

await main(() => {
  const args = process.argv.slice(2);
  if (args[0] === "--list") return console.log(listing());
  const [name, ...flags] = /^\w[\w-]*$/.test(args[0] ?? "") ? args : ["peers", ...args];
  if (!names.includes(name)) throw new Failure(`There is no benchmark ${name}.\n\n${listing()}`);
  installPackages("all");
  if (!flags.includes("--help")) {
    build("eua");
    build("eua-web");
  }
  handOver(process.execPath, [join(folder, `${name}.mjs`), ...flags]);
});
