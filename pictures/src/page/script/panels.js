// The text beside the picture: the summary, the legend, the last step and a node's register.
import { ruleColour } from "./colouring.js";
import { byId, counted, grouped, make, setText } from "./dom.js";
import { FAULT } from "./recording.js";
import { describeValue } from "./story.js";
/** @import { Look } from "./colouring.js" */
/** @import { Recording } from "./recording.js" */
/** @import { Story } from "./story.js" */

const MOVES_LISTED = 20;
const LOOKS_LISTED = 16;

/** @param {Story} story */
export function showTotals(story) {
  document.title = `${story.protocol} · Stillwood`;
  setText(byId("protocol"), story.protocol);
  setText(byId("size"), `${counted(story.nodeCount, "node")}, ${counted(story.edgeCount, "edge")}`);
  for (const [key, value] of story.summary) {
    byId("summary").append(make("tr", make("th", key), make("td", value)));
  }
  const most = story.movesByRule.reduce((a, b) => Math.max(a, b), 1);
  story.rules.forEach((rule, i) => {
    const bar = make("td", grouped(story.movesByRule[i]));
    bar.style.setProperty("--share", `${(100 * story.movesByRule[i]) / most}%`);
    bar.style.setProperty("--colour", ruleColour(story.ruleGroups[i]));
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
   * @param {Story} story
   * @param {Recording} recording
   * @param {string[]} names
   * @param {(node: number) => void} select
   */
  constructor(story, recording, names, select) {
    this.story = story;
    this.recording = recording;
    this.names = names;
    this.select = select;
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
    const { story, recording } = this;
    const [node, rule] = [recording.moveNode[move], recording.moveRule[move]];
    const changes = [...recording.changesOf(move).keys()].map(
      (field) =>
        `${story.fields[field]} = ${describeValue(story, field, recording.value(node, field))}`,
    );
    const button = make("button", this.names[node]);
    button.addEventListener("click", () => this.select(node));
    const item = make(
      "li",
      button,
      make("b", story.rules[rule] ?? "fault"),
      changes.join(", ") || "no change",
    );
    item.classList.toggle("fault", rule === FAULT);
    return item;
  }
}

export class RegisterPanel {
  /**
   * @param {Story} story
   * @param {Recording} recording
   * @param {string[]} names
   */
  constructor(story, recording, names) {
    this.story = story;
    this.recording = recording;
    this.names = names;
    this.rows = story.fields.map((field) => make("tr", make("th", field), make("td")));
    for (const row of this.rows) byId("register").append(row);
  }

  /** @param {number} node None if it is -1. */
  show(node) {
    const { story, recording } = this;
    byId("node-panel").hidden = node < 0;
    byId("hint").hidden = node >= 0;
    if (node < 0) return;
    const move = recording.lastMoveOf(node);
    setText(byId("node-name"), this.names[node]);
    setText(byId("node-move"), `Identity ${node + 1}. ${this.#describeMove(move)}`);
    const changes = move < 0 ? null : recording.changesOf(move);
    this.rows.forEach((row, field) => {
      const before = changes?.get(field);
      const was = before === undefined ? "" : `${describeValue(story, field, before)} → `;
      row.classList.toggle("changed", before !== undefined);
      setText(row.cells[1], was + describeValue(story, field, recording.value(node, field)));
    });
  }

  /** @param {number} move */
  #describeMove(move) {
    if (move < 0) return "It has not moved yet.";
    const cause = this.story.rules[this.recording.moveRule[move]] ?? "a fault";
    return `Changed by ${cause} in step ${grouped(this.recording.stepOf(move))}.`;
  }
}
