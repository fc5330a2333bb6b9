/** @import { App } from "../../core/app.js" */
import { Projection } from "../../map/projection.js";
import { drawStreets } from "../../map/streets.js";
import { drawTiles } from "../../map/tiles.js";
import { el } from "../../ui/dom.js";
import { toast } from "../../ui/toast.js";
import { drawCaption, summaryOf } from "./caption.js";
import { readableTiles } from "./tiles.js";

// A picture has no links, so the credit spells out its address.
const tileCredit = "Map © OpenStreetMap contributors, openstreetmap.org/copyright.";
const outlineCredit = "Streets are a sketch, not a survey.";

/**
 * The main map as it is in view, over a caption with the figures, the legend and the credits.
 * @param {App} app
 * @returns {Promise<Blob>}
 */
export async function picture(app) {
  const { view, doc } = app;
  // All that can change is taken at once: users may walk on while the tiles come.
  const projection = new Projection(view.map);
  const { width, height } = projection;
  const scene = blank(width, height);
  view.surface.draw();
  scene.drawImage(view.surface.canvas, 0, 0, width, height);
  const { name: title, source } = doc.header.eua;
  const summary = summaryOf(app);
  const { tiles, withheld } = await readableTiles(view.map.getContainer());
  if (withheld > 0) toast("The tile server did not let its map be copied, so the picture lacks it.", "warning");

  const credits = [tiles.length > 0 ? tileCredit : outlineCredit, "Made with EUA Lab.", source].join(" ");
  const words = { title, summary, credits };
  const captionHeight = drawCaption(blank(1, 1), width, words);
  const context = blank(width, height + captionHeight);
  drawStreets(context, projection);
  drawTiles(context, tiles);
  context.drawImage(scene.canvas, 0, 0, width, height);
  context.translate(0, height);
  context.fillStyle = getComputedStyle(document.body).getPropertyValue("--surface");
  context.fillRect(0, 0, width, captionHeight + 1);
  drawCaption(context, width, words);
  return new Promise((resolve, reject) => {
    context.canvas.toBlob((png) => (png ? resolve(png) : reject(new Error("The browser could not make the picture."))));
  });
}

/**
 * A canvas of this size in CSS pixels, as sharp as the screen.
 * @param {number} width
 * @param {number} height
 */
function blank(width, height) {
  const ratio = devicePixelRatio;
  const canvas = el("canvas", { width: Math.round(width * ratio), height: Math.round(height * ratio) });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.scale(ratio, ratio);
  return context;
}
