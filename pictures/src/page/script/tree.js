// The tree that the registers hold now, by the same rules as tree_follower.h.
import { nodeOf } from "./trace.js";
/** @import { Recording } from "./recording.js" */
/** @import { Topology } from "./topology.js" */
/** @import { Trace } from "./trace.js" */

export class Tree {
  /** The greatest of `degrees`. */
  degree = 0;

  /**
   * @param {Trace} trace
   * @param {number} parentField
   */
  constructor(trace, parentField) {
    this.trace = trace;
    this.parentField = parentField;
    /** Each node's parent, or -1 if its pointer names no neighbour. */
    this.parents = new Int32Array(trace.nodeCount).fill(-1);
    this.degrees = new Int32Array(trace.nodeCount);
  }

  /**
   * @param {Recording} recording
   * @param {Topology} topology
   */
  update(recording, topology) {
    const { parents, degrees } = this;
    for (let node = 0; node < parents.length; node++) {
      const named = nodeOf(this.trace, recording.value(node, this.parentField));
      parents[node] = named >= 0 && named !== node && topology.has(node, named) ? named : -1;
    }
    degrees.fill(0);
    this.degree = 0;
    parents.forEach((parent, node) => {
      if (parent < 0 || (parents[parent] === node && parent < node)) return;
      this.degree = Math.max(this.degree, ++degrees[node], ++degrees[parent]);
    });
  }
}
