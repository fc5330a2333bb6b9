import { download } from "../ui/download.js";
import { button } from "../ui/fields.js";
import { request } from "../ui/http.js";
import { toastError } from "../ui/toast.js";
import { api } from "./types.js";

/**
 * Fetches one of an experiment's files. Unlike a link, it can say why there is none.
 * @param {string} id
 * @param {string} name
 * @param {string} label
 * @param {"" | "link"} [style]
 */
export function downloadButton(id, name, label, style = "") {
  const control = button(label, save, style);
  control.setAttribute("aria-label", label === name ? `Download ${name}` : `${label}: download ${name}`);

  async function save() {
    if (control.ariaBusy === "true") return;
    control.ariaBusy = "true";
    try {
      const content = await (await request(`${api}/${id}/files/${name}`)).blob();
      download(name, content, content.type);
    } catch (error) {
      toastError(error);
    }
    control.ariaBusy = "false";
  }
  return control;
}
