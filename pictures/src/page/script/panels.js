// The text around the picture: the totals, the state, the legend and the last step.
import { distinctColour } from "./colouring.js";
import { blankCanvas, byId, counted, grouped, make, makeButton, setText } from "./dom.js";
import { drawLook, isLine } from "./shapes.js";
/** @import { Look } from "./colouring.js" */
/** @import { Run } from "./run.js" */
/** @import { NewParent } from "./scene.js" */
/** @import { Trace } from "./trace.js" */

const MOVES_LISTED = 20;
const COLOURS_LISTED = 12;

/**
 * By group of rules. Those that never fire get none, which leaves the best for the others.
 * @param {Trace} trace
 */
export function ruleColours({ ruleGroups, movesByRule }) {
  const fired = new Set(ruleGroups.filter((_, rule) => movesByRule[rule] > 0));
  return new Map([...fired].map((group, i) => [group, distinctColour(i)]));
}

/** @param {Trace} trace */
export function showTotals(trace) {
  document.title = `${trace.protocol} · Stillwood`;
  setText(byId("protocol"), trace.protocol);
  setText(byId("size"), `${counted(trace.nodeCount, "node")}, ${counted(trace.edgeCount, "edge")}`);
  // A check tells first of the graphs that passed, but its page is about the one that did not.
  const isVerdict = (/** @type {string[]} */ [key]) => Number(key === "violated");
  for (const [key, value] of [...trace.summary].sort((a, b) => isVerdict(b) - isVerdict(a))) {
    byId("summary").append(make("tr", make("th", key), make("td", value)));
  }
  byId("bad-note").hidden = trace.badWhen === null;
  byId("no-tree-note").hidden =
    trace.chart.endDegree !== null || !trace.summary.some(([key]) => key === "depth");
  const most = trace.movesByRule.reduce((a, b) => Math.max(a, b), 1);
  for (const [group, colour] of ruleColours(trace)) {
    const rules = [...trace.rules.keys()].filter(
      (rule) => trace.ruleGroups[rule] === group && trace.movesByRule[rule] > 0,
    );
    const families = new Set(rules.map((rule) => trace.rules[rule].replace(/(?<=.)\/.*/s, "")));
    const key = make("li", make("i"), [...families].join(", "));
    const rows = rules.map((rule) => {
      const bar = make("td", grouped(trace.movesByRule[rule]));
      bar.style.setProperty("--share", `${(100 * trace.movesByRule[rule]) / most}%`);
      return make("tr", make("th", trace.rules[rule]), bar);
    });
    for (const element of [key, ...rows]) element.style.setProperty("--colour", colour);
    byId("chart-key").append(key);
    byId("rules").append(...rows);
  }
  if (trace.chart.fault.includes(true)) byId("chart-key").append(make("li", make("b"), "fault"));
}

/**
 * @param {Run} run
 * @param {string | undefined} phase
 */
export function showState(run, phase) {
  const rules = run.nodes.map((node) => run.enabledRule(node)).filter(Boolean);
  const { token } = run.display;
  const activity =
    token.length > 0
      ? counted(rules.filter((rule) => token.includes(rule)).length, "token")
      : `${grouped(rules.length)} enabled`.replace(/^0 .*/, "silent");
  const { isLegal } = run;
  setText(byId("degree"), run.tree?.describe() ?? "");
  setText(
    byId("phase"),
    phase === undefined || (activity === "silent" && run.enabled) ? "" : `phase ${phase}`,
  );
  setText(byId("legal"), isLegal === null ? "" : isLegal ? "legal" : "not legal");
  byId("legal").classList.toggle("holds", isLegal === true);
  setText(byId("activity"), run.enabled ? activity : "");
}

export class Legend {
  /** @type {Look[]} */
  #shown = [];
  /** @type {WeakMap<Look, HTMLElement>} */
  #entries = new WeakMap();

  /** @param {Look[]} looks */
  show(looks) {
    const unlisted = new Set(looks.filter((look) => look.shape === "circle").slice(COLOURS_LISTED));
    const listed = looks.filter((look) => !unlisted.has(look));
    const list = byId("legend");
    list.dataset.more = unlisted.size > 0 ? `and ${counted(unlisted.size, "other value")}` : "";
    if (listed.length === this.#shown.length && listed.every((look, i) => look === this.#shown[i]))
      return;
    this.#shown = listed;
    // It never shrinks, so the picture does not jump while the run plays.
    list.style.minHeight = `${list.offsetHeight}px`;
    list.replaceChildren(...listed.map((look) => this.#entries.get(look) ?? this.#entry(look)));
  }

  /** @param {Look} look */
  #entry(look) {
    const swatch = make("canvas");
    const context = blankCanvas(swatch, { width: 26, height: 22 });
    const sheet = {
      x: [1, 25, 13],
      y: [9, 9, 11],
      radius: 4.5,
      isRoomy: true,
      isInView: () => true,
    };
    drawLook(context, sheet, look, isLine(look) ? [0, 1] : [2]);
    const entry = make("li", swatch, look.label);
    this.#entries.set(look, entry);
    return entry;
  }
}

export class StepPanel {
  /**
   * @param {Run} run
   * @param {(node: number) => void} select
   */
  constructor(run, select) {
    this.run = run;
    this.select = select;
  }

  show() {
    const { run } = this;
    const { registers, step } = run;
    const moves = registers.movesOf(step);
    const what = counted(moves.length, run.isFault(step) ? "fault" : "move");
    setText(byId("step-title"), step === 0 ? "The start" : `Step ${grouped(step)}: ${what}`);
    byId("moves").classList.toggle("fault", run.isFault(step));
    this.#list("moves", moves, (move) => {
      const node = registers.moveNode[move];
      const changed = registers.changesOf(move);
      const changes = run.display.order
        .filter((field) => changed.has(field))
        .map((f) => `${run.trace.fields[f]} = ${run.describe(f, registers.value(node, f))}`);
      const rule = make("b", run.trace.rules[registers.moveRule[move]] ?? "fault");
      return [node, rule, run.describeEvent(move) ?? (changes.join(", ") || "no change")];
    });
  }

  /** @param {NewParent[]} newParents Since the last fault. */
  showNewParents(newParents) {
    const { run } = this;
    const describe = (/** @type {string} */ value) => run.describe(run.tree?.field ?? 0, value);
    this.#list("new-parents", newParents, ({ node, before, now }) => [
      node,
      ` ${describe(before)} → ${describe(now)}`,
    ]);
  }

  /**
   * @template T
   * @param {string} id
   * @param {T[]} all
   * @param {(one: T) => [number, ...(string | Node)[]]} tell Gives its node, and what to say.
   */
  #list(id, all, tell) {
    const items = all.slice(0, MOVES_LISTED).map((one) => {
      const [node, ...parts] = tell(one);
      const button = makeButton(() => this.select(node), this.run.titles[node]);
      return make("li", button, ...parts);
    });
    if (all.length > items.length) items.push(make("li", `and ${all.length - items.length} more`));
    byId(id).replaceChildren(...items);
  }
}
