import { el, svg } from "./dom.js";

/** Outlines on a 24 by 24 grid. */
export const icons = {
  select: "M6 3.5v15l4.3-3.8 2.7 5.8 2.6-1.2-2.7-5.7 5.6-.6z",
  box: "M4 8V4h4m3 0h2m3 0h4v4m0 3v2m0 3v4h-4m-3 0h-2m-3 0H4v-4m0-3v-2",
  user: "M10 11a3.5 3.5 0 1 0 0-7 3.5 3.5 0 0 0 0 7zM3 20c0-4 3-6 7-6 1.5 0 2.7.2 3.7.8M18.5 14v7M15 17.5h7",
  crowd:
    "M12 11a3 3 0 1 0 0-6 3 3 0 0 0 0 6zM6.5 20c0-4 2-6 5.5-6s5.5 2 5.5 6M5.5 7a2.5 2.5 0 0 0 0 5M2 19c0-2 .5-3.5 2.5-4M18.5 7a2.5 2.5 0 0 1 0 5M22 19c0-2-.5-3.5-2.5-4",
  server:
    "M12 11 8 21m4-10 4 10m-6.7-3h5.4M12 9h0M8.5 5.5a5 5 0 0 0 0 7m7-7a5 5 0 0 1 0 7M5.5 3a9 9 0 0 0 0 12m13-12a9 9 0 0 1 0 12",
  erase: "M9 20h11M9 20l-5.5-5.5L14 4l7 7-9 9M8.5 9.5l7 7",
  undo: "M8 5 3.5 9.5 8 14M4 9.5h10.5a5 5 0 0 1 0 10H10",
  redo: "m16 5 4.5 4.5L16 14m4-4.5H9.5a5 5 0 0 0 0 10H14",
  close: "M6 6l12 12M18 6 6 18",
  fit: "M4 9V4h5m6 0h5v5m0 6v5h-5m-6 0H4v-5",
  play: "M7 4.5v15l12-7.5z",
  pause: "M8 5v14m8-14v14",
  next: "M6 5v14l9-7zM18.5 5v14",
  previous: "M18 5v14l-9-7zM5.5 5v14",
  share: "M12 15V3.5M8 7l4-4 4 4M5 12v8h14v-8",
  rename: "M4 20h4L19.5 8.5l-4-4L4 16zM13.5 6.5l4 4",
  duplicate: "M9 9h11v11H9zM5 15H4V4h11v1",
  remove: "M4 7h16M9 7V4h6v3M6.5 7l1 13h9l1-13",
  download: "M12 4v11m-4-4 4 4 4-4M5 16v4h14v-4",
};

/** @param {string} outline */
export function icon(outline) {
  return svg("svg", { class: "icon", viewBox: "0 0 24 24", "aria-hidden": true }, svg("path", { d: outline }));
}

/**
 * @param {string} outline
 * @param {string} label
 * @param {() => void} onclick
 */
export function iconButton(outline, label, onclick) {
  return el("button", { type: "button", class: "quiet", title: label, "aria-label": label, onclick }, icon(outline));
}
