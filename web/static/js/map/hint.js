/** @import { App } from "../core/app.js" */
import { byId } from "../ui/dom.js";

const welcome = matchMedia("(pointer: coarse)").matches
  ? "Tap a user, then drag it, and watch the allocation follow."
  : "Drag any user, and watch the allocation follow.";

/**
 * One line on what the active tool does. It leaves the map once the tool has been used.
 * @param {App} app
 */
export function install({ controls, tools, doc }) {
  const hint = controls.register("hint", "Hint", byId("hint"));
  const followed = new Set();
  function show() {
    hint.textContent = tools.current?.hint ?? welcome;
    hint.hidden =
      followed.has(hint.textContent) || doc.locked.get() !== "" || (hint.textContent === welcome && !doc.users.size);
  }
  doc.stepping.on(() => {
    followed.add(welcome).add(hint.textContent);
    show();
  });
  doc.changed.on(({ edit }) => edit || show());
  doc.locked.on(show);
  tools.active.watch(show);
}
