// How each node looks: by its place in the tree, or by the value of one field.
import { describeValue } from "./trace.js";
/** @import { Recording } from "./recording.js" */
/** @import { Trace } from "./trace.js" */
/** @import { Tree } from "./tree.js" */

/**
 * Nodes that look the same share one of these.
 * @typedef {object} Look
 * @property {string} label
 * @property {string} colour
 * @property {"circle" | "dot" | "diamond" | "ring" | "halo"} shape A dot is a small circle.
 * @property {number} rank Orders the legend and the drawing.
 */

/** @typedef {(node: number) => Look} Colouring */

// Okabe and Ito's colours, which the colour-blind can tell apart, and some more.
const PALETTE = [
  "#0072b2",
  "#e69f00",
  "#009e73",
  "#cc79a7",
  "#56b4e9",
  "#d55e00",
  "#f0e442",
  "#332288",
  "#999999",
  "#882255",
  "#99ddcc",
  "#664400",
];
// From light to dark, so the order shows in greyscale too.
const RAMP = [
  "#fbf3b0",
  "#c9e59a",
  "#86cd9c",
  "#49b0a8",
  "#2b8cb0",
  "#2a62a3",
  "#2c3a87",
  "#1b1650",
];
/** A field that ends with more numbers than this is taken for a quantity. */
const MOST_CATEGORIES = 32;
export const BLANK = "#ffffff";
export const TREE_COLOUR = "#17466e";

/**
 * Pale, so that text can stand on it.
 * @param {number} group
 */
export function ruleColour(group) {
  return `${PALETTE[group % PALETTE.length]}99`;
}

/**
 * @param {string} label
 * @param {string} colour
 * @param {number} rank
 * @param {Look["shape"]} shape
 * @returns {Look}
 */
export function makeLook(label, colour, rank, shape = "circle") {
  return { label, colour, rank, shape };
}

export const ABSENT = makeLook("not there", "#e7a3a3", -2, "dot");

/**
 * As in the SVG of a tree.
 * @param {Trace} trace
 * @param {Recording} recording
 * @param {Tree} tree
 * @returns {Colouring}
 */
export function colourByTree({ badWhen }, recording, tree) {
  const plain = makeLook(badWhen ? "good" : "lower degree", TREE_COLOUR, 0, "dot");
  const bad = makeLook("bad", "#f5b72e", 1);
  const topButGood = makeLook("good, greatest degree", BLANK, 2, "diamond");
  const top = makeLook(`${badWhen ? "bad, " : ""}greatest degree`, "#c8401a", 3, "diamond");
  return (node) => {
    const isBad = badWhen !== null && recording.value(node, badWhen[0]) === badWhen[1];
    if (tree.degree === 0 || tree.degrees[node] < tree.degree) return isBad ? bad : plain;
    return badWhen && !isBad ? topButGood : top;
  };
}

/**
 * Numbers in bands of equal width, up to `greatest`. Beyond it lie only passing values.
 * @param {number} greatest
 * @returns {(value: string) => Look}
 */
function looksInBands(greatest) {
  const width = Math.ceil((greatest + 1) / RAMP.length);
  const bands = RAMP.map((colour, i) => {
    const upTo = i + 1 < RAMP.length ? `–${(i + 1) * width - 1}` : " and up";
    return makeLook(`${i * width}${upTo}`, colour, i);
  });
  const none = makeLook("none", BLANK, -1);
  return (value) => bands[Math.min(Math.floor(Number(value) / width), bands.length - 1)] ?? none;
}

/**
 * A colour for each value. Those that the run ends with get the most distinct ones.
 * @param {string[]} lastValues
 * @param {(value: string) => string} describe
 * @returns {(value: string) => Look}
 */
function looksByValue(lastValues, describe) {
  const isBlank = (/** @type {string} */ value) => value === "-" || value === "false";
  const lasting = lastValues.filter((value) => !isBlank(value)).slice(0, PALETTE.length);
  /** @type {Map<string, Look>} */
  const looks = new Map(
    lasting.map((value, i) => [value, makeLook(describe(value), PALETTE[i], i)]),
  );
  return (value) => {
    let look = looks.get(value);
    if (look === undefined) {
      // Successive numbers get hues that lie far apart.
      const hue = [...value].reduce((sum, c) => (sum * 10 + c.charCodeAt(0) * 137) % 360, 0);
      look = isBlank(value)
        ? makeLook(value, BLANK, -1)
        : makeLook(describe(value), `hsl(${hue} 55% ${hue % 2 ? 72 : 52}%)`, PALETTE.length);
      looks.set(value, look);
    }
    return look;
  };
}

/**
 * @param {Trace} trace
 * @param {Recording} recording
 * @param {number} field
 * @returns {Colouring}
 */
export function colourByField(trace, recording, field) {
  const atEnd = Array.from({ length: trace.nodeCount }, (_, node) =>
    recording.value(node, field, recording.endCells),
  );
  const lastValues = [...new Set(atEnd)].sort(new Intl.Collator("en", { numeric: true }).compare);
  const numbers = lastValues.filter((value) => value !== "-");
  const isQuantity =
    numbers.length > MOST_CATEGORIES &&
    !trace.identityFields.includes(field) &&
    numbers.every((value) => /^(0|[1-9]\d{0,9})$/.test(value));
  const lookOf = isQuantity
    ? looksInBands(Number(numbers.at(-1)))
    : looksByValue(lastValues, (value) => describeValue(trace, field, value));
  return (node) => lookOf(recording.value(node, field));
}

/**
 * The field that tells most about a protocol without a tree: the one that changes most often.
 * @param {Recording} recording
 */
export function busiestField({ changesByField }) {
  return changesByField.indexOf(Math.max(...changesByField));
}
