import { drag, inApp, openMap, settled } from "./support/map.js";
import { expect, test } from "./support/test.js";

/** Runs in the page: the pixels in which the map differs clearly from one that is drawn anew. */
function stalePixels({ view }) {
  const { surface, map } = view;
  const pixels = () => {
    surface.draw();
    return surface.canvas.getContext("2d").getImageData(0, 0, surface.canvas.width, surface.canvas.height).data;
  };
  const kept = pixels();
  map.panBy([40, 0], { animate: false });
  surface.draw();
  map.panBy([-40, 0], { animate: false });
  const fresh = pixels();
  let stale = 0;
  for (let i = 0; i < kept.length; i += 4) {
    const differs = (k) => Math.abs(kept[i + k] * kept[i + 3] - fresh[i + k] * fresh[i + 3]) > 60 * 255;
    if (Math.abs(kept[i + 3] - fresh[i + 3]) > 60 || [0, 1, 2].some(differs)) stale++;
  }
  return stale;
}

for (const deviceScaleFactor of [1, 1.25]) {
  test(`redrawing only what changed leaves nothing behind at scale ${deviceScaleFactor}`, async ({
    newPage,
    server,
  }) => {
    const page = await newPage({ deviceScaleFactor, viewport: { width: 1280, height: 800 } });
    await openMap(page, server.url);
    const change = (kind, id, properties) =>
      inApp(
        page,
        ({ doc }, [kind, id, properties]) => {
          const feature = doc[kind].get(id);
          doc.apply({
            [kind]: { put: [{ feature: { ...feature, properties: { ...feature.properties, ...properties } } }] },
          });
        },
        [kind, id, properties],
      );
    const edits = {
      "moving a user": () => drag(page, "u1", "s2"),
      "moving a server": () => drag(page, "s5", "u9"),
      "switching a server off": () => change("servers", "s7", { enabled: false }),
      "widening a server": () => change("servers", "s8", { radius: 200 }),
      "raising a demand above all others": () => change("users", "u3", { demand: [20, 20, 20, 20] }),
      "deleting the last user": () => inApp(page, ({ doc }) => doc.apply({ users: { remove: ["u816"] } })),
      undoing: () => inApp(page, ({ doc }) => doc.undo()),
    };
    for (const [name, edit] of Object.entries(edits)) {
      await edit();
      await settled(page);
      // Smoothing differs a little at the edge of a redrawn part. The smallest symbol has more pixels than this.
      expect(await inApp(page, stalePixels), name).toBeLessThan(6);
    }
  });
}
