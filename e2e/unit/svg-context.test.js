import assert from "node:assert/strict";
import { test } from "node:test";
import { SvgContext } from "../../web/static/js/features/export/svg-context.js";

test("restore ends a clip, a transform and a style", () => {
  const context = new SvgContext();
  context.save();
  context.translate(10, 20);
  context.rect(0, 0, 5, 5);
  context.clip();
  Object.assign(context, { fillStyle: "red", globalAlpha: 0.5 });
  context.beginPath();
  context.arc(0, 0, 2, 0, 2 * Math.PI);
  context.fill();
  context.restore();
  context.fillRect(1, 2, 3, 4);
  assert.deepEqual(context.document(9, 9, "").split("\n").slice(-5, -2), [
    '<path d="M2 0A2 2 0 0 1 -2 0A2 2 0 0 1 2 0" fill="red" fill-opacity="0.5" transform="matrix(1 0 0 1 10 20)"/>',
    "</g>",
    '<path d="M1 2h3v4h-3Z" fill="#000"/>',
  ]);
});

test("any text stays text, and stays XML", () => {
  const context = new SvgContext();
  context.fillText("</text>&\0\ud800😀", 0, 0);
  const svg = context.document(9, 9, "<script>");
  assert.ok(
    svg.includes(">&#60;/text&#62;&#38;\ufffd\ufffd😀</text>") && svg.includes("<title>&#60;script&#62;</title>"),
    svg,
  );
});
