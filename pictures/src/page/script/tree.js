// The tree that the registers hold now, by the same rules as tree_follower.h.
import { counted } from "./dom.js";
/** @import { Run } from "./run.js" */

const [UNSEEN, LOOPED] = [-2, -1];

export class Tree {
  /** The greatest of `degrees`. */
  degree = 0;
  depth = 0;
  rootCount = 0;
  hasLoop = false;
  /** Whether each component has one tree. Only then are its degree and depth worth telling. */
  spans = false;

  /**
   * @param {Run} run
   * @param {number} field
   */
  constructor(run, field) {
    this.run = run;
    this.field = field;
    /** Each node's parent, or -1 if its pointer names no neighbour. */
    this.parents = new Int32Array(run.trace.nodeCount);
    this.degrees = new Int32Array(run.trace.nodeCount);
  }

  update() {
    const { parents, degrees, run } = this;
    for (const node of run.nodes) parents[node] = run.target(node, this.field);
    degrees.fill(0);
    this.degree = this.rootCount = 0;
    parents.forEach((parent, node) => {
      if (parent < 0 && run.topology.has(node)) this.rootCount++;
      if (parent < 0 || (parents[parent] === node && parent < node)) return;
      this.degree = Math.max(this.degree, ++degrees[node], ++degrees[parent]);
    });
    const roots = this.#findRoots();
    this.hasLoop = roots.includes(LOOPED);
    const isWithinTree = (/** @type {number[]} */ [u, v]) =>
      roots[u] === roots[v] || !run.topology.has(u, v);
    this.spans = !this.hasLoop && (this.rootCount <= 1 || run.network.edges.every(isWithinTree));
  }

  describe() {
    const kind = this.rootCount > 1 ? "forest" : "tree";
    if (this.spans) return `${kind} of degree ${this.degree}, depth ${this.depth}`;
    return `no spanning tree: ${counted(this.rootCount, "root")}${this.hasLoop ? ", a loop" : ""}`;
  }

  /** The root that each node's parents lead to. Sets the depth as well. */
  #findRoots() {
    const { parents } = this;
    const roots = new Int32Array(parents.length).fill(UNSEEN);
    const depths = new Int32Array(parents.length);
    const line = [];
    this.depth = 0;
    for (let start = 0; start < parents.length; start++) {
      for (let node = start; node >= 0 && roots[node] === UNSEEN; node = parents[node]) {
        roots[node] = LOOPED;
        line.push(node);
      }
      for (let node = line.pop(); node !== undefined; node = line.pop()) {
        const parent = parents[node];
        roots[node] = parent < 0 ? node : roots[parent];
        depths[node] = parent < 0 ? 0 : depths[parent] + 1;
        this.depth = Math.max(this.depth, depths[node]);
      }
    }
    return roots;
  }
}
