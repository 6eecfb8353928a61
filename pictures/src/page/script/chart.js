// The phases, the tree's degree and the nodes' activity over the whole run.
import { blankCanvas, grouped, typedById } from "./dom.js";
import { ruleColours } from "./panels.js";
/** @import { Moment } from "./moments.js" */
/** @import { Trace } from "./trace.js" */

/** The room left of the plots; page.css has the same figure. */
const GUTTER = 52;
const AXIS_HEIGHT = 18;
const TITLE_HEIGHT = 20;
const STRIP_HEIGHT = 16;

/** @typedef {[number, number]} Band The top and bottom of a plot and its title. */

export class Chart {
  canvas = typedById("chart", HTMLCanvasElement);
  width = 0;

  /**
   * @param {Trace} trace
   * @param {Moment[]} phases
   */
  constructor(trace, phases) {
    this.trace = trace;
    this.phases = phases;
    new ResizeObserver(([{ contentRect }]) => this.#draw(contentRect)).observe(this.canvas);
  }

  /** @param {(step: number) => void} seek Is told of each press or drag on the chart. */
  onScrub(seek) {
    const follow = (/** @type {PointerEvent} */ event) => {
      if (!this.canvas.hasPointerCapture(event.pointerId)) return;
      seek(Math.round(((event.offsetX - GUTTER) / (this.width - GUTTER)) * this.trace.stepCount));
    };
    this.canvas.addEventListener("pointerdown", (event) => {
      this.canvas.setPointerCapture(event.pointerId);
      follow(event);
    });
    this.canvas.addEventListener("pointermove", follow);
    this.canvas.style.cursor = "col-resize";
  }

  /** @param {number} step */
  #xOf(step) {
    return (
      GUTTER + (this.width - GUTTER - 1) * Math.min(1, step / Math.max(1, this.trace.stepCount))
    );
  }

  /** @param {{width: number, height: number}} size */
  #draw(size) {
    this.width = size.width;
    const context = blankCanvas(this.canvas, size);
    const floor = size.height - AXIS_HEIGHT;
    const top = this.#drawStrip(context);
    const divide = this.trace.parentField === null ? top : Math.floor((top + floor) / 2);
    if (divide > top) this.#drawDegree(context, [top, divide]);
    this.#drawActivity(context, [divide, floor]);
    this.#drawFaults(context, [top, floor]);
    this.#drawSteps(context, floor);
  }

  /**
   * The phases and any loop, each in a row. Returns the height of the rows.
   * @param {CanvasRenderingContext2D} context
   */
  #drawStrip(context) {
    const { loopStart, stepCount } = this.trace;
    const loop = loopStart === null ? [] : [{ step: loopStart, text: "↻ repeats for ever" }];
    const rows = Object.entries({ phase: this.phases, loop }).filter(([, row]) => row.length > 0);
    rows.forEach(([title, row], i) => {
      const top = i * STRIP_HEIGHT;
      row.forEach(({ step, text }, j) => {
        const [left, right] = [step, row[j + 1]?.step ?? stepCount].map((at) => this.#xOf(at));
        context.fillStyle = row === loop ? "#ffe2a0" : j % 2 ? "#c9d8e6" : "#e6edf4";
        context.fillRect(left, top, right - left, STRIP_HEIGHT - 1);
        context.fillStyle = "#1a1a1a";
        if (context.measureText(text).width + 4 < right - left)
          context.fillText(text, left + 3, top + 12);
      });
      context.fillStyle = "#5b636d";
      context.fillText(title, 8, top + 12);
    });
    return rows.length * STRIP_HEIGHT;
  }

  /**
   * Draws a plot's title and scale, and returns the height at which each value lies.
   * @param {CanvasRenderingContext2D} context
   * @param {Band} band
   * @param {string} title
   * @param {number} greatest
   */
  #drawScale(context, [ceiling, bottom], title, greatest) {
    const top = ceiling + TITLE_HEIGHT;
    context.fillStyle = "#e3e6ea";
    for (const y of [top, bottom]) context.fillRect(GUTTER, y, this.width, 1);
    context.fillStyle = "#5b636d";
    context.textAlign = "right";
    context.fillText(grouped(greatest), GUTTER - 6, top + 5, GUTTER - 6);
    context.fillText("0", GUTTER - 6, bottom + 3);
    context.textAlign = "left";
    context.fillText(title, GUTTER + 6, top - 5, this.width - GUTTER - 6);
    return (/** @type {number} */ value) => bottom - ((bottom - top) * value) / greatest;
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Band} band
   */
  #drawDegree(context, band) {
    const { stepsInSpan, startDegree, degree } = this.trace.chart;
    const degrees = [startDegree, ...degree];
    const greatest = Math.max(1, ...degrees.map(Number));
    const yOf = this.#drawScale(context, band, "Degree, while there is a spanning tree", greatest);
    context.beginPath();
    degrees.forEach((value, span) => {
      if (value === null) return;
      const [left, right] = [span, span + 1].map((i) => this.#xOf(i * stepsInSpan));
      if (typeof degrees[span - 1] !== "number") context.moveTo(left - 1, yOf(value));
      context.lineTo(left, yOf(value));
      context.lineTo(right, yOf(value));
    });
    context.strokeStyle = "#c8401a";
    context.lineWidth = 1.5;
    context.stroke();
  }

  /**
   * Each bar is divided among the groups of rules, by their shares of its moves.
   * @param {CanvasRenderingContext2D} context
   * @param {Band} band
   */
  #drawActivity(context, band) {
    const { stepsInSpan, active, movesByGroup } = this.trace.chart;
    const each = stepsInSpan === 1 ? "step" : `${grouped(stepsInSpan)} steps`;
    const title = `Nodes that moved in each ${each}, by rule`;
    const colours = ruleColours(this.trace);
    const yOf = this.#drawScale(context, band, title, Math.max(1, ...active));
    movesByGroup.forEach((counts, span) => {
      const [left, right] = [span, span + 1].map((i) => Math.round(this.#xOf(i * stepsInSpan)));
      const total = counts.reduce((a, b) => a + b);
      let reached = 0;
      counts.forEach((count, group) => {
        if (count === 0) return;
        const base = yOf(reached);
        reached += (active[span] * count) / total;
        context.fillStyle = colours.get(group) ?? "";
        context.fillRect(left, yOf(reached), right - left, base - yOf(reached));
      });
    });
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Band} band
   */
  #drawFaults(context, [top, floor]) {
    const { fault, stepsInSpan } = this.trace.chart;
    context.fillStyle = "#a3197c";
    fault.forEach((struck, span) => {
      const x = this.#xOf((span + 1) * stepsInSpan);
      if (struck) context.fillRect(x - 1, top + TITLE_HEIGHT, 2, floor - top - TITLE_HEIGHT);
    });
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number} floor
   */
  #drawSteps(context, floor) {
    const least = Math.max(1, (this.trace.stepCount * 100) / Math.max(100, this.width));
    const power = 10 ** Math.floor(Math.log10(least));
    const stride = power * ([1, 2, 5].find((digit) => digit * power >= least) ?? 10);
    context.fillStyle = "#5b636d";
    context.textAlign = "center";
    for (let step = 0; step <= this.trace.stepCount; step += stride) {
      const x = this.#xOf(step);
      context.fillRect(x, floor, 1, 4);
      if (x < this.width - 30) context.fillText(step ? grouped(step) : "step 0", x, floor + 16);
    }
  }
}
