/** @import { App } from "../core/app.js" */
import { byId, el, fill } from "../ui/dom.js";

const introduction =
  "Dots are users, and squares are edge servers with limited room: serve as many users as possible, then on as few servers as possible.";
const datasetCredit = 'Data: <a href="https://github.com/swinedge/eua-dataset">EUA dataset</a>, ACMA';

/**
 * Says what the picture shows: the scenario's name, its sender's note or else an introduction, and whose data it is.
 * @param {App} app
 */
export function install({ controls, story, doc, view }) {
  const section = controls.register("story", "Title and note", byId("story"));
  const credit = byId("panel-body").appendChild(el("p", { id: "credit", class: "muted small" }));
  const [title, words] = [el("h2"), el("p")];
  fill(section, title, words);

  function show() {
    if (title.textContent === story.name && words.textContent === (story.note || introduction)) return;
    title.textContent = story.name;
    words.textContent = story.note || introduction;
    section.classList.toggle("told", Boolean(story.title || story.note));
    document.title = story.title ? `${story.title} · EUA Lab` : "EUA Lab";
  }
  story.changed.on(show);
  doc.edited.on(({ edit }) => {
    show();
    if (edit) return;
    const { source = "" } = doc.header.eua;
    // A stand-in has a notice of its own.
    credit.textContent = /stand-in/i.test(source) ? "" : source;
    view.map.attributionControl.removeAttribution(datasetCredit);
    if (source.includes("swinedge/eua-dataset")) view.map.attributionControl.addAttribution(datasetCredit);
  });
}
