// The data that page.cc puts into the page. Nodes are numbered from 0, and node v has the identity
// v + 1. All text in it comes from outside, and must never be taken for markup.

/**
 * @typedef {object} Trace
 * @property {string} protocol
 * @property {string[]} rules
 * @property {number[]} ruleGroups For each rule; the chart has a colour for each group.
 * @property {string[]} fields
 * @property {number[]} identityFields
 * @property {number | null} parentField
 * @property {[number, string] | null} badWhen A node is bad while this field has this value.
 * @property {number} nodeCount
 * @property {number} edgeCount
 * @property {number} stepCount
 * @property {number | null} loopStart The last state is also the one after this step.
 * @property {number[]} movesByRule
 * @property {[string, string][]} summary
 * @property {ChartData} chart
 * @property {string} passedLimit Why there is no playback, as in "5,000 nodes".
 * @property {Playback | null} playback
 */

/**
 * The arrays have an entry for each span of steps; see timeline.h.
 * @typedef {object} ChartData
 * @property {number} stepsInSpan
 * @property {number | null} startDegree Each degree is null if there is no spanning tree.
 * @property {number | null} endDegree
 * @property {(number | null)[]} degree
 * @property {number[]} active
 * @property {boolean[]} fault
 * @property {number[][]} movesByGroup
 */

/**
 * @typedef {object} Playback
 * @property {Network} network
 * @property {{fields: string[], phase: string, edges: string[], token: string[]}} display
 * @property {[number, string, number, number][]} events Each move that changed the graph, its verb,
 *   and the ends of its link. A node stands as both ends.
 * @property {Packed} registers
 * @property {Packed | null} enabled For this and the next, see Judgement in page.h.
 * @property {number[]} legalityFlips
 */

/**
 * See recording.h.
 * @typedef {object} Packed
 * @property {number} moveCount Faults too.
 * @property {number} changeCount
 * @property {string[]} values
 * @property {string} packed
 */

/**
 * @typedef {object} Network
 * @property {string[]} names
 * @property {string[]} labels These may repeat. A node without one has its name.
 * @property {number[]} x From 0.
 * @property {number[]} y From 0, downwards.
 * @property {number} spacing The room that a typical node has.
 * @property {[number, number][]} edges All that are ever there.
 * @property {[number, number, number][]} toggles The step in which a link came or went, and its
 *   ends. A node stands as both ends, and step 0 takes away what is not there at the start.
 * @property {[string, string[]][]} inputs Each one's name, and its values by node.
 * @property {[string, string[]][]} weights The same, by edge.
 * @property {number[] | null} caps
 */

/** @returns {Trace} */
export function readTrace() {
  return JSON.parse(document.getElementById("trace")?.textContent ?? "");
}

/**
 * The node that has this identity, or -1.
 * @param {Trace} trace
 * @param {string} identity
 */
export function nodeOf(trace, identity) {
  return /^\d+$/.test(identity) && Number(identity) <= trace.nodeCount ? Number(identity) - 1 : -1;
}

/**
 * For a field of a OneOf, such as `state.probe.reach`: the field of its tag, `state`, and the value
 * under which it is live, `probe`. Null for any other field.
 * @param {Pick<Trace, "fields">} trace
 * @param {string} name
 */
export function alternativeOf({ fields }, name) {
  const tag = fields.findIndex((other) => name.startsWith(`${other}.`));
  return tag < 0 ? null : { tag, value: name.slice(fields[tag].length + 1).split(".")[0] };
}
