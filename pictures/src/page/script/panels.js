// The text beside the picture: the summary, the legend, the last step and a node's register.
import { ruleColour } from "./colouring.js";
import { byId, counted, grouped, make, setText } from "./dom.js";
import { FAULT } from "./recording.js";
import { describeValue } from "./trace.js";
/** @import { Look } from "./colouring.js" */
/** @import { Recording } from "./recording.js" */
/** @import { Trace } from "./trace.js" */

const MOVES_LISTED = 20;
const LOOKS_LISTED = 16;

/** @param {Trace} trace */
export function showTotals(trace) {
  document.title = `${trace.protocol} · Stillwood`;
  setText(byId("protocol"), trace.protocol);
  setText(byId("size"), `${counted(trace.nodeCount, "node")}, ${counted(trace.edgeCount, "edge")}`);
  for (const [key, value] of trace.summary) {
    byId("summary").append(make("tr", make("th", key), make("td", value)));
  }
  const most = trace.movesByRule.reduce((a, b) => Math.max(a, b), 1);
  trace.rules.forEach((rule, i) => {
    const bar = make("td", grouped(trace.movesByRule[i]));
    bar.style.setProperty("--share", `${(100 * trace.movesByRule[i]) / most}%`);
    bar.style.setProperty("--colour", ruleColour(trace.ruleGroups[i]));
    byId("rules").append(make("tr", make("th", rule), bar));
  });
}

export class Legend {
  /** @type {Look[]} */
  #shown = [];

  /** @param {Look[]} looks */
  show(looks) {
    const listed = looks.slice(0, LOOKS_LISTED);
    if (listed.length === this.#shown.length && listed.every((look, i) => look === this.#shown[i]))
      return;
    this.#shown = listed;
    byId("legend").replaceChildren(
      ...listed.map(({ label, colour, shape }) => {
        const swatch = make("i");
        swatch.className = shape;
        swatch.style.background = colour;
        return make("li", swatch, label);
      }),
    );
  }
}

export class StepPanel {
  /**
   * @param {Trace} trace
   * @param {Recording} recording
   * @param {string[]} names
   * @param {(node: number) => void} select
   */
  constructor(trace, recording, names, select) {
    this.trace = trace;
    this.recording = recording;
    this.names = names;
    this.select = select;
    this.events = new Map(trace.playback?.events);
  }

  show() {
    const { step, firstMove, movesMade, moveRule } = this.recording;
    const first = firstMove[Math.max(0, step - 1)];
    const count = movesMade - first;
    const rules = new Set(moveRule.subarray(first, movesMade));
    const what = counted(count, rules.has(FAULT) && rules.size === 1 ? "fault" : "move");
    setText(byId("step-title"), step === 0 ? "The start" : `Step ${grouped(step)}: ${what}`);
    const items = Array.from({ length: Math.min(count, MOVES_LISTED) }, (_, i) =>
      this.#item(first + i),
    );
    if (count > MOVES_LISTED) items.push(make("li", `and ${grouped(count - MOVES_LISTED)} more`));
    byId("moves").replaceChildren(...items);
    [...byId("rules").children].forEach((row, rule) =>
      row.classList.toggle("fired", rules.has(rule)),
    );
  }

  /** @param {number} move */
  #item(move) {
    const { trace, recording } = this;
    const [node, rule] = [recording.moveNode[move], recording.moveRule[move]];
    const changes = [...recording.changesOf(move).keys()].map(
      (field) =>
        `${trace.fields[field]} = ${describeValue(trace, field, recording.value(node, field))}`,
    );
    const button = make("button", this.names[node]);
    button.addEventListener("click", () => this.select(node));
    const item = make(
      "li",
      button,
      make("b", trace.rules[rule] ?? "fault"),
      this.events.get(move) ?? (changes.join(", ") || "no change"),
    );
    item.classList.toggle("fault", rule === FAULT);
    return item;
  }
}

export class RegisterPanel {
  /**
   * @param {Trace} trace
   * @param {Recording} recording
   * @param {string[]} names
   */
  constructor(trace, recording, names) {
    this.trace = trace;
    this.recording = recording;
    this.names = names;
    this.rows = trace.fields.map((field) => make("tr", make("th", field), make("td")));
    for (const row of this.rows) byId("register").append(row);
  }

  /** @param {number} node None if it is -1. */
  show(node) {
    const { trace, recording } = this;
    byId("node-panel").hidden = node < 0;
    byId("hint").hidden = node >= 0;
    if (node < 0) return;
    const move = recording.lastMoveOf(node);
    setText(byId("node-name"), this.names[node]);
    const constants = trace.playback?.constants[node] ?? "";
    setText(byId("node-move"), `Identity ${node + 1}.${constants} ${this.#describeMove(move)}`);
    const changes = move < 0 ? null : recording.changesOf(move);
    this.rows.forEach((row, field) => {
      const before = changes?.get(field);
      const wasDead = changes?.has(recording.alternatives[field]?.tag ?? -1);
      const was =
        before === undefined || wasDead ? "" : `${describeValue(trace, field, before)} → `;
      row.hidden = !recording.isLive(node, field);
      row.classList.toggle("changed", before !== undefined);
      setText(row.cells[1], was + describeValue(trace, field, recording.value(node, field)));
    });
  }

  /** @param {number} move */
  #describeMove(move) {
    if (move < 0) return "It has not moved yet.";
    const cause = this.trace.rules[this.recording.moveRule[move]] ?? "a fault";
    return `Changed by ${cause} in step ${grouped(this.recording.stepOf(move))}.`;
  }
}
