// An instance in the browser. It arrives once; after that only orderings travel.
import { bytesOf, positionsOf } from "../common/orders.js";

/** @typedef {import("../common/orders.js").Order} Order */
/** @type {Record<string, any>} */
const TYPES = {
  u1: Uint8Array,
  i1: Int8Array,
  u2: Uint16Array,
  i2: Int16Array,
  i4: Int32Array,
  f8: Float64Array,
};

/** @param {ArrayBuffer} buffer As `packing.packed_matrix` writes it. */
export function unpackedMatrix(buffer) {
  let start = 4 + new DataView(buffer).getUint32(0, true);
  const header = JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 4, start - 4)));
  const arrays = header.arrays.map((/** @type {[string, number]} */ [type, length]) => {
    const array = new TYPES[type](buffer, start, length);
    start += 8 * Math.ceil(array.byteLength / 8);
    return array;
  });
  return arrays.length > 1
    ? new Graph(header.labels, arrays)
    : new Matrix(header.labels, arrays[0]);
}

export class Matrix {
  /** @param {string[]} labels @param {ArrayLike<number>} entries Row by row. */
  constructor(labels, entries) {
    this.labels = labels;
    this.n = labels.length;
    this.entries = entries;
    this.whole = !(entries instanceof Float64Array);
    let [total, least, most] = [0, 0, 0];
    for (let k = 0; k < this.entries.length; k++) {
      const entry = this.entries[k];
      total += entry;
      if (entry < least) least = entry;
      if (entry > most) most = entry;
    }
    this.total = total;
    /** @type {number | undefined} */
    this.knownBound = undefined;
    this.negative = least < 0;
    this.largest = Math.max(most, -least);
  }

  /** Where in `entries` a cell is, or −1. @param {number} row @param {number} column */
  index(row, column) {
    return row * this.n + column;
  }

  /** The index of an entry's mirror image. @param {number} index */
  opposite(index) {
    return (index % this.n) * this.n + Math.floor(index / this.n);
  }

  /** @param {number} row @param {number} column */
  at(row, column) {
    return this.entries[this.index(row, column)] ?? 0;
  }

  /** What `item` gains by passing `other` rightwards. @param {number} item @param {number} other */
  difference(item, other) {
    return this.at(other, item) - this.at(item, other);
  }

  /** @param {Order} order */
  fitness(order) {
    const { n, entries } = this;
    let sum = 0;
    for (let p = 0; p < n; p++) {
      const row = order[p] * n;
      for (let q = p + 1; q < n; q++) sum += entries[row + order[q]];
    }
    return sum;
  }

  /** The sum of the larger entry of every pair, which no fitness exceeds. */
  get bound() {
    this.knownBound ??= this.sumOfLargerEntries();
    return this.knownBound;
  }

  sumOfLargerEntries() {
    const { entries } = this;
    let sum = 0;
    for (let k = 0; k < entries.length; k++) {
      const opposite = this.opposite(k);
      // A pair is counted at the later of its entries. In a graph, it may have only one.
      if (opposite < k) sum += Math.max(entries[k], entries[opposite] ?? 0);
    }
    return sum;
  }

  /** The gain of moving `item` to each position. @param {Order} order @param {number} item */
  insertGains(order, item) {
    const p = order.indexOf(item);
    const gains = new Float64Array(this.n);
    for (let q = p + 1; q < this.n; q++) gains[q] = gains[q - 1] + this.difference(item, order[q]);
    for (let q = p - 1; q >= 0; q--) gains[q] = gains[q + 1] - this.difference(item, order[q]);
    return this.cleaned(gains);
  }

  /** The gain of swapping `item` with each position's. @param {Order} order @param {number} item */
  swapGains(order, item) {
    const p = positionsOf(order)[item];
    const gains = this.insertGains(order, item);
    for (let q = 0; q < this.n; q++) {
      // The other item goes the opposite way, past all those between the two.
      for (let k = p + 1; k < q; k++) gains[q] -= this.difference(order[q], order[k]);
      for (let k = q + 1; k < p; k++) gains[q] += this.difference(order[q], order[k]);
    }
    return this.cleaned(gains);
  }

  /** Decimals that cancel leave a trace, which would show as a gain. @param {Float64Array} sums */
  cleaned(sums) {
    const noise = this.whole ? 0 : 1e-14 * this.largest;
    return sums.map((sum) => (Math.abs(sum) <= noise ? 0 : sum));
  }
}

/** A sparse matrix, whose `entries` are only those of its arcs. */
export class Graph extends Matrix {
  /** @param {string[]} labels @param {ArrayLike<number>[]} arrays */
  constructor(labels, [tails, heads, components, entries]) {
    super(labels, entries);
    this.tails = tails;
    this.heads = heads;
    this.components = components;
    /** Row i's arcs are from starts[i] to starts[i + 1]. */
    this.starts = new Uint32Array(this.n + 1);
    for (let k = 0; k < tails.length; k++) this.starts[tails[k] + 1]++;
    for (let i = 0; i < this.n; i++) this.starts[i + 1] += this.starts[i];
  }

  /** @param {number} row @param {number} column */
  index(row, column) {
    let [low, high] = [this.starts[row], this.starts[row + 1]];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.heads[middle] === column) return middle;
      if (this.heads[middle] < column) low = middle + 1;
      else high = middle;
    }
    return -1;
  }

  /** @param {number} index */
  opposite(index) {
    return this.index(this.heads[index], this.tails[index]);
  }

  /** @param {Order} order */
  fitness(order) {
    const { tails, heads, entries } = this;
    const positions = positionsOf(order);
    let sum = 0;
    for (let k = 0; k < entries.length; k++) {
      if (positions[tails[k]] < positions[heads[k]]) sum += entries[k];
    }
    return sum;
  }

  /** The spans of the strong components that have cycles and stand together.
   * @param {Order} order */
  blocks(order) {
    const sizes = new Uint32Array(this.n);
    for (const item of order) sizes[this.components[item]]++;
    const spans = [];
    for (let [start, stop] = [0, 1]; stop <= this.n; stop++) {
      const own = this.components[order[start]];
      if (stop < this.n && this.components[order[stop]] === own) continue;
      if (sizes[own] > 1 && stop - start === sizes[own]) spans.push([start, stop]);
      start = stop;
    }
    return spans;
  }
}

/** @param {string} packed As `packing.inline_matrix` writes it. */
export function matrixFrom(packed) {
  return unpackedMatrix(bytesOf(packed).buffer);
}
