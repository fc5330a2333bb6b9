/** @typedef {{left: number, top: number, right: number, bottom: number}} Bounds in CSS pixels */

/** The side of a cell, in device pixels. */
const cell = 16;

/** The parts of a canvas that must be drawn again, as cells of a grid. */
export class Damage {
  #columns;
  #rows;
  #cells;
  #scale = devicePixelRatio / cell;

  /** @param {{width: number, height: number}} canvas */
  constructor({ width, height }) {
    this.#columns = Math.ceil(width / cell);
    this.#rows = Math.ceil(height / cell);
    this.#cells = new Uint8Array(this.#columns * this.#rows);
  }

  /** The share of the canvas that is damaged. */
  get share() {
    return this.#cells.reduce((sum, damaged) => sum + damaged, 0) / this.#cells.length;
  }

  addAll() {
    this.#cells.fill(1);
  }

  /** @param {Bounds} bounds */
  add(bounds) {
    this.#someCell(bounds, (index) => {
      this.#cells[index] = 1;
      return false;
    });
  }

  /** @param {Bounds} bounds */
  touches(bounds) {
    return this.#someCell(bounds, this.#isDamaged);
  }

  /** The damaged cells, in device pixels. */
  outline() {
    const path = new Path2D();
    for (let row = 0; row < this.#rows; row++) {
      const cells = this.#cells.subarray(row * this.#columns, (row + 1) * this.#columns);
      for (let first = cells.indexOf(1), end = 0; first >= 0; first = cells.indexOf(1, end)) {
        for (end = first; cells[end]; ) end++;
        path.rect(first * cell, row * cell, (end - first) * cell, cell);
      }
    }
    return path;
  }

  /** @param {number} index */
  #isDamaged = (index) => this.#cells[index] === 1;

  /**
   * @param {Bounds} bounds
   * @param {(index: number) => boolean} test
   */
  #someCell({ left, top, right, bottom }, test) {
    const scale = this.#scale;
    const firstColumn = Math.max(0, Math.floor(left * scale));
    const lastColumn = Math.min(this.#columns - 1, Math.floor(right * scale));
    const lastRow = Math.min(this.#rows - 1, Math.floor(bottom * scale));
    for (let row = Math.max(0, Math.floor(top * scale)); row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++)
        if (test(row * this.#columns + column)) return true;
    }
    return false;
  }
}
