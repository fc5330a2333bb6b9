// What a resident plugin costs a solve, beside one that starts anew each time.
import { main, run } from "../scripts/lib/run.mjs";

await main(() => run("go", ["run", "./bench/plugin", ...process.argv.slice(2)]));
