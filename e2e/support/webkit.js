import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { expect } from "@playwright/test";
import { temporaryFolder } from "../../scripts/lib/temporary.mjs";

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

/**
 * Starts WebKitGTK's MiniBrowser on a display of its own, driven over WebDriver.
 * It has the methods of `launchFirefox`.
 * @param {number} proxyPort takes all that is not for loopback
 */
export async function launchWebKit(proxyPort) {
  const display = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1400x1000x24", "-nolisten", "tcp"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [number] = await once(display.stdout, "data");
  const port = await freePort();
  const home = temporaryFolder();
  const proxy = `http://127.0.0.1:${proxyPort}`;
  const driver = spawn("WebKitWebDriver", [`--port=${port}`], {
    stdio: ["ignore", "ignore", "pipe"],
    env: {
      PATH: process.env.PATH,
      HOME: home,
      XDG_RUNTIME_DIR: home,
      DISPLAY: `:${String(number).trim()}`,
      // Not WebDriver's proxy capability: WebKitGTK 2.50 reads past the end of its noProxy list, and may die of it.
      http_proxy: proxy,
      https_proxy: proxy,
      no_proxy: "127.0.0.1",
    },
  });
  let log = "";
  driver.stderr.on("data", (text) => (log += text));
  function stop() {
    for (const child of [driver, display]) child.kill();
    driver.stderr.destroy();
  }

  let address = `http://127.0.0.1:${port}`;
  async function command(method, path, body) {
    const response = await fetch(address + path, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}\n${log}`);
    return value;
  }
  try {
    await expect(() => command("GET", "/status")).toPass({ timeout: 60_000 });
    const alwaysMatch = { timeouts: { script: 120_000 } };
    address += `/session/${(await command("POST", "/session", { capabilities: { alwaysMatch } })).sessionId}`;
    await command("POST", "/window/rect", { width: 1280, height: 900 });
  } catch (error) {
    stop();
    throw error;
  }

  const act = (type, actions) => command("POST", "/actions", { actions: [{ type, id: type, actions }] });
  const moveTo = ({ x, y }) => ({ type: "pointerMove", x: Math.round(x), y: Math.round(y), duration: 0 });
  return {
    goto: (url) => command("POST", "/url", { url }),
    evaluate: (run, ...args) => command("POST", "/execute/sync", { script: `return (${run})(...arguments)`, args }),
    stroke: (first, ...rest) =>
      act("pointer", [
        moveTo(first),
        { type: "pointerDown", button: 0 },
        ...rest.map(moveTo),
        { type: "pointerUp", button: 0 },
      ]),
    type: (text) =>
      act(
        "key",
        [...text].flatMap((value) => ["keyDown", "keyUp"].map((type) => ({ type, value }))),
      ),
    screenshot: async () => Buffer.from(await command("GET", "/screenshot"), "base64"),
    close: () => command("DELETE", "").then(stop, stop), // a crash has ended the session already
  };
}
