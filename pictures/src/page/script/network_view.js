// Draws the network. Its links have a canvas of their own, which seldom changes.
import { blankCanvas, shortened, typedById } from "./dom.js";
import { drawLook } from "./shapes.js";
/** @import { Camera } from "./camera.js" */
/** @import { Run } from "./run.js" */
/** @import { Scene } from "./scene.js" */

const LINE_HEIGHT = 14;
/** With no more nodes than this in view, all fields that matter stand beside each. */
const FEW_IN_VIEW = 12;

export class NetworkView {
  linkCanvas = typedById("links", HTMLCanvasElement);
  canvas = typedById("network", HTMLCanvasElement);
  /** These two are as in a Sheet. */
  radius = 0;
  isRoomy = false;
  /** @type {number[]} */
  #shown = [];
  /** @type {DOMRect[]} What has been written since the canvas was cleared. */
  #written = [];

  /**
   * @param {Run} run
   * @param {Camera} camera
   */
  constructor(run, camera) {
    this.run = run;
    this.camera = camera;
    this.x = new Float32Array(run.nodes.length);
    this.y = new Float32Array(run.nodes.length);
  }

  /** Call when the camera or the links have changed, before `draw`. */
  followCamera() {
    const { network, topology, nodes, display } = this.run;
    const { scale, centre, width, height } = this.camera;
    for (const node of nodes) {
      this.x[node] = (network.x[node] - centre.x) * scale + width / 2;
      this.y[node] = (network.y[node] - centre.y) * scale + height / 2;
    }
    const room = network.spacing * scale;
    this.#shown = nodes.filter((node) => this.isInView(node));
    const count = this.#shown.length;
    this.isRoomy = count <= 60 || (count <= 200 && room >= 20);
    this.radius = Math.min(10, Math.max(1.8, 0.26 * room, Math.min(5, 44 / Math.sqrt(count))));
    const context = blankCanvas(this.linkCanvas, this.camera);
    context.strokeStyle = display.edges.length > 0 ? "#ccd1d7" : "#aab1ba";
    // Lines of one device pixel are several times as fast as wider ones without a GPU.
    context.lineWidth = network.edges.length > 1000 ? 1 / devicePixelRatio : 1;
    for (const [u, v] of network.edges) {
      if (!this.isInView(u, v) || !topology.has(u, v)) continue;
      context.beginPath();
      context.moveTo(this.x[u], this.y[u]);
      context.lineTo(this.x[v], this.y[v]);
      context.stroke();
    }
  }

  /**
   * @param {Scene} scene
   * @param {object} notes
   * @param {number} notes.selected A node, or -1.
   * @param {number[]} notes.named These get their names even in a crowd.
   * @param {number} notes.field The one whose value matters most, or -1.
   */
  draw(scene, { selected, named, field }) {
    const context = blankCanvas(this.canvas, this.camera);
    for (const [look, nodes] of scene) drawLook(context, this, look, nodes);
    if (selected >= 0) {
      const reach = this.radius + 7;
      context.strokeStyle = "#000";
      context.lineWidth = 2;
      context.strokeRect(this.x[selected] - reach, this.y[selected] - reach, 2 * reach, 2 * reach);
    }
    context.textAlign = "center";
    context.lineJoin = "round";
    context.lineWidth = 3;
    context.strokeStyle = "#fff";
    const r = this.radius;
    const roomy = this.isRoomy ? this.#shown : [];
    this.#written = roomy.map((v) => new DOMRect(this.x[v] - r, this.y[v] - r, 2 * r, 2 * r));
    const singled = new Set([selected, ...named]);
    for (const node of new Set([...singled, ...roomy])) {
      if (node >= 0 && this.isInView(node))
        this.#drawCaption(context, node, field, singled.has(node));
    }
    if (this.isRoomy) this.#drawWeights(context, selected);
  }

  /**
   * The node at or near a pixel, or -1.
   * @param {number} x
   * @param {number} y
   */
  nodeAt(x, y) {
    let [nearest, least] = [-1, this.radius + 8];
    for (const node of this.#shown) {
      const distance = Math.hypot(this.x[node] - x, this.y[node] - y);
      if (distance < least) [nearest, least] = [node, distance];
    }
    return nearest;
  }

  /**
   * Whether any of the box around two nodes is in view.
   * @param {number} u
   */
  isInView(u, v = u) {
    const { x, y, camera } = this;
    return (
      Math.max(x[u], x[v]) > 0 &&
      Math.min(x[u], x[v]) < camera.width &&
      Math.max(y[u], y[v]) > 0 &&
      Math.min(y[u], y[v]) < camera.height
    );
  }

  /**
   * A node's name, with values under it, on the first of its sides that has room.
   * @param {CanvasRenderingContext2D} context
   * @param {number} node
   * @param {number} main
   * @param {boolean} isSingledOut Then it is written even where no side has room.
   */
  #drawCaption(context, node, main, isSingledOut) {
    const { run } = this;
    const hasRoom = this.#shown.length <= FEW_IN_VIEW;
    const fields = [...new Set([main, ...(hasRoom ? run.display.values : [])])];
    const values = fields
      .filter((field) => field >= 0 && run.topology.has(node))
      .map((field) => {
        const value = shortened(run.describe(field, run.registers.value(node, field)));
        return hasRoom ? `${run.trace.fields[field]} ${value}` : value;
      });
    const lines = [shortened(run.titles[node]), ...values];
    const width = Math.max(...lines.map((line) => context.measureText(line).width)) * 1.08;
    const height = lines.length * LINE_HEIGHT;
    const gap = this.radius + (isSingledOut ? 7 : 3);
    const [above, below, beside] = [-gap - height, gap, -height / 2];
    const boxes = [
      [-width / 2, above],
      [-width / 2, below],
      [gap, beside],
      [-gap - width, beside],
    ].map(([dx, dy]) => new DOMRect(this.x[node] + dx, this.y[node] + dy, width, height));
    const box = boxes.find((place) => this.#isFree(place));
    if (box || hasRoom || isSingledOut) this.#write(context, lines, box ?? boxes[0], "#1a1a1a");
  }

  /**
   * Among many edges, only those that are arrows or end at the selected node have room for one.
   * @param {CanvasRenderingContext2D} context
   * @param {number} selected
   */
  #drawWeights(context, selected) {
    const { run } = this;
    const { edges, weights } = run.network;
    if (weights.length === 0) return;
    const shown = [...edges.keys()].filter((i) => edges[i].every((node) => this.isInView(node)));
    const matters = (/** @type {number[]} */ [u, v]) =>
      u === selected ||
      v === selected ||
      run.display.edges.some((field) => run.target(u, field) === v || run.target(v, field) === u);
    const first = shown.filter((i) => matters(edges[i]));
    const showsAll = shown.length <= (run.display.edges.length > 0 ? 50 : 300);
    for (const i of new Set([...first, ...(showsAll ? shown : [])])) {
      const [u, v] = edges[i];
      const text = weights.map(([, values]) => values[i]).join(", ");
      const { width } = context.measureText(text);
      // The middle has the arrowhead.
      const box = [0.33, 0.67, 0.5]
        .map((t) => [this.x, this.y].map((at) => at[u] + t * (at[v] - at[u])))
        .map(([x, y]) => new DOMRect(x - width / 2, y - LINE_HEIGHT / 2, width, LINE_HEIGHT))
        .find((place) => this.#isFree(place));
      if (box) this.#write(context, [text], box, "#8a5a00");
    }
  }

  /** @param {DOMRect} box */
  #isFree({ left, right, top, bottom }) {
    if (left < 0 || top < 0 || right > this.camera.width || bottom > this.camera.height)
      return false;
    return !this.#written.some(
      (box) => left < box.right && box.left < right && top < box.bottom && box.top < bottom,
    );
  }

  /**
   * The lines after the first are bold.
   * @param {CanvasRenderingContext2D} context
   * @param {string[]} lines
   * @param {DOMRect} box
   * @param {string} colour
   */
  #write(context, lines, box, colour) {
    this.#written.push(box);
    const { font } = context;
    lines.forEach((line, i) => {
      if (i === 1) context.font = `bold ${font}`;
      context.fillStyle = i === 0 && lines.length > 1 ? "#5b636d" : colour;
      context.strokeText(line, box.x + box.width / 2, box.y + (i + 0.8) * LINE_HEIGHT);
      context.fillText(line, box.x + box.width / 2, box.y + (i + 0.8) * LINE_HEIGHT);
    });
    context.font = font;
  }
}
