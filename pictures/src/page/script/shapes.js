// Draws the marks of nodes and the lines between them, in the picture and in its legend alike.
import { BLANK } from "./colouring.js";
/** @import { Look } from "./colouring.js" */

/**
 * Where and how large things are drawn.
 * @typedef {object} Sheet
 * @property {ArrayLike<number>} x By node, in pixels.
 * @property {ArrayLike<number>} y
 * @property {number} radius Of a node's mark.
 * @property {boolean} isRoomy Whether there is room for names, arrowheads and bold lines.
 * @property {(u: number, v?: number) => boolean} isInView
 */

const OUTLINE = "#24303c";
/** The radius under which an outline would be all there is to see of a node. */
const LEAST_OUTLINED = 3;
/** @type {Record<string, {width: number, dash?: number[]} | undefined>} */
const LINES = {
  arrow: { width: 2 },
  bold: { width: 3.5 },
  pair: { width: 6 },
  former: { width: 2, dash: [4, 3] },
  cut: { width: 2.5, dash: [6, 4] },
};

/** @param {Look} look */
export function isLine({ shape }) {
  return shape in LINES;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Sheet} sheet
 * @param {Look} look
 * @param {number[]} nodes
 */
export function drawLook(context, sheet, look, nodes) {
  context.fillStyle = context.strokeStyle = look.colour;
  if (isLine(look)) drawLines(context, sheet, look, nodes);
  else drawMarks(context, sheet, look, nodes);
}

/** @type {typeof drawLook} */
function drawLines(context, sheet, { shape }, ends) {
  const { x, y, isRoomy } = sheet;
  const { width = 1, dash = [] } = LINES[shape] ?? {};
  // A few special lines must stand out however large the network.
  const isBold = isRoomy || (shape !== "arrow" && ends.length <= 100);
  context.lineWidth = isBold ? width : width / 2;
  context.setLineDash(dash);
  for (let i = 0; i < ends.length; i += 2) {
    const [u, v] = [ends[i], ends[i + 1]];
    if (!sheet.isInView(u, v)) continue;
    const dx = x[v] - x[u];
    const dy = y[v] - y[u];
    // An old edge is bent, since the new one often lies in the same place, the other way round.
    const bend = shape === "former" ? Math.min(0.25, 14 / Math.hypot(dx, dy)) : 0;
    const midX = x[u] + dx / 2 - bend * dy;
    const midY = y[u] + dy / 2 + bend * dx;
    context.beginPath();
    context.moveTo(x[u], y[u]);
    if (bend) context.quadraticCurveTo(midX - bend * dy, midY + bend * dx, x[v], y[v]);
    else context.lineTo(x[v], y[v]);
    context.stroke();
    if (!isBold || shape === "pair") continue;
    if (shape === "cut") fillCross(context, midX, midY, 7);
    else if (Math.hypot(dx, dy) > 12) fillArrowhead(context, midX, midY, Math.atan2(dy, dx));
  }
  context.setLineDash([]);
}

/** @type {typeof drawLook} */
function drawMarks(context, sheet, { shape, colour }, nodes) {
  // A few special nodes must stand out however large the network, but many must not bury it.
  const emphasised = Math.max(sheet.radius, Math.min(5, 24 / Math.sqrt(nodes.length)));
  const radius =
    {
      dot: 0.6 * sheet.radius,
      diamond: 1.3 * emphasised,
      cross: 1.4 * emphasised,
      token: 0.5 * emphasised + 3.5,
      ring: 1.3 * sheet.radius + 1,
      hoop: 1.5 * emphasised + 3 / Math.sqrt(nodes.length),
      halo: 1.7 * emphasised + 2,
    }[/** @type {string} */ (shape)] ?? sheet.radius;
  // At such a size a square looks much like a circle, and is drawn many times as fast.
  const isSpeck =
    sheet.radius < LEAST_OUTLINED && (radius < 4 || nodes.length > 100) && shape !== "diamond";
  if (isSpeck && colour === BLANK) context.fillStyle = "#c3c8cf";
  const isHollow = shape === "ring" || shape === "hoop";
  if (!isHollow) context.strokeStyle = OUTLINE;
  context.lineWidth = isHollow && radius > 6 && nodes.length <= 30 ? 2 : Math.min(1, 0.25 * radius);
  const offset = shape === "token" ? 0.8 * sheet.radius : 0;
  for (const node of nodes) {
    if (!sheet.isInView(node)) continue;
    const x = sheet.x[node] - offset;
    const y = sheet.y[node] - offset;
    if (isSpeck) {
      const side = 1.7 * radius;
      if (isHollow) context.strokeRect(x - side / 2, y - side / 2, side, side);
      else context.fillRect(x - side / 2, y - side / 2, side, side);
    } else if (shape === "cross") {
      fillCross(context, x, y, radius);
    } else {
      if (shape === "diamond") traceStar(context, x, y, [radius], 4, 0);
      else if (shape === "token") traceStar(context, x, y, [1.3 * radius, 0.6 * radius], 10, -0.25);
      else traceCircle(context, x, y, radius);
      if (!isHollow) context.fill();
      if (shape !== "halo") context.stroke();
    }
  }
}

/** @typedef {(context: CanvasRenderingContext2D, x: number, y: number, z: number) => void} Draw */

/** @type {Draw} */
function traceCircle(context, x, y, radius) {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
}

/** @type {Draw} */
function fillCross(context, x, y, radius) {
  context.save();
  context.translate(x, y);
  context.rotate(Math.PI / 4);
  context.fillRect(-1.3 * radius, -0.25 * radius, 2.6 * radius, 0.5 * radius);
  context.fillRect(-0.25 * radius, -1.3 * radius, 0.5 * radius, 2.6 * radius);
  context.restore();
}

/** @type {Draw} */
function fillArrowhead(context, x, y, angle) {
  traceStar(context, x, y, [4 + context.lineWidth], 3, angle / (2 * Math.PI));
  context.fill();
}

/**
 * A polygon whose corners are evenly spaced around a point, and take the radii in turn.
 * @param {CanvasRenderingContext2D} context
 * @param {number} x
 * @param {number} y
 * @param {number[]} radii
 * @param {number} corners
 * @param {number} turns The direction of the first corner.
 */
function traceStar(context, x, y, radii, corners, turns) {
  context.beginPath();
  for (let i = 0; i < corners; i++) {
    const [angle, radius] = [2 * Math.PI * (turns + i / corners), radii[i % radii.length]];
    context.lineTo(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
  }
  context.closePath();
}
