// The tree that the registers hold now, by the same rules as tree_follower.h.
import { nodeOf } from "./trace.js";
/** @import { Recording } from "./recording.js" */
/** @import { Topology } from "./topology.js" */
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
    /** The same, whether or not that link is there now. */
    this.targets = this.parents.slice();
    /** The values that `targets` was worked out from. */
    this.pointers = network.names.map(() => "-");
    this.neighbours = network.names.map(() => /** @type {Set<number>} */ (new Set()));
    for (const [u, v] of network.edges) {
      this.neighbours[u].add(v);
      this.neighbours[v].add(u);
    }
  }

  /**
   * @param {Recording} recording
   * @param {Topology} topology
   */
  update(recording, topology) {
    const { parents, degrees, pointers, targets } = this;
    for (let node = 0; node < parents.length; node++) {
      const pointer = recording.value(node, this.parentField);
      if (pointer !== pointers[node]) {
        pointers[node] = pointer;
        const named = nodeOf(this.trace, pointer);
        targets[node] = this.neighbours[node].has(named) ? named : -1;
      }
      parents[node] = targets[node] >= 0 && topology.has(node, targets[node]) ? targets[node] : -1;
    }
    degrees.fill(0);
    this.degree = 0;
    parents.forEach((parent, node) => {
      if (parent < 0 || (parents[parent] === node && parent < node)) return;
      this.degree = Math.max(this.degree, ++degrees[node], ++degrees[parent]);
    });
  }
}
