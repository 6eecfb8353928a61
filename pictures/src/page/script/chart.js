// The tree's degree and the nodes' activity over the whole run.
import { ruleColour } from "./colouring.js";
import { blankCanvas, grouped, typedById } from "./dom.js";
/** @import { Trace } from "./trace.js" */

/** The room left of the plots; page.css has the same figure. */
const GUTTER = 52;
const AXIS_HEIGHT = 18;
const TITLE_HEIGHT = 20;

/** @typedef {[number, number]} Band The top and bottom of a plot and its title. */

export class Chart {
  canvas = typedById("chart", HTMLCanvasElement);
  width = 0;

  /** @param {Trace} trace */
  constructor(trace) {
    this.trace = trace;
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
    const divide = this.trace.parentField === null ? 0 : Math.floor(floor / 2);
    if (divide > 0) this.#drawDegree(context, [0, divide]);
    this.#drawActivity(context, [divide, floor]);
    this.#drawFaults(context, floor);
    this.#drawSteps(context, floor);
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
    context.fillText(title, GUTTER + 6, top - 5);
    return (/** @type {number} */ value) => bottom - ((bottom - top) * value) / greatest;
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Band} band
   */
  #drawDegree(context, band) {
    const { stepsInSpan, startDegree, endDegree, degree } = this.trace.chart;
    const detail = stepsInSpan === 1 ? "" : `, the greatest in each ${grouped(stepsInSpan)} steps`;
    const greatest = Math.max(1, startDegree, ...degree);
    const yOf = this.#drawScale(context, band, `Degree of the tree${detail}`, greatest);
    context.beginPath();
    context.moveTo(GUTTER, yOf(startDegree));
    context.lineTo(this.#xOf(1), yOf(startDegree));
    degree.forEach((value, span) => {
      context.lineTo(this.#xOf(span * stepsInSpan + 1), yOf(value));
      context.lineTo(this.#xOf((span + 1) * stepsInSpan + 1), yOf(value));
    });
    context.lineTo(this.#xOf(Infinity), yOf(endDegree));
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
    const title = `Nodes that moved in each ${each}, in the colours of their rules`;
    const yOf = this.#drawScale(context, band, title, Math.max(1, ...active));
    movesByGroup.forEach((counts, span) => {
      const [left, right] = [span, span + 1].map((i) => Math.round(this.#xOf(i * stepsInSpan)));
      const total = counts.reduce((a, b) => a + b);
      let reached = 0;
      counts.forEach((count, group) => {
        if (count === 0) return;
        const base = yOf(reached);
        reached += (active[span] * count) / total;
        context.fillStyle = ruleColour(group);
        context.fillRect(left, yOf(reached), right - left, base - yOf(reached));
      });
    });
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number} floor
   */
  #drawFaults(context, floor) {
    const { fault, stepsInSpan } = this.trace.chart;
    context.fillStyle = "#a3197c";
    fault.forEach((struck, span) => {
      const x = this.#xOf((span + 1) * stepsInSpan);
      if (struck) context.fillRect(x - 1, TITLE_HEIGHT, 2, floor - TITLE_HEIGHT);
    });
    context.textAlign = "right";
    if (fault.includes(true)) context.fillText("| faults", this.width, TITLE_HEIGHT - 5);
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
