// The tree that the registers hold now, by the same rules as tree_follower.h.
import { nodeOf } from "./trace.js";
/** @import { Recording } from "./recording.js" */
/** @import { Network, Trace } from "./trace.js" */

export class Tree {
  /** The greatest of `degrees`. */
  degree = 0;

  /**
   * @param {Trace} trace
   * @param {Network} network
   * @param {number} parentField
   */
  constructor(trace, network, parentField) {
    this.trace = trace;
    this.parentField = parentField;
    /** Each node's parent, or -1 if its pointer names no neighbour. */
    this.parents = new Int32Array(trace.nodeCount).fill(-1);
    this.degrees = new Int32Array(trace.nodeCount);
    /** The values that `parents` was worked out from. */
    this.pointers = network.names.map(() => "-");
    this.neighbours = network.names.map(() => /** @type {Set<number>} */ (new Set()));
    for (const [u, v] of network.edges) {
      this.neighbours[u].add(v);
      this.neighbours[v].add(u);
    }
  }

  /** @param {Recording} recording */
  update(recording) {
    const { parents, degrees, pointers } = this;
    for (let node = 0; node < parents.length; node++) {
      const pointer = recording.value(node, this.parentField);
      if (pointer === pointers[node]) continue;
      pointers[node] = pointer;
      const parent = nodeOf(this.trace, pointer);
      parents[node] = this.neighbours[node].has(parent) ? parent : -1;
    }
    degrees.fill(0);
    this.degree = 0;
    parents.forEach((parent, node) => {
      if (parent < 0 || (parents[parent] === node && parent < node)) return;
      this.degree = Math.max(this.degree, ++degrees[node], ++degrees[parent]);
    });
  }
}
