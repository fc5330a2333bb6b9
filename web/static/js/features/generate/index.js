/** @import { App } from "../../core/app.js" */
import { button } from "../../ui/fields.js";
import { later } from "../../ui/refill.js";
import { toastError } from "../../ui/toast.js";

/**
 * What the form holds. It lasts while the drawer is closed.
 * @typedef {object} Wishes
 * @property {import("../../core/types.js").Recipe} recipe
 * @property {number} servers to scatter
 * @property {import("../../types/places.js").Place} [place] the last one found
 */

/**
 * New scenarios: on Melbourne's towers, scattered anywhere, or empty.
 * @param {App} app
 */
export function install(app) {
  /** @type {Wishes} */
  const wishes = { recipe: { ...app.boot.recipe }, servers: 63 };
  app.drawers.add({
    name: "generate",
    label: "Generate, in any city",
    order: 12,
    render: () => later(import("./form.js").then(({ form }) => form(app, wishes))),
  });

  const fill = () => import("./anywhere.js").then(({ scatter }) => scatter(app, wishes)).catch(toastError);
  const empty = app.notice([
    "This scenario is empty. Use the toolbar, drop files here, or ",
    button("scatter some", fill, "link"),
    ".",
  ]);
  empty.id = "empty";
  empty.hidden = true;
  app.doc.edited.on(
    () => (empty.hidden = app.doc.servers.size + app.doc.users.size > 0 || !app.drawers.offers("generate")),
  );
}
