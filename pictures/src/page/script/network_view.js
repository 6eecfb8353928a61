// Draws the network. Its links have a canvas of their own, which seldom changes.
import { ABSENT, BLANK, TREE_COLOUR } from "./colouring.js";
import { blankCanvas, typedById } from "./dom.js";
/** @import { Camera } from "./camera.js" */
/** @import { Look } from "./colouring.js" */
/** @import { Topology } from "./topology.js" */
/** @import { Network } from "./trace.js" */
/** @import { Tree } from "./tree.js" */

/**
 * @typedef {object} Scene
 * @property {[Look, number[]][]} groups Each look with its nodes, in the order of drawing.
 * @property {Tree | null} tree
 * @property {number} selected A node, or -1.
 */

const OUTLINE = "#24303c";
/** The radius, in pixels, under which an outline would be all there is to see of a node. */
const LEAST_OUTLINED = 3;

export class NetworkView {
  linkCanvas = typedById("links", HTMLCanvasElement);
  canvas = typedById("network", HTMLCanvasElement);
  /** Of a node's mark, in pixels. */
  radius = 0;
  /** Whether there is room for names, arrows and bold lines. */
  isRoomy = false;

  /**
   * @param {Network} network
   * @param {Camera} camera
   */
  constructor(network, camera) {
    this.network = network;
    this.camera = camera;
    this.x = new Float32Array(network.names.length);
    this.y = new Float32Array(network.names.length);
  }

  /**
   * Call when the camera or the links have changed, before `draw`.
   * @param {Topology} topology
   * @param {boolean} faint Whether the links are only the background of a tree.
   */
  followCamera(topology, faint) {
    const {
      network,
      camera,
      camera: { scale, centre },
    } = this;
    for (let node = 0; node < this.x.length; node++) {
      this.x[node] = (network.x[node] - centre.x) * scale + camera.width / 2;
      this.y[node] = (network.y[node] - centre.y) * scale + camera.height / 2;
    }
    const room = network.spacing * scale;
    const shown = network.names.filter((_, node) => this.isInView(node)).length;
    this.isRoomy = shown <= 60 || (shown <= 200 && room >= 34);
    this.radius = Math.max(1.8, Math.min(faint ? 7 : 10, room * (faint ? 0.28 : 0.36)));
    const context = blankCanvas(this.linkCanvas, camera);
    context.strokeStyle = faint ? "#d5d9de" : "#aab1ba";
    // Lines of one device pixel are several times as fast as wider ones without a GPU.
    context.lineWidth = network.edges.length > 1000 ? 1 / devicePixelRatio : 1;
    for (const [u, v] of network.edges) {
      if (topology.has(u, v)) this.#drawLine(context, u, v);
    }
    context.strokeStyle = ABSENT.colour;
    context.lineWidth = 1.5;
    context.setLineDash([4, 4]);
    for (const [u, v] of network.edges) {
      if (!topology.has(u, v)) this.#drawLine(context, u, v);
    }
    context.setLineDash([]);
  }

  /** @param {Scene} scene */
  draw({ groups, tree, selected }) {
    const context = blankCanvas(this.canvas, this.camera);
    for (const [look, nodes] of groups) {
      if (look.shape === "halo") this.#drawNodes(context, look, nodes);
    }
    if (tree) this.#drawTree(context, tree);
    for (const [look, nodes] of groups) {
      if (look.shape !== "halo") this.#drawNodes(context, look, nodes);
    }
    if (this.isRoomy) {
      for (let node = 0; node < this.x.length; node++) {
        if (node !== selected) this.#drawName(context, node);
      }
    }
    if (selected < 0) return;
    const reach = this.radius + 6;
    context.strokeStyle = "#000";
    context.lineWidth = 2;
    context.strokeRect(this.x[selected] - reach, this.y[selected] - reach, 2 * reach, 2 * reach);
    this.#drawName(context, selected, reach);
  }

  /**
   * The node at or near a pixel, or -1.
   * @param {number} x
   * @param {number} y
   */
  nodeAt(x, y) {
    let [nearest, least] = [-1, this.radius + 8];
    for (let node = 0; node < this.x.length; node++) {
      const distance = Math.hypot(this.x[node] - x, this.y[node] - y);
      if (distance < least) [nearest, least] = [node, distance];
    }
    return nearest;
  }

  /**
   * Whether any of the box around two nodes is in view, or nearly.
   * @param {number} u
   */
  isInView(u, v = u) {
    const {
      x,
      y,
      camera: { width, height },
    } = this;
    return (
      Math.max(x[u], x[v]) > -20 &&
      Math.min(x[u], x[v]) < width + 20 &&
      Math.max(y[u], y[v]) > -20 &&
      Math.min(y[u], y[v]) < height + 20
    );
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number} u
   * @param {number} v
   */
  #drawLine(context, u, v) {
    if (!this.isInView(u, v)) return;
    context.beginPath();
    context.moveTo(this.x[u], this.y[u]);
    context.lineTo(this.x[v], this.y[v]);
    context.stroke();
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Tree} tree
   */
  #drawTree(context, tree) {
    context.strokeStyle = context.fillStyle = TREE_COLOUR;
    context.lineWidth = this.isRoomy ? 2 : 1;
    tree.parents.forEach((parent, node) => {
      if (parent < 0) return;
      this.#drawLine(context, node, parent);
      if (this.isRoomy) this.#drawArrowhead(context, node, parent);
    });
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number} from
   * @param {number} to
   */
  #drawArrowhead(context, from, to) {
    if (!this.isInView(from, to)) return;
    const [dx, dy] = [this.x[to] - this.x[from], this.y[to] - this.y[from]];
    const [x, y] = [this.x[from] + 0.55 * dx, this.y[from] + 0.55 * dy];
    const [alongX, alongY] = [dx, dy].map((d) => (4.5 * d) / Math.hypot(dx, dy));
    context.beginPath();
    context.moveTo(x + alongX, y + alongY);
    context.lineTo(x - alongX - alongY, y - alongY + alongX);
    context.lineTo(x - alongX + alongY, y - alongY - alongX);
    context.fill();
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Look} look
   * @param {number[]} nodes
   */
  #drawNodes(context, { shape, colour }, nodes) {
    if (this.radius < LEAST_OUTLINED && (shape === "dot" || shape === "circle")) {
      this.#drawSpecks(context, { shape, colour }, nodes);
      return;
    }
    // A few special nodes must stand out however large the network, but many must not bury it.
    const emphasised = Math.max(this.radius, Math.min(5, 24 / Math.sqrt(nodes.length)));
    const radius = {
      circle: this.radius,
      dot: 0.6 * this.radius,
      diamond: 1.3 * emphasised,
      ring: 1.8 * emphasised,
      halo: 2.2 * emphasised,
    }[shape];
    context.fillStyle = colour;
    context.strokeStyle = OUTLINE;
    context.lineWidth = shape === "ring" && radius > 6 ? 1.5 : Math.min(1, 0.25 * radius);
    for (const node of nodes) {
      if (!this.isInView(node)) continue;
      const [x, y] = [this.x[node], this.y[node]];
      context.beginPath();
      if (shape === "diamond") {
        context.moveTo(x, y - radius);
        context.lineTo(x + radius, y);
        context.lineTo(x, y + radius);
        context.lineTo(x - radius, y);
        context.closePath();
      } else {
        context.arc(x, y, radius, 0, 2 * Math.PI);
      }
      if (shape !== "ring") context.fill();
      if (shape !== "halo") context.stroke();
    }
  }

  /**
   * At this size a square looks much like a circle, and is drawn many times as fast.
   * @param {CanvasRenderingContext2D} context
   * @param {Pick<Look, "shape" | "colour">} look
   * @param {number[]} nodes
   */
  #drawSpecks(context, { shape, colour }, nodes) {
    const side = (shape === "dot" ? 1 : 1.7) * this.radius;
    context.fillStyle = colour === BLANK ? "#c3c8cf" : colour;
    for (const node of nodes) {
      context.fillRect(this.x[node] - side / 2, this.y[node] - side / 2, side, side);
    }
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number} node
   */
  #drawName(context, node, offset = this.radius) {
    if (!this.isInView(node)) return;
    const name = this.network.names[node].replace(/^(.{23}).{2,}$/su, "$1…");
    const [x, y] = [this.x[node] + offset + 2, this.y[node] - offset];
    context.lineJoin = "round";
    context.lineWidth = 3;
    context.strokeStyle = "#fff";
    context.fillStyle = "#1a1a1a";
    context.strokeText(name, x, y);
    context.fillText(name, x, y);
  }
}
