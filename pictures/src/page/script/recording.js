// All registers at one step of the run, and the means to go to any other.
import { alternativeOf } from "./trace.js";
/** @import { Packed, Trace } from "./trace.js" */

/** Stands for the rule of a move that was a fault. */
export const FAULT = -1;

/**
 * Gives a function that returns the packed numbers one by one.
 * @param {string} packed
 */
async function unpackNumbers(packed) {
  const text = atob(packed);
  const deflated = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) deflated[i] = text.charCodeAt(i);
  const stream = new Blob([deflated]).stream().pipeThrough(new DecompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  let offset = 0;
  return () => {
    let number = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = bytes[offset++];
      number |= (byte & 0x7f) << shift;
      if (!(byte & 0x80)) return number;
    }
  };
}

/**
 * A change is made by swapping its value with the register's, so the same swap undoes it, and going
 * back needs no more data than going forward. Values are indices into `values`.
 */
export class Recording {
  /** How many steps have been made. */
  step = 0;

  /**
   * @param {Trace} trace
   * @param {Packed} data
   */
  static async unpack(trace, data) {
    return new Recording(trace, data, await unpackNumbers(data.packed));
  }

  /**
   * @param {Trace} trace
   * @param {Packed} data
   * @param {() => number} next
   */
  constructor(trace, data, next) {
    this.values = data.values;
    this.nodeCount = trace.nodeCount;
    this.fieldCount = trace.fields.length;
    this.alternatives = trace.fields.map((name) => alternativeOf(trace, name));
    this.stepCount = trace.stepCount;
    this.cells = new Uint32Array(this.nodeCount * this.fieldCount).map(next);
    this.firstMove = new Uint32Array(this.stepCount + 1);
    this.moveNode = new Uint32Array(data.moveCount);
    this.moveRule = new Int32Array(data.moveCount);
    this.firstChange = new Uint32Array(data.moveCount + 1);
    this.changeCell = new Uint32Array(data.changeCount);
    this.changeValue = new Uint32Array(data.changeCount);
    this.changesByField = trace.fields.map(() => 0);
    this.#readSteps(next);
  }

  /** @param {() => number} next */
  #readSteps(next) {
    let move = 0;
    let change = 0;
    for (let step = 0; step < this.stepCount; step++) {
      for (const end = move + next(); move < end; move++) {
        const node = (this.moveNode[move] = next());
        this.moveRule[move] = next() + FAULT;
        for (let left = next(); left > 0; left--, change++) {
          const field = next();
          this.changeCell[change] = node * this.fieldCount + field;
          this.changeValue[change] = next();
          this.changesByField[field]++;
        }
        this.firstChange[move + 1] = change;
      }
      this.firstMove[step + 1] = move;
    }
  }

  /** @param {number} step Is clamped to the run. */
  seek(step) {
    const { cells, changeCell, changeValue } = this;
    const from = this.firstChange[this.movesMade];
    this.step = Math.max(0, Math.min(this.stepCount, step));
    const to = this.firstChange[this.movesMade];
    const direction = Math.sign(to - from);
    let change = direction > 0 ? from : from - 1;
    for (let left = Math.abs(to - from); left > 0; left--, change += direction) {
      const cell = changeCell[change];
      const held = cells[cell];
      cells[cell] = changeValue[change];
      changeValue[change] = held;
    }
  }

  get movesMade() {
    return this.firstMove[this.step];
  }

  /**
   * A dead field's cell keeps the value that it last had, which means nothing.
   * @param {number} node
   * @param {number} field
   */
  isLive(node, field) {
    const within = this.alternatives[field];
    return !within || this.values[this.cells[node * this.fieldCount + within.tag]] === within.value;
  }

  /**
   * @param {number} node
   * @param {number} field
   */
  value(node, field) {
    return this.isLive(node, field) ? this.values[this.cells[node * this.fieldCount + field]] : "-";
  }

  /**
   * For each of these steps, a field's value at each node.
   * @param {number[]} steps
   * @param {number} field
   */
  valuesAt(steps, field) {
    const now = this.step;
    const values = steps.map((step) => {
      this.seek(step);
      return Array.from({ length: this.nodeCount }, (_, node) => this.value(node, field));
    });
    this.seek(now);
    return values;
  }

  /**
   * Visits the changes to a field that are still to be made.
   * @param {number} field
   * @param {(step: number, node: number, value: string) => void} visit
   */
  forEachChange(field, visit) {
    const { firstChange, firstMove, changeCell, fieldCount } = this;
    let change = firstChange[this.movesMade];
    for (let step = this.step + 1; step <= this.stepCount; step++) {
      for (; change < firstChange[firstMove[step]]; change++) {
        const node = (changeCell[change] - field) / fieldCount;
        if (Number.isInteger(node)) visit(step, node, this.values[this.changeValue[change]]);
      }
    }
  }

  /** @param {number} step */
  movesOf(step) {
    const first = this.firstMove[Math.max(0, step - 1)];
    return Array.from({ length: this.firstMove[step] - first }, (_, i) => first + i);
  }

  /**
   * The fields that a move changed, each with its value before. The move must have been made.
   * @param {number} move
   */
  changesOf(move) {
    /** @type {Map<number, string>} */
    const changes = new Map();
    for (let change = this.firstChange[move]; change < this.firstChange[move + 1]; change++) {
      changes.set(this.changeCell[change] % this.fieldCount, this.values[this.changeValue[change]]);
    }
    return changes;
  }

  /**
   * The last move of a node up to and with a step, or -1.
   * @param {number} node
   * @param {number} step
   */
  lastMoveOf(node, step = this.step) {
    const made = step > 0 ? this.firstMove[step] : 0;
    return made > 0 ? this.moveNode.lastIndexOf(node, made - 1) : -1;
  }

  /**
   * The first move of a node that is still to be made, or -1.
   * @param {number} node
   */
  nextMoveOf(node) {
    return this.moveNode.indexOf(node, this.movesMade);
  }

  /**
   * Steps count from 1, so a move of -1 gives the start.
   * @param {number} move
   */
  stepOf(move) {
    let [low, high] = [0, this.stepCount];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.firstMove[middle] > move) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
