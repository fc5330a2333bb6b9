// npm run dist: archives that run with neither Go nor Node.
import { createHash } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { buildArchive, platforms } from "./lib/archive.mjs";
import { parseFlags } from "./lib/flags.mjs";
import { installPackages } from "./lib/install.mjs";
import { Failure, main, output, root } from "./lib/run.mjs";

const usage = `npm run dist -- [--version TEXT] [PLATFORM ...]

Empties dist/ and builds these platforms, by default all: ${platforms.join(", ")}.
The version is by default what git describe says.`;

function describe() {
  try {
    return output("git", ["describe", "--tags", "--always", "--dirty"]).trim();
  } catch {
    return "devel"; // a copy of the source without git
  }
}

await main(() => {
  const { values, positionals } = parseFlags(usage, {
    allowPositionals: true,
    options: { version: { type: "string" } },
  });
  const unknown = positionals.find((platform) => !platforms.includes(platform));
  if (unknown) throw new Failure(`There is no platform ${unknown}.\n\n${usage}`);
  const version = values.version ?? describe();
  if (!/^[\w.+/-]+$/.test(version)) throw new Failure(`The version "${version}" must be one word, such as v1.2.0.`);

  installPackages("runtime");
  const folder = join(root, "dist");
  rmSync(folder, { recursive: true, force: true });
  let sums = "";
  for (const platform of positionals.length > 0 ? positionals : platforms) {
    const archive = buildArchive(platform, version, folder);
    const content = readFileSync(archive);
    sums += `${createHash("sha256").update(content).digest("hex")}  ${basename(archive)}\n`;
    console.log(`dist/${basename(archive)}  ${version}  ${(content.length / 1e6).toFixed(1)} MB`);
  }
  writeFileSync(join(folder, "SHA256SUMS"), sums);
});
