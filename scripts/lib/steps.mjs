import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build, goTool } from "./build.mjs";
import { findChrome, findOnPath } from "./find.mjs";
import { runPackage } from "./install.mjs";
import { Failure, output, root, run } from "./run.mjs";

/** Thrown by a step that this machine cannot run. In CI that is a failure. */
export class Skipped extends Failure {}

/**
 * @typedef {object} Step
 * @property {string} about
 * @property {(args: string[]) => void} run
 * @property {boolean} [slow] left out unless named or --all is given
 * @property {boolean | (() => void)} [quick] whether --quick runs it, or the part of it that --quick runs
 */

/** @type {Record<string, Step>} */
export const steps = {
  templ: { about: "generated templates are current", run: () => goTool("templ", "generate", "-check") },
  types: {
    about: "the page's types are those of the Go code",
    run: () => run("go", ["run", "./scripts/types", "-check"]),
  },
  tidy: { about: "go.mod and go.sum are tidy", run: () => run("go", ["mod", "tidy", "-diff"]) },
  golangci: { about: "golangci-lint", run: (args) => goTool("golangci-lint", "run", ...args) },
  biome: {
    about: "Biome's linter and formatter",
    quick: true,
    run: (args) => runPackage("@biomejs/biome", "ci", "--error-on-warnings", ...args),
  },
  tsc: { about: "the JavaScript's types", quick: true, run: (args) => runPackage("typescript", ...args) },
  python: { about: "ruff and mypy", run: checkPython },
  workflow: { about: "actionlint", run: () => run(need("actionlint"), []) },
  go: { about: "Go tests", quick: testChangedPackages, run: (args) => run("go", ["test", ...or(args, ["./..."])]) },
  race: { about: "concurrent Go packages under the race detector", run: raceTests },
  unit: { about: "the page's modules in Node", quick: true, run: (args) => nodeTests(...args, ...unitTests()) },
  peers: {
    about: "Optimal against HiGHS",
    run: (args) => nodeTests(...args, "e2e/peers.test.js", "e2e/plans.test.js"),
  },
  kill: { about: "a class keeps its saved work when the server is killed", run: killTest },
  browser: { about: "browser tests", run: browserTests },
  engines: { about: "a journey in Firefox and WebKit", slow: true, run: otherBrowserTests },
  install: {
    about: "the archive, npm start and npm run dev in a clone, and go install",
    slow: true,
    run: installTests,
  },
  cross: { about: "the code builds for Windows and macOS", slow: true, run: crossBuild },
};

/**
 * @param {string[]} args
 * @param {string[]} otherwise
 */
const or = (args, otherwise) => (args.length > 0 ? args : otherwise);

/** @param {string[]} names a program that npm and Go do not bring, by each of its names */
function need(...names) {
  const path = findOnPath(...names);
  if (!path) throw new Skipped(`${names[0]} is not on PATH. CONTRIBUTING.md says where to get it.`);
  return path;
}

function checkPython() {
  const ruff = need("ruff");
  run(ruff, ["check"]);
  run(ruff, ["format", "--check"]);
  const files = output(ruff, ["check", "--show-files"]).split("\n");
  run(
    need("mypy"),
    files.filter((file) => file.endsWith(".py")),
  );
}

function testChangedPackages() {
  const changed = [
    output("git", ["diff", "--name-only", "-z", "HEAD", "--", "*.go"]),
    output("git", ["ls-files", "--others", "--exclude-standard", "-z", "--", "*.go"]),
  ].flatMap((listed) => listed.split("\0").filter((file) => file && existsSync(join(root, file))));
  if (changed.length === 0) return console.log("No Go file has changed since the last commit.");
  run("go", ["test", "-short", ...new Set(changed.map((file) => `./${dirname(file)}`))]);
}

/** @param {string[]} args */
const nodeTests = (...args) => run(process.execPath, ["--test", "--test-reporter=spec", ...args]);

function unitTests() {
  const folder = join(root, "e2e/unit");
  const files = existsSync(folder) ? readdirSync(folder).filter((file) => file.endsWith(".test.js")) : [];
  if (files.length === 0) throw new Skipped("e2e/unit has no tests.");
  return files.map((file) => join(folder, file));
}

/** @param {string[]} args */
function raceTests(args) {
  const compiler = output("go", ["env", "CC"]).trim();
  if (!(findOnPath(compiler) || existsSync(compiler))) {
    throw new Skipped("The race detector needs a C compiler, such as gcc.");
  }
  run("go", ["test", "-race", "-short", "-timeout=20m", ...or(args, concurrentPackages())], {
    env: { CGO_ENABLED: "1" },
  });
}

/**
 * Packages that start goroutines or synchronise, themselves or in a package beneath them.
 * Those in e2e run the built programs, which the detector does not see.
 */
function concurrentPackages() {
  const concurrency = /^\s*go [\w.]+\(|\bchan\b|"sync(\/atomic)?"|"golang\.org\/x\/sync\//m;
  const packages = output("go", ["list", "-f", "{{.ImportPath}}\t{{.Dir}}", "./..."]).trim().split("\n");
  return packages.flatMap((line) => {
    const [path, folder] = line.split("\t");
    if (path.includes("/e2e/")) return [];
    const sources = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".go"));
    return sources.some((file) => concurrency.test(readFileSync(join(folder, file), "utf8"))) ? [path] : [];
  });
}

/** @param {string[]} args */
function killTest(args) {
  build("eua-web");
  nodeTests(...args, "e2e/course-kill.test.js");
}

function ensureBrowser() {
  if (findChrome()) return;
  console.log("Found no Chrome or Chromium, so the tests use Playwright's.");
  try {
    runPackage("@playwright/test", "install", "chromium", "--only-shell");
  } catch {
    throw new Failure(`Could not download a browser. Install one, and run the tests again:
  Debian          sudo apt install chromium
  Ubuntu          sudo snap install chromium
  Fedora          sudo dnf install chromium
  macOS           brew install --cask google-chrome
  Windows         winget install Google.Chrome
If you have one already, set EUA_CHROME to its path.`);
  }
}

/** @param {string[]} args */
function browserTests(args) {
  ensureBrowser();
  runPackage("@playwright/test", "test", ...args);
}

/** @param {string[]} args */
function otherBrowserTests(args) {
  need("firefox-esr", "firefox");
  need("WebKitWebDriver");
  need("Xvfb");
  nodeTests(...args, "e2e/other-browsers.test.js");
}

/** @param {string[]} args */
function installTests(args) {
  ensureBrowser();
  nodeTests(...args, "e2e/install.test.js");
}

function crossBuild() {
  for (const [GOOS, GOARCH] of [
    ["windows", "amd64"],
    ["darwin", "arm64"],
  ]) {
    run("go", ["build", "-trimpath", "./..."], { env: { GOOS, GOARCH, CGO_ENABLED: "0" } });
  }
}
