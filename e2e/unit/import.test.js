import assert from "node:assert/strict";
import { test } from "node:test";
import { applyChange, cured, onlyMovement, withRole } from "../../web/static/js/features/import/choices.js";

test("each cure becomes its option", () => {
  for (const option of ["plane", "merge", "skipBadRows"]) assert.deepEqual(cured({}, { option }), { [option]: true });
  assert.deepEqual(cured({}, { option: "order", value: "lat-lon" }), { order: "lat-lon" });
  assert.deepEqual(cured({ columns: { "#1": "id" } }, { option: "columns", column: 3, value: "ignore" }), {
    columns: { "#1": "id", "#3": "ignore" },
  });
});

test("a role leaves its former column, and coordinates trade places", () => {
  const columns = ["id", "lat", "lon", "keep", "ignore"].map((role) => ({ role }));
  assert.deepEqual(withRole({}, columns, 4, "id"), { columns: { "#1": "ignore", "#5": "id" } });
  assert.deepEqual(withRole({}, columns, 4, "keep"), { columns: { "#5": "keep" } });
  assert.deepEqual(withRole({}, columns, 1, "lon"), { columns: { "#2": "lon", "#3": "lat" }, order: "" });
  assert.deepEqual(withRole({}, columns, 4, "position").columns, { "#2": "ignore", "#3": "ignore", "#5": "position" });
});

test("the plane is chosen for all tables at once, and other options for one", () => {
  const uploads = [{ options: {} }, { options: {} }, { options: {} }];
  const reports = [{ format: "text" }, { format: "xlsx" }, { format: "scenario" }];
  applyChange(uploads, reports, uploads[0], { plane: true });
  applyChange(uploads, reports, uploads[1], { merge: true });
  assert.deepEqual(
    uploads.map(({ options }) => options),
    [{ plane: true }, { plane: true, merge: true }, {}],
  );
});

test("tracks and a file for each user skip the preview", () => {
  const named = (...names) => names.map((name) => ({ name }));
  assert.equal(onlyMovement(named("a.GPX", "b.plt.gz")), true);
  assert.equal(onlyMovement(named("a.gpx", "towers.csv")), false);
  assert.equal(onlyMovement(named(...Array(40).fill("cab.txt"))), true);
});
