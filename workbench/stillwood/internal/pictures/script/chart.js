// The tree's degree and the nodes' activity over the whole run.
import { blankCanvas, counted, grouped, typedById } from "./dom.js";
/** @import { Story } from "./story.js" */

/** The room left of the plots; page.css has the same figure. */
const GUTTER = 52;
const AXIS_HEIGHT = 18;
const TITLE_HEIGHT = 20;

/** @typedef {{title: string, values: number[], colour: string, ends?: [number, number]}} Plot */

export class Chart {
  canvas = typedById("chart", HTMLCanvasElement);
  width = 0;

  /** @param {Story} story */
  constructor(story) {
    this.story = story;
    new ResizeObserver(([{ contentRect }]) => this.#draw(contentRect)).observe(this.canvas);
  }

  /** @param {(step: number) => void} seek Is told of each press or drag on the chart. */
  onScrub(seek) {
    const follow = (/** @type {PointerEvent} */ event) => {
      if (!this.canvas.hasPointerCapture(event.pointerId)) return;
      seek(Math.round(((event.offsetX - GUTTER) / (this.width - GUTTER)) * this.story.stepCount));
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
      GUTTER + (this.width - GUTTER - 1) * Math.min(1, step / Math.max(1, this.story.stepCount))
    );
  }

  /** @returns {Plot[]} */
  #plots() {
    const { stepsInSpan, startDegree, endDegree, degree, active } = this.story.chart;
    const span = stepsInSpan === 1 ? "step" : counted(stepsInSpan, "step");
    const activity = {
      title: `Nodes that moved in each ${span}`,
      values: active,
      colour: "#17466e",
    };
    if (this.story.parentField === null) return [activity];
    const title = `Degree of the tree${stepsInSpan === 1 ? "" : `, the greatest in each ${span}`}`;
    return [{ title, values: degree, colour: "#c8401a", ends: [startDegree, endDegree] }, activity];
  }

  /** @param {{width: number, height: number}} size */
  #draw(size) {
    this.width = size.width;
    const context = blankCanvas(this.canvas, size);
    const plots = this.#plots();
    const floor = size.height - AXIS_HEIGHT;
    const height = Math.floor(floor / plots.length);
    plots.forEach((plot, i) =>
      this.#drawPlot(context, plot, i * height + TITLE_HEIGHT, (i + 1) * height),
    );
    this.#drawFaults(context, floor);
    this.#drawSteps(context, floor);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Plot} plot
   * @param {number} top
   * @param {number} bottom
   */
  #drawPlot(context, { title, values, colour, ends }, top, bottom) {
    const greatest = Math.max(1, ...values, ...(ends ?? []));
    const yOf = (/** @type {number} */ value) => bottom - ((bottom - top) * value) / greatest;
    context.fillStyle = "#e3e6ea";
    for (const y of [top, bottom]) context.fillRect(GUTTER, y, this.width, 1);
    context.fillStyle = "#5b636d";
    context.textAlign = "right";
    context.fillText(grouped(greatest), GUTTER - 6, top + 5);
    context.fillText("0", GUTTER - 6, bottom + 3);
    context.textAlign = "left";
    context.fillText(title, GUTTER + 6, top - 5);

    const { stepsInSpan } = this.story.chart;
    const [first, last] = ends ?? [0, 0];
    // A state lasts until the next step, so the degree after single steps is drawn one step later.
    const delay = ends && stepsInSpan === 1 ? 1 : 0;
    context.beginPath();
    context.moveTo(GUTTER, yOf(first));
    context.lineTo(this.#xOf(delay), yOf(first));
    values.forEach((value, span) => {
      for (const edge of [span, span + 1])
        context.lineTo(this.#xOf(edge * stepsInSpan + delay), yOf(value));
    });
    context.lineTo(this.#xOf(Infinity), yOf(last));
    context.strokeStyle = colour;
    context.fillStyle = `${colour}66`;
    context.lineWidth = 1.5;
    if (ends) context.stroke();
    else context.fill();
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number} floor
   */
  #drawFaults(context, floor) {
    const { fault, stepsInSpan } = this.story.chart;
    context.fillStyle = "#a3197c";
    fault.forEach((struck, span) => {
      if (struck)
        context.fillRect(
          this.#xOf((span + 1) * stepsInSpan) - 1,
          TITLE_HEIGHT,
          2,
          floor - TITLE_HEIGHT,
        );
    });
    context.textAlign = "right";
    if (fault.includes(1)) context.fillText("| faults", this.width, TITLE_HEIGHT - 5);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number} floor
   */
  #drawSteps(context, floor) {
    const least = Math.max(1, (this.story.stepCount * 100) / Math.max(100, this.width));
    const power = 10 ** Math.floor(Math.log10(least));
    const stride = power * ([1, 2, 5].find((digit) => digit * power >= least) ?? 10);
    context.fillStyle = "#5b636d";
    context.textAlign = "center";
    for (let step = 0; step <= this.story.stepCount; step += stride) {
      const x = this.#xOf(step);
      context.fillRect(x, floor, 1, 4);
      if (x < this.width - 30) context.fillText(step ? grouped(step) : "step 0", x, floor + 16);
    }
  }
}
