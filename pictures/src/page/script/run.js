// All that is known of the run at one step, and the means to go to any other.
import { displayOf } from "./display.js";
import { FAULT, Recording } from "./recording.js";
import { Topology } from "./topology.js";
import { nodeOf } from "./trace.js";
import { Tree } from "./tree.js";
/** @import { Playback, Trace } from "./trace.js" */

export class Run {
  /** @type {Map<string, number>} What `nodeOf` has said, since each frame asks again. */
  #named = new Map();

  /**
   * @param {Trace} trace
   * @param {Playback} playback
   */
  static async load(trace, playback) {
    const registers = await Recording.unpack(trace, playback.registers);
    const enabled =
      playback.enabled && (await Recording.unpack({ ...trace, fields: [""] }, playback.enabled));
    return new Run(trace, playback, registers, enabled);
  }

  /**
   * @param {Trace} trace
   * @param {Playback} playback
   * @param {Recording} registers
   * @param {Recording | null} enabled
   */
  constructor(trace, playback, registers, enabled) {
    this.trace = trace;
    this.playback = playback;
    this.network = playback.network;
    this.registers = registers;
    this.enabled = enabled;
    this.nodes = [...this.network.names.keys()];
    this.topology = new Topology(this.network);
    this.tree = trace.parentField === null ? null : new Tree(this, trace.parentField);
    this.events = new Map(playback.events.map(([move, ...event]) => [move, event]));
    /** @type {import("./display.js").Display} */
    this.display = displayOf(this);
    /** What each node is called. */
    this.titles = this.#chooseTitles();
  }

  #chooseTitles() {
    const { labels } = this.network;
    // A summary that lists the names, as a counterexample's does, calls nodes by their identities.
    if (this.trace.summary.some(([key]) => key === "names"))
      return labels.map((label, node) => `${node + 1} (named ${label})`);
    /** @type {Map<string, number>} */
    const uses = new Map();
    for (const label of labels) uses.set(label, (uses.get(label) ?? 0) + 1);
    return labels.map((label, node) => (uses.get(label) === 1 ? label : this.fullTitle(node)));
  }

  get step() {
    return this.registers.step;
  }

  /** Null if the protocol was not asked. */
  get isLegal() {
    const flips = this.playback.legalityFlips.filter((step) => step <= this.step);
    return this.enabled && flips.length % 2 === 1;
  }

  /**
   * Returns whether links or nodes have come or gone.
   * @param {number} step
   */
  seek(step) {
    this.registers.seek(step);
    this.enabled?.seek(step);
    const rewired = this.topology.seek(step);
    this.tree?.update();
    return rewired;
  }

  /** @param {number} node */
  fullTitle(node) {
    const { names, labels } = this.network;
    return labels[node] === names[node] ? names[node] : `${labels[node]} (${names[node]})`;
  }

  /**
   * Empty if there is none, or the protocol was not asked.
   * @param {number} node
   */
  enabledRule(node) {
    return this.enabled?.value(node, 0) ?? "";
  }

  /**
   * The neighbour that a node's field names, or -1.
   * @param {number} node
   * @param {number} field
   */
  target(node, field) {
    const value = this.registers.value(node, field);
    let named = this.#named.get(value);
    if (named === undefined) this.#named.set(value, (named = nodeOf(this.trace, value)));
    return named >= 0 && named !== node && this.topology.has(node, named) ? named : -1;
  }

  /**
   * A field's value for reading. An identity becomes its node's title.
   * @param {number} field
   * @param {string} value
   */
  describe(field, value) {
    if (value === "-" || !this.trace.identityFields.includes(field)) return value;
    return this.titles[nodeOf(this.trace, value)] ?? `id ${value} (no node)`;
  }

  /**
   * Such as "remove-link Paris – Lyon". Undefined if the move is no event.
   * @param {number} move
   */
  describeEvent(move) {
    const event = this.events.get(move);
    if (event === undefined) return undefined;
    const [verb, ...ends] = event;
    return `${verb} ${[...new Set(ends)].map((node) => this.titles[node]).join(" – ")}`;
  }

  /** @param {number} step */
  isFault(step) {
    const { moveRule, firstMove } = this.registers;
    return step > 0 && moveRule[firstMove[step - 1]] === FAULT;
  }
}
