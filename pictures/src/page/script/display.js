// How the protocol is to be seen: what it says itself, and defaults for the rest.
import { nodeOf } from "./trace.js";
/** @import { Run } from "./run.js" */

/**
 * As display.h, with each field as its index.
 * @typedef {object} Display
 * @property {number[]} values The fields that matter and are no edges. The first colours the nodes.
 * @property {number[]} order All fields, with those that matter first.
 * @property {number} phase Or -1.
 * @property {number[]} edges
 * @property {string[]} token
 */

/** In a register with no more fields than this, all matter. */
const FEW_FIELDS = 6;

/**
 * Fields that end up naming only neighbours. An identity such as a leader's is no edge.
 * @param {Run} run
 */
function pointersOf({ trace, registers, topology }) {
  return trace.identityFields.filter((field) =>
    registers.valuesAt([trace.stepCount], field)[0].every((value, node) => {
      const named = nodeOf(trace, value);
      return value === "-" || (named >= 0 && named !== node && topology.has(node, named));
    }),
  );
}

/**
 * @param {Run} run At its start, and with all links there.
 * @returns {Display}
 */
export function displayOf(run) {
  const { fields, parentField } = run.trace;
  const said = run.playback.display;
  const indices = (/** @type {string[]} */ names) =>
    names.map((name) => fields.indexOf(name)).filter((field) => field >= 0);
  const isSmall = fields.length <= FEW_FIELDS;
  const edges = indices(said.edges);
  if (edges.length === 0 && isSmall) edges.push(...pointersOf(run));
  if (parentField !== null && !edges.includes(parentField)) edges.unshift(parentField);

  const { changesByField } = run.registers;
  const busiest = [...fields.keys()]
    .filter((field) => !edges.includes(field))
    .sort((a, b) => changesByField[b] - changesByField[a]);
  const shown = indices(said.fields);
  const phase = fields.indexOf(said.phase);
  const values = shown.length > 0 ? shown : busiest.slice(0, isSmall ? FEW_FIELDS : 1);
  const first = [...shown, ...(isSmall ? [] : edges), ...indices([said.phase])];
  return {
    values: values.filter((field) => !edges.includes(field)),
    order: [...new Set([...first, ...fields.keys()])],
    phase,
    edges,
    token: said.token,
  };
}
