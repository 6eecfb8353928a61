// How each node looks: by its place in the tree, or by the value of one field.
/** @import { Run } from "./run.js" */
/** @import { Tree } from "./tree.js" */

/**
 * Nodes or lines that look the same share one of these.
 * @typedef {object} Look
 * @property {string} label
 * @property {string} colour
 * @property {NodeShape | AroundShape | LineShape} shape
 * @property {number} rank Orders the drawing.
 */

/** @typedef {"circle" | "dot" | "diamond" | "token" | "cross"} NodeShape */
/** @typedef {"ring" | "hoop" | "halo"} AroundShape A hoop is a large ring. */
/** @typedef {"arrow" | "bold" | "pair" | "former" | "cut"} LineShape */

/**
 * Is called for each state, and gives the look of each node in it.
 * @typedef {() => (node: number) => Look} Colouring
 */

// Okabe and Ito's colours, which the colour-blind can tell apart, and some more.
const PALETTE = `#0072b2 #e69f00 #009e73 #cc79a7 #56b4e9 #d55e00 #f0e442 #332288 #999999 #882255
  #99ddcc #664400`.split(/\s+/);
// From light to dark, so the order shows in greyscale too.
const RAMP = "#fbf3b0 #c9e59a #86cd9c #49b0a8 #2b8cb0 #2a62a3 #2c3a87 #1b1650".split(" ");
export const BLANK = "#ffffff";
export const TREE_COLOUR = "#17466e";

/**
 * Past the palette, successive numbers get hues that lie far apart.
 * @param {number} i
 */
export function distinctColour(i) {
  return PALETTE[i] ?? `hsl(${(i * 137) % 360} 55% ${i % 2 ? 72 : 52}%)`;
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

/**
 * As in the SVG of a tree. Where there are caps, a degree counts from its node's.
 * @param {Run} run
 * @param {Tree} tree
 * @returns {Colouring}
 */
export function colourByTree({ trace: { badWhen }, network: { caps }, ...run }, tree) {
  const plain = makeLook(caps ? "under its cap" : "lower degree", TREE_COLOUR, 0, "dot");
  const full = makeLook("at its cap", "#9cc7e8", 1);
  const bad = makeLook("bad", "#f5b72e", 2);
  const top = makeLook(caps ? "over its cap" : "greatest degree", "#c8401a", 3, "diamond");
  const topAndBad = { ...top, label: `${top.label}, bad` };
  const excess = (/** @type {number} */ node) => tree.degrees[node] - (caps?.[node] ?? 0);
  const isBad = (/** @type {number} */ node) =>
    badWhen !== null && run.registers.value(node, badWhen[0]) === badWhen[1];
  return () => {
    const greatest = run.nodes.reduce((most, node) => Math.max(most, excess(node)), 0);
    // All nodes are bad until they are first marked.
    const isMarked = tree.spans && run.nodes.some((v) => run.topology.has(v) && !isBad(v));
    return (node) => {
      const counts = isMarked && excess(node) >= greatest - 1 && isBad(node);
      if (excess(node) >= (caps ? 1 : Math.max(1, greatest))) return counts ? topAndBad : top;
      if (counts) return bad;
      return caps && excess(node) === 0 ? full : plain;
    };
  };
}

/**
 * Ordered colours: one for each number if there are few, else for bands that hold equally many.
 * @param {bigint[]} sample In rising order.
 * @returns {(value: string) => Look}
 */
function looksOfNumbers(sample) {
  const distinct = [...new Set(sample)];
  const quantiles = RAMP.map((_, i) => sample[Math.floor((i * sample.length) / RAMP.length)]);
  const floors = distinct.length <= RAMP.length ? distinct : [...new Set(quantiles)];
  const greatest = sample[sample.length - 1];
  const bands = floors.map((floor, i) => {
    const ceiling = (floors[i + 1] ?? greatest + 1n) - 1n;
    const shade = Math.round((i * (RAMP.length - 1)) / Math.max(1, floors.length - 1));
    return makeLook(ceiling > floor ? `${floor} to ${ceiling}` : `${floor}`, RAMP[shade], i + 2);
  });
  const under = makeLook(`under ${floors[0]}`, "#fffde8", 1);
  const over = makeLook(`over ${greatest}`, "#000", RAMP.length + 2);
  return (value) =>
    BigInt(value) > greatest
      ? over
      : (bands.filter((_, i) => floors[i] <= BigInt(value)).at(-1) ?? under);
}

/**
 * @param {Run} run
 * @param {number} field
 * @returns {Colouring}
 */
export function colourByField(run, field) {
  const isBlank = (/** @type {string} */ value) => value === "-" || value === "false";
  const isNumber = (/** @type {string} */ value) => /^(0|-?[1-9]\d{0,19})$/.test(value);
  // The last state counts as much as all the others, so it is shown well whatever came before.
  const steps = [1, 2, 3, 4, 5, 6, 7, 8, 8, 8, 8, 8, 8, 8].map((eighths) =>
    Math.floor((eighths * run.trace.stepCount) / 8),
  );
  const sample = run.registers
    .valuesAt(steps, field)
    .flat()
    .filter((value) => !isBlank(value));
  const bandOf =
    sample.length > 0 && !run.trace.identityFields.includes(field) && sample.every(isNumber)
      ? looksOfNumbers(sample.map(BigInt).sort((a, b) => Number(a - b)))
      : null;
  const ranks = new Map([...new Set(sample.reverse())].map((value, i) => [value, i]));
  const newLook = (/** @type {string} */ value) => {
    if (isBlank(value)) return makeLook(value === "-" ? "none" : value, BLANK, 0);
    if (bandOf && isNumber(value)) return bandOf(value);
    const rank = ranks.get(value) ?? ranks.set(value, ranks.size).size - 1;
    return makeLook(run.describe(field, value), distinctColour(rank), 1 + rank / (rank + 1));
  };
  /** @type {Map<string, Look>} */
  const looks = new Map();
  return () => (node) => {
    const value = run.registers.value(node, field);
    const look = looks.get(value) ?? newLook(value);
    if (!looks.has(value)) looks.set(value, look);
    return look;
  };
}

/**
 * For a register that has nothing but pointers.
 * @param {Run} run
 * @param {number} field
 * @returns {Colouring}
 */
export function colourByPointer(run, field) {
  const looks = [
    makeLook("points nowhere", BLANK, 0),
    makeLook("points at a neighbour", PALETTE[1], 1),
    makeLook("in a pair", PALETTE[0], 2),
  ];
  return () => (node) => {
    const target = run.target(node, field);
    return looks[target < 0 ? 0 : run.target(target, field) === node ? 2 : 1];
  };
}
