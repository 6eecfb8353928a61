// The registers as tables: one node's, and in a small network all at once.
import { byId, grouped, make, makeButton, setText } from "./dom.js";
/** @import { Run } from "./run.js" */

const MOST_TABULATED = 16;

export class NodePanel {
  #node = -1;

  /** @param {Run} run */
  constructor(run) {
    this.run = run;
    this.rows = run.trace.fields.map((field) => make("tr", make("th", field), make("td")));
    for (const field of run.display.order) byId("register").append(this.rows[field]);
  }

  /** @param {number} node None if it is -1. */
  show(node) {
    const { run } = this;
    const { registers } = run;
    byId("node-panel").hidden = node < 0;
    if (node < 0) return;
    if (node !== this.#node) this.#showConstants((this.#node = node));
    const move = registers.lastMoveOf(node);
    const enabled = run.enabledRule(node) && ` ${run.enabledRule(node)} is enabled.`;
    setText(byId("node-move"), this.#describeMove(move) + enabled);
    const changes = move < 0 ? null : registers.changesOf(move);
    this.rows.forEach((row, field) => {
      const before = changes?.get(field);
      const wasDead = changes?.has(registers.alternatives[field]?.tag ?? -1);
      const was = before === undefined || wasDead ? "" : `${run.describe(field, before)} → `;
      row.hidden = !registers.isLive(node, field);
      row.classList.toggle("changed", before !== undefined);
      setText(row.cells[1], was + run.describe(field, registers.value(node, field)));
    });
  }

  /** @param {number} node */
  #showConstants(node) {
    const { network, titles } = this.run;
    setText(
      byId("node-name"),
      titles[node] === network.labels[node] ? this.run.fullTitle(node) : titles[node],
    );
    const rows = [
      ["name in files", network.names[node]],
      ["identity", `${node + 1}`],
      ...network.inputs.map(([name, values]) => [name, values[node]]),
    ];
    // A node without a cap has one that no degree reaches.
    if (network.caps && network.caps[node] < 2 ** 31) rows.push(["cap", `${network.caps[node]}`]);
    for (const [name, values] of network.weights) {
      network.edges.forEach(([u, v], i) => {
        if (u === node || v === node) rows.push([`${name} to ${titles[u + v - node]}`, values[i]]);
      });
    }
    byId("constants").replaceChildren(
      ...rows.map(([key, value]) => make("tr", make("th", key), make("td", value))),
    );
  }

  /** @param {number} move */
  #describeMove(move) {
    if (move < 0) return "It has not moved yet.";
    const { trace, registers } = this.run;
    const cause = trace.rules[registers.moveRule[move]] ?? "a fault";
    return `Changed by ${cause} in step ${grouped(registers.stepOf(move))}.`;
  }
}

export class RegisterTable {
  /**
   * @param {Run} run
   * @param {(node: number) => void} select
   */
  constructor(run, select) {
    this.run = run;
    const { order } = run.display;
    this.rows = (run.nodes.length > MOST_TABULATED ? [] : run.nodes).map((node) => {
      const button = makeButton(() => select(node), run.titles[node]);
      return make("tr", make("th", button), ...order.map(() => make("td")));
    });
    const names = ["node", ...order.map((field) => run.trace.fields[field])];
    const head = make("tr", ...names.map((name) => make("th", name)));
    if (this.rows.length > 0) byId("all-registers").append(head, ...this.rows);
  }

  show() {
    const { run } = this;
    const { registers } = run;
    this.rows.forEach((row, node) => {
      const move = registers.movesOf(run.step).find((made) => registers.moveNode[made] === node);
      const changes = move === undefined ? null : registers.changesOf(move);
      run.display.order.forEach((field, i) => {
        setText(row.cells[i + 1], run.describe(field, registers.value(node, field)));
        row.cells[i + 1].classList.toggle("changed", changes?.has(field) ?? false);
      });
    });
  }
}
