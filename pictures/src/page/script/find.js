// "Find a node": by any part of its name or label, whatever the case and the accents.
import { byId, grouped, make, makeButton, typedById } from "./dom.js";
/** @import { Run } from "./run.js" */

const MATCHES_LISTED = 12;

/** @param {string} text */
function folded(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
}

/**
 * Those that match best come first.
 * @param {Run} run
 * @param {string} text
 */
function nodesMatching(run, text) {
  const { names, labels } = run.network;
  // An events file has quotes around a name with spaces.
  const sought = folded(text.replace(/^\s*"(.*)"\s*$/s, "$1"));
  /** @type {((node: number) => boolean)[]} */
  const tests = [
    (node) => names[node] === text,
    (node) => folded(names[node]) === sought || folded(labels[node]) === sought,
    (node) => folded(labels[node]).startsWith(sought),
    (node) => folded(run.fullTitle(node)).includes(sought),
  ];
  return sought ? [...new Set(tests.flatMap((test) => run.nodes.filter(test)))] : [];
}

/**
 * @param {Run} run
 * @param {(node: number) => void} select
 */
export function bindFind(run, select) {
  const box = typedById("find", HTMLInputElement);
  const list = byId("matches");
  /** @type {number[]} */
  let matches = [];
  let chosen = 0;
  const choose = (/** @type {number} */ index) => {
    chosen = Math.max(0, Math.min(matches.length - 1, index));
    const first = Math.max(0, chosen + 1 - MATCHES_LISTED);
    const items = matches.slice(first, first + MATCHES_LISTED).map((node, i) => {
      const pick = () => (choose(first + i), box.blur());
      const item = make("li", makeButton(pick, run.fullTitle(node)));
      item.classList.toggle("current", first + i === chosen);
      return item;
    });
    const more = matches.length - first - items.length;
    if (more > 0) items.push(make("li", `and ${grouped(more)} more`));
    if (box.value && matches.length === 0) items.push(make("li", "No such node"));
    list.replaceChildren(...items);
    select(matches[chosen] ?? -1);
  };
  box.addEventListener("input", () => {
    matches = nodesMatching(run, box.value);
    choose(0);
  });
  box.addEventListener("keydown", (event) => {
    const move = { ArrowUp: -1, ArrowDown: 1, Enter: 0 }[event.key];
    if (move !== undefined) choose(chosen + move);
    if (move !== undefined) event.preventDefault();
    if (event.key === "Enter" || event.key === "Escape") box.blur();
  });
  // The list shows while the box has the focus, which a press on it must not take.
  list.addEventListener("mousedown", (event) => event.preventDefault());
}
