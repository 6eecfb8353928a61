// What is to be drawn of one state: the nodes and lines of each look.
import { distinctColour, makeLook, TREE_COLOUR } from "./colouring.js";
import { FAULT } from "./recording.js";
import { nodeOf } from "./trace.js";
/** @import { Colouring, Look } from "./colouring.js" */
/** @import { Run } from "./run.js" */

/**
 * Each look with its nodes, in the order of drawing. A line takes two nodes in turn.
 * @typedef {[Look, number[]][]} Scene
 */

/** @typedef {{node: number, before: string, now: string}} NewParent */

const MOVED = makeLook("just moved", "#8fdcc3", -9, "halo");
const STRUCK = makeLook("fault", "#e58bc9", -8, "halo");
const CUT = makeLook("failed link", "#d1123f", -4, "cut");
const FORMER = makeLook("old parent", "#d97a00", -3, "former");
const ADOPTED = makeLook("new parent", "#00935f", -2, "bold");
const AWAITED = makeLook("not there yet", "#c3c8cf", -1, "dot");
const REMOVED = makeLook("removed node", CUT.colour, 100, "cross");
const ENABLED = makeLook("enabled", "#00a5c4", 101, "ring");
const ROOT = makeLook("root", "#1a1a1a", 102, "hoop");
const TOKEN = makeLook("token", "#ffc400", 103, "token");

/** More rings than this would bury the network. */
const MOST_ROOTS_RINGED = 100;

export class SceneMaker {
  /** @type {Colouring} */
  colouring = () => () => AWAITED;
  /** The parents that the present ones are compared with. */
  #old = { step: -1, values: [""] };

  /** @param {Run} run */
  constructor(run) {
    this.run = run;
    this.pointers = run.display.edges.map((field, i) => {
      const [name, colour] = [run.trace.fields[field], i ? distinctColour(i + 2) : TREE_COLOUR];
      const pair = makeLook(`${name}, both ways`, colour, -5, "pair");
      return { field, arrow: makeLook(name, colour, -6, "arrow"), pair };
    });
  }

  /**
   * The nodes whose parent is not the one that they had after an earlier step.
   * @param {number} step
   * @returns {NewParent[]}
   */
  newParents(step) {
    const { tree, registers, nodes } = this.run;
    if (tree === null || step === registers.step) return [];
    if (this.#old.step !== step)
      this.#old = { step, values: registers.valuesAt([step], tree.field)[0] };
    const { values } = this.#old;
    return nodes
      .filter((node) => values[node] !== registers.value(node, tree.field))
      .map((node) => ({ node, before: values[node], now: registers.value(node, tree.field) }));
  }

  /**
   * @param {number} since The moves after this step are shown as just made.
   * @param {NewParent[]} newParents
   * @returns {Scene}
   */
  make(since, newParents) {
    /** @type {Map<Look, number[]>} */
    const groups = new Map([[MOVED, []]]);
    const nodesOf = (/** @type {Look} */ look) => {
      const nodes = groups.get(look) ?? [];
      if (nodes.length === 0) groups.set(look, nodes);
      return nodes;
    };
    this.#addNodes(nodesOf, since);
    this.#addLines(nodesOf, newParents);
    return [...groups].sort(([a], [b]) => a.rank - b.rank);
  }

  /**
   * @param {(look: Look) => number[]} nodesOf
   * @param {number} since
   */
  #addNodes(nodesOf, since) {
    const { run } = this;
    const { firstMove, moveNode, moveRule, movesMade } = run.registers;
    /** @type {(Look | undefined)[]} */
    const halos = new Array(run.nodes.length);
    for (let move = firstMove[since]; move < movesMade; move++) {
      if (moveRule[move] === FAULT) halos[moveNode[move]] = STRUCK;
      else halos[moveNode[move]] ??= MOVED;
    }
    const lookOf = this.colouring();
    for (const node of run.nodes) {
      const [halo, rule] = [halos[node], run.enabledRule(node)];
      if (halo) nodesOf(halo).push(node);
      if (!run.topology.has(node)) {
        nodesOf(run.topology.hasLost(node) ? REMOVED : AWAITED).push(node);
        continue;
      }
      nodesOf(lookOf(node)).push(node);
      if (rule) nodesOf(run.display.token.includes(rule) ? TOKEN : ENABLED).push(node);
      if (run.tree?.parents[node] === -1 && run.tree.rootCount <= MOST_ROOTS_RINGED)
        nodesOf(ROOT).push(node);
    }
  }

  /**
   * @param {(look: Look) => number[]} nodesOf
   * @param {NewParent[]} newParents
   */
  #addLines(nodesOf, newParents) {
    const { run } = this;
    for (const { field, arrow, pair } of this.pointers) {
      const targets =
        field === run.tree?.field ? run.tree.parents : run.nodes.map((v) => run.target(v, field));
      targets.forEach((target, node) => {
        if (target >= 0 && targets[target] !== node) nodesOf(arrow).push(node, target);
        else if (target > node) nodesOf(pair).push(node, target);
      });
    }
    for (const [u, v] of run.topology.lost.values()) {
      if (u !== v) nodesOf(CUT).push(u, v);
    }
    for (const { node, before } of newParents) {
      const [old, parent] = [nodeOf(run.trace, before), run.tree?.parents[node] ?? -1];
      if (old >= 0 && old !== node && run.topology.has(node, old)) nodesOf(FORMER).push(node, old);
      if (parent >= 0) nodesOf(ADOPTED).push(node, parent);
    }
  }
}
