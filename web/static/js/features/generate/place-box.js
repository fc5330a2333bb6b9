/** @import { App } from "../../core/app.js" */
/** @import { Place } from "../../types/places.js" */
/** @import { Wishes } from "./index.js" */
import { el, fill } from "../../ui/dom.js";
import { button, field } from "../../ui/fields.js";
import { getJSON, isAbort, messageOf } from "../../ui/http.js";
import { goTo } from "./anywhere.js";
import { coordinatesIn } from "./coordinates.js";

/**
 * Takes the map to coordinates or a named place. Nominatim allows no search while typing.
 * @param {App} app
 * @param {Wishes} wishes
 */
export function placeBox(app, wishes) {
  const { placeSearch } = app.boot;
  const placeholder = placeSearch ? "Lisbon, or 38.71, -9.14" : "38.71, -9.14";
  const label = placeSearch ? "Place name, or latitude and longitude" : "Latitude and longitude";
  const box = field(
    label,
    el("input", { type: "text", placeholder, maxlength: 200, autocomplete: "off", enterkeyhint: "go" }),
  );
  const results = el("div", { class: "stack place-results", role: "status" });
  let searching = new AbortController();

  async function search() {
    const text = box.input.value.trim();
    const at = coordinatesIn(text);
    if (at) return goTo(app, wishes, { name: "", lon: at[0], lat: at[1] });
    if (!placeSearch) throw new Error("This server does not look up names. Type coordinates, such as 38.71, -9.14.");
    if (!text) throw new Error("Type a place's name, or its coordinates.");
    fill(results, el("p", { class: "muted small" }, "Searching…"));
    /** @type {Place[]} */
    const found = await getJSON(`/api/v1/places?${new URLSearchParams({ q: text })}`, { signal: searching.signal });
    if (found.length === 0) throw new Error(`No place called “${text}” was found.`);
    const choices = found.map((place) => button(place.name, () => choose(place)));
    /** @param {Place} chosen */
    function choose(chosen) {
      for (const [i, place] of found.entries()) choices[i].ariaPressed = String(place === chosen);
      goTo(app, wishes, chosen);
    }
    const credit = el(
      "a",
      { href: "https://www.openstreetmap.org/copyright", target: "_blank" },
      "© OpenStreetMap contributors",
    );
    fill(
      results,
      el("div", { class: "choices small" }, choices),
      el("p", { class: "muted small" }, "Found by Nominatim, ", credit),
    );
    choose(found[0]);
  }

  /** @param {Event} event */
  function onsubmit(event) {
    event.preventDefault();
    searching.abort();
    searching = new AbortController();
    box.setError("");
    fill(results);
    search().catch((error) => {
      if (isAbort(error)) return;
      fill(results);
      box.setError(messageOf(error));
    });
  }
  return [
    el("form", { class: "field-and-button", onsubmit }, box.element, el("button", { type: "submit" }, "Go")),
    results,
  ];
}
