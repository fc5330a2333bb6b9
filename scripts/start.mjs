// npm start [-- FLAGS]: installs the page's libraries, builds the simulator and serves it.
import { existsSync } from "node:fs";
import { binary, build } from "./lib/build.mjs";
import { installPackages } from "./lib/install.mjs";
import { handOver, main } from "./lib/run.mjs";

await main(() => {
  installPackages("runtime");
  if (!existsSync(binary("eua-web"))) console.error("Building EUA Lab. The first time takes a minute or two.");
  // Paths in flags are relative to where npm was called.
  handOver(build("eua-web"), process.argv.slice(2), process.env.INIT_CWD);
});
