/** @import { Page } from "@playwright/test" */
import { inApp, screenPoint, settled } from "../../e2e/support/map.js";

/** @param {number[]} times */
export function spread(times) {
  const sorted = times.toSorted((a, b) => a - b);
  /** @param {number} share */
  const at = (share) => sorted[Math.ceil(share * sorted.length) - 1].toFixed(1);
  return `median ${at(0.5)} ms, p95 ${at(0.95)} ms`;
}

/**
 * The time from a real input event's own time stamp to the end of the frame that shows its result.
 * @param {Page} page
 * @param {"pointermove" | "keydown"} type
 * @param {() => Promise<void>} act causes the event
 * @returns {Promise<number>}
 */
export async function shownAfter(page, type, act) {
  /** @type {(app: import("../../web/static/js/core/app.js").App, type: string) => void} */
  const expect = ({ live, view }, type) => {
    const earlier = live.result;
    const shown = new Promise((resolve) => {
      /** @param {Event} event */
      const watch = ({ timeStamp }) => {
        const waiting = new AbortController();
        view.drawn.on(() => {
          if (!live.current || live.result?.rev === earlier?.rev) return;
          waiting.abort();
          setTimeout(() => resolve(performance.now() - timeStamp)); // a task runs only after the frame is painted
        }, waiting.signal);
      };
      addEventListener(type, watch, { once: true, capture: true });
    });
    Object.assign(window, { shown });
  };
  await inApp(page, expect, type);
  await act();
  return page.evaluate("window.shown");
}

/**
 * Drags a user in a circle.
 * @param {Page} page
 * @param {number} moves
 * @returns {Promise<number[]>}
 */
export async function dragTimes(page, moves) {
  const start = await screenPoint(page, await inApp(page, middleUser));
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  const times = [];
  for (let move = 0; move < moves; move++) {
    const [x, y] = [start.x + 150 * Math.cos(move / 12), start.y + 90 * Math.sin(move / 12)];
    times.push(await shownAfter(page, "pointermove", () => page.mouse.move(x, y)));
  }
  await page.mouse.up();
  await settled(page);
  return times;
}

/** @param {import("../../web/static/js/core/app.js").App} app */
function middleUser({ view, selection }) {
  selection.set({ servers: [], users: [] });
  return view.featureAt(view.map.getSize().divideBy(2), 500, ["users"])?.id;
}

/**
 * From dropping a scenario file to the frame that shows its allocation.
 * @param {Page} page
 * @param {string} file
 */
export async function openTime(page, file) {
  const drop = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "city.geojson"));
    return transfer;
  }, file);
  await inApp(page, ({ doc, live }) => {
    const began = performance.now();
    const shown = new Promise((resolve) => doc.changed.on(resolve))
      .then(() => live.settled())
      .then(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))))
      .then(() => performance.now() - began);
    Object.assign(window, { shown });
  });
  await page.dispatchEvent("#map", "drop", { dataTransfer: drop });
  return /** @type {Promise<number>} */ (page.evaluate("window.shown"));
}

/**
 * The time between frames while the map pans to and fro.
 * @param {Page} page
 * @returns {Promise<number[]>}
 */
export async function panFrames(page) {
  const ground = { x: 30, y: 450 };
  await page.mouse.move(ground.x, ground.y);
  await page.mouse.down();
  await page.evaluate(() => {
    /** @type {number[]} */
    const stamps = [];
    const note = () => stamps.push(performance.now()) < 1000 && requestAnimationFrame(note);
    Object.assign(window, { stamps });
    requestAnimationFrame(note);
  });
  await page.mouse.move(ground.x + 200, ground.y, { steps: 60 });
  await page.mouse.move(ground.x, ground.y, { steps: 60 });
  /** @type {number[]} */
  const stamps = await page.evaluate("window.stamps.concat()");
  await page.waitForTimeout(200); // a release in motion would glide on
  await page.mouse.up();
  return stamps.slice(1).map((stamp, i) => stamp - stamps[i]);
}
