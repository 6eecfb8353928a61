// The steps that are worth going to: faults, turns of legality, a loop, and the phases.
import { byId, counted, grouped, make, makeButton } from "./dom.js";
/** @import { Run } from "./run.js" */

/**
 * @typedef {object} Moment
 * @property {number} step
 * @property {string} text
 * @property {number[]} [nodes] For a fault: where it struck.
 */

const MOMENTS_LISTED = 2000;

/**
 * @param {Run} run
 * @param {number} step
 * @returns {Moment}
 */
function faultAt(run, step) {
  const moves = run.registers.movesOf(step);
  const events = moves.filter((move) => run.events.has(move));
  const told = events.length > 0 ? events : moves;
  const nodes = told.flatMap(
    (move) => run.events.get(move)?.slice(1).map(Number) ?? run.registers.moveNode[move],
  );
  const texts = told
    .slice(0, 3)
    .map((move, i) => run.describeEvent(move) ?? `corrupt ${run.titles[nodes[i]]}`);
  if (told.length > texts.length) texts.push(counted(told.length - texts.length, "other fault"));
  return { step, text: texts.join(", "), nodes };
}

/** @param {Run} run */
export function eventsOf(run) {
  const { stepCount, loopStart } = run.trace;
  /** @type {Moment[]} */
  const events = [];
  for (let step = 1; step <= stepCount; step++) {
    if (run.isFault(step)) events.push(faultAt(run, step));
  }
  run.playback.legalityFlips.forEach((step, i) => {
    if (i % 2 === 0) events.push({ step, text: `The state ${step ? "becomes" : "is"} legal` });
    else if (!run.isFault(step)) events.push({ step, text: "The state is no longer legal" });
  });
  if (loopStart !== null) {
    events.push({ step: loopStart, text: "The loop begins" });
    events.push({ step: stepCount, text: `Back in the state of step ${grouped(loopStart)}` });
  }
  return events.sort((a, b) => a.step - b.step);
}

/**
 * The run has the phases that most of its nodes come to be in. Each is dated from its first node.
 * @param {Run} run At its start.
 */
export function phasesOf({ registers, nodes, display: { phase: field } }) {
  /** @type {Moment[]} */
  const phases = [];
  if (field < 0) return phases;
  /** @type {Map<string, {count: number, since: number}>} */
  const tallies = new Map();
  const held = nodes.map(() => ({ count: Infinity, since: 0 }));
  /** @type {(step: number, node: number, text: string) => void} */
  const enter = (step, node, text) => {
    const tally = tallies.get(text) ?? { count: 0, since: 0 };
    held[node].count--;
    tallies.set(text, (held[node] = tally));
    if (tally.count++ === 0) tally.since = step;
    const last = phases.at(-1);
    if (2 * tally.count <= nodes.length || last?.text === text) return;
    phases.push({ step: tally.since > (last?.step ?? -1) ? tally.since : step, text });
  };
  for (const node of nodes) enter(0, node, registers.value(node, field));
  registers.forEachChange(field, enter);
  return phases;
}

/**
 * The last of the moments that has come by this step.
 * @param {Moment[]} moments
 * @param {number} step
 */
export function momentAt(moments, step) {
  const next = moments.findIndex((moment) => moment.step > step);
  return /** @type {Moment | undefined} */ (moments[(next < 0 ? moments.length : next) - 1]);
}

export class MomentList {
  /** @type {Element | undefined} */
  #current;

  /**
   * @param {string} id
   * @param {Moment[]} moments
   * @param {(moment: Moment) => void} jump
   */
  constructor(id, moments, jump) {
    this.moments = moments;
    this.list = byId(id);
    for (const moment of moments.slice(0, MOMENTS_LISTED)) {
      const button = makeButton(() => jump(moment), make("i", grouped(moment.step)), moment.text);
      button.classList.toggle("fault", moment.nodes !== undefined);
      this.list.append(make("li", button));
    }
    const more = moments.length - MOMENTS_LISTED;
    if (more > 0) this.list.append(make("li", `and ${grouped(more)} more; ↓ goes on to them`));
  }

  /** @param {number} step */
  show(step) {
    const moment = momentAt(this.moments, step);
    const item = moment && this.list.children[this.moments.indexOf(moment)];
    if (item === this.#current) return;
    this.#current?.classList.remove("current");
    this.#current = item;
    if (!(item instanceof HTMLElement)) return;
    item.classList.add("current");
    this.list.scrollTop = item.offsetTop - this.list.clientHeight / 2;
  }
}
