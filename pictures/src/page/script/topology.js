// Which of the network's nodes and links are there at a step, as events add and remove them.
/** @import { Network } from "./trace.js" */

export class Topology {
  /** How many of the network's `toggles` have happened. */
  #made = 0;
  /** @type {Set<number>} */
  #present = new Set();
  /** @type {Map<number, [number, number]>} The links and nodes that were there, and are not. */
  lost = new Map();

  /** @param {Network} network */
  constructor(network) {
    this.network = network;
    for (const node of network.names.keys()) this.#present.add(this.#key(node, node));
    for (const [u, v] of network.edges) this.#present.add(this.#key(u, v));
  }

  /**
   * Returns whether anything has changed.
   * @param {number} step
   */
  seek(step) {
    const { toggles } = this.network;
    const before = this.#made;
    while (toggles[this.#made]?.[0] <= step) this.#toggle(toggles[this.#made++]);
    while (toggles[this.#made - 1]?.[0] > step) this.#toggle(toggles[--this.#made]);
    if (this.#made === before) return false;
    this.lost.clear();
    for (const [when, u, v] of toggles.slice(0, this.#made)) {
      if (when > 0 && !this.has(u, v)) this.lost.set(this.#key(u, v), [u, v]);
    }
    return true;
  }

  /**
   * Whether u and v are linked, or the node u is there.
   * @param {number} u
   */
  has(u, v = u) {
    return (u === v && this.#made === 0) || this.#present.has(this.#key(u, v));
  }

  /** @param {number} node */
  hasLost(node) {
    return this.lost.has(this.#key(node, node));
  }

  /** @param {[number, number, number]} toggle */
  #toggle([, u, v]) {
    const key = this.#key(u, v);
    if (!this.#present.delete(key)) this.#present.add(key);
  }

  /**
   * @param {number} u
   * @param {number} v
   */
  #key(u, v) {
    return Math.min(u, v) * this.network.names.length + Math.max(u, v);
  }
}
