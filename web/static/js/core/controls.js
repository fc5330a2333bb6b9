/** The parts of the page that an embed or a lab may hide, by name. Addresses hold the names, so they are kept for good. */
export class Controls {
  /** @type {Map<string, {label: string, elements: HTMLElement[]}>} */
  #controls = new Map();
  /** @type {Set<string>} */
  #hidden = new Set();

  /**
   * Several elements may share a name.
   * @template {HTMLElement} E
   * @param {string} name
   * @param {string} label
   * @param {E} element
   */
  register(name, label, element) {
    const control = this.#controls.get(name) ?? { label, elements: [] };
    this.#controls.set(name, control);
    control.elements.push(element);
    element.toggleAttribute("data-withheld", this.#hidden.has(name));
    return element;
  }

  list() {
    return [...this.#controls].map(([name, { label }]) => ({ name, label }));
  }

  /**
   * Hides these controls, also those that register later, and shows all others.
   * @param {Iterable<string>} names
   */
  hide(names) {
    this.#hidden = new Set(names);
    for (const [name, { elements }] of this.#controls) {
      for (const element of elements) element.toggleAttribute("data-withheld", this.#hidden.has(name));
    }
  }

  /** @param {string} name */
  isHidden(name) {
    return this.#hidden.has(name);
  }
}
