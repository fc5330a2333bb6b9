// npm test: sets itself up, runs every step even after a failure, and sums up.

import { installPackages } from "./lib/install.mjs";
import { vendorLibraries } from "./lib/libraries.mjs";
import { Failure, main } from "./lib/run.mjs";
import { Skipped, steps } from "./lib/steps.mjs";

const usage = `npm test                     all steps but the slow ones
npm test -- --quick          Biome, tsc, unit tests, and short Go tests of uncommitted changes
npm test -- --all            all steps
npm test -- STEP ...         these steps
npm test -- STEP ARGUMENTS   one step, as in: npm test -- go ./solver/...

${Object.entries(steps)
  .map(([name, step]) => `  ${name.padEnd(10)}${step.about}${step.slow ? " (slow)" : ""}`)
  .join("\n")}`;

/**
 * The steps that the arguments ask for, each with the way to run it.
 * @param {string[]} args
 * @returns {{name: string, run: () => void}[]}
 */
function choose(args) {
  const all = Object.keys(steps);
  const whole = (/** @type {string} */ name) => ({ name, run: () => steps[name].run([]) });
  if (args.length === 0) return all.filter((name) => !steps[name].slow).map(whole);
  if (args.join() === "--all") return all.map(whole);
  if (args.join() === "--quick") {
    return Object.entries(steps).flatMap(([name, { quick }]) =>
      quick ? [quick === true ? whole(name) : { name, run: quick }] : [],
    );
  }
  if (args.every((arg) => all.includes(arg))) return args.map(whole);
  if (all.includes(args[0])) return [{ name: args[0], run: () => steps[args[0]].run(args.slice(1)) }];
  throw new Failure(`There is no step ${args[0]}.\n\n${usage}`);
}

/**
 * @param {string} name
 * @param {() => void} run
 */
function attempt(name, run) {
  console.log(`\n== ${name}: ${steps[name].about}`);
  try {
    run();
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
  const chosen = choose(args);
  installPackages("all");
  vendorLibraries();
  const results = chosen.map(({ name, run }) => {
    const began = performance.now();
    return { name, verdict: attempt(name, run), seconds: (performance.now() - began) / 1000 };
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
