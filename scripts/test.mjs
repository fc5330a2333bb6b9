// npm test: sets itself up, runs every step even after a failure, and sums up.

import { installPackages } from "./lib/install.mjs";
import { vendorLibraries } from "./lib/libraries.mjs";
import { Failure, main } from "./lib/run.mjs";
import { Skipped, steps } from "./lib/steps.mjs";

const usage = `npm test                     all steps but the slow ones
npm test -- --all            all steps
npm test -- STEP ...         these steps
npm test -- STEP ARGUMENTS   one step, as in: npm test -- go ./solver/...

${Object.entries(steps)
  .map(([name, step]) => `  ${name.padEnd(10)}${step.about}${step.slow ? " (slow)" : ""}`)
  .join("\n")}`;

/** @param {string[]} args */
function choose(args) {
  const all = Object.keys(steps);
  if (args.length === 0) return { names: all.filter((name) => !steps[name].slow), extra: [] };
  if (args.join() === "--all") return { names: all, extra: [] };
  if (args.every((arg) => all.includes(arg))) return { names: args, extra: [] };
  if (all.includes(args[0])) return { names: [args[0]], extra: args.slice(1) };
  throw new Failure(`There is no step ${args[0]}.\n\n${usage}`);
}

/**
 * @param {string} name
 * @param {string[]} extra
 */
function attempt(name, extra) {
  console.log(`\n== ${name}: ${steps[name].about}`);
  try {
    steps[name].run(extra);
    return "passed";
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    console.log(error.message);
    return error instanceof Skipped && !process.env.CI ? "skipped" : "failed";
  }
}

await main(() => {
  const args = process.argv.slice(2);
  if (args[0] === "--help") return console.log(usage);
  const { names, extra } = choose(args);
  installPackages("all");
  vendorLibraries();
  const results = names.map((name) => {
    const began = performance.now();
    return { name, verdict: attempt(name, extra), seconds: (performance.now() - began) / 1000 };
  });

  console.log();
  for (const { name, verdict, seconds } of results) {
    console.log(`${name.padEnd(10)}${verdict.padEnd(8)}${seconds.toFixed(0).padStart(5)} s`);
  }
  /** @param {string} verdict */
  const count = (verdict) => results.filter((result) => result.verdict === verdict).length;
  console.log(`steps: ${count("passed")} passed, ${count("failed")} failed, ${count("skipped")} skipped`);
  if (count("failed") > 0) process.exitCode = 1;
});
