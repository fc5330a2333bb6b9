import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { programs } from "./build.mjs";
import { vendorLibraries } from "./libraries.mjs";
import { thirdPartyLicences } from "./licences.mjs";
import { root, run } from "./run.mjs";
import { temporaryFolder } from "./temporary.mjs";

export const platforms = ["linux", "darwin", "windows"].flatMap((os) => [`${os}-amd64`, `${os}-arm64`]);

const included = ["README.md", "LICENSE", "docs", "examples", "data/melbourne-cbd/README.md"];

/**
 * Builds one platform's archive into a folder and returns its path.
 * @param {string} platform one of `platforms`
 * @param {string} version
 * @param {string} folder
 */
export function buildArchive(platform, version, folder) {
  const [GOOS, GOARCH] = platform.split("-");
  const env = { GOOS, GOARCH, CGO_ENABLED: "0" };
  const name = `eualab-${platform}`;
  const staging = join(temporaryFolder(), name);

  vendorLibraries();
  const ldflags = `-s -w -X github.com/eualab/eualab/internal/base/version.stamp=${version}`;
  const executables = Object.entries(programs).map(([program, source]) => {
    const file = GOOS === "windows" ? `${program}.exe` : program;
    run("go", ["build", "-trimpath", "-ldflags", ldflags, "-o", join(staging, file), source], { env });
    return file;
  });
  for (const path of included) cpSync(join(root, path), join(staging, path), { recursive: true });
  writeFileSync(join(staging, "THIRD-PARTY-LICENCES.txt"), thirdPartyLicences(env));

  mkdirSync(folder, { recursive: true });
  const archive = join(folder, GOOS === "windows" ? `${name}.zip` : `${name}.tar.gz`);
  run("go", ["run", "./scripts/pack", staging, archive, ...executables]);
  return archive;
}
