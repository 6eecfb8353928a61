// Which part of the network is in view, and the gestures that change it.
/** @import { Network } from "./trace.js" */

export class Camera {
  width = 0;
  height = 0;
  /** 1 shows the whole network. */
  zoom = 1;
  /** The place in the middle of the view. */
  centre = { x: 0, y: 0 };

  /**
   * @param {HTMLElement} surface
   * @param {Network} network
   * @param {{onChange: () => void, onClick: (x: number, y: number) => void}} listeners
   */
  constructor(surface, network, { onChange, onClick }) {
    this.onChange = onChange;
    this.network = network;
    /** In pixels. The nodes of a small network need room for their values. */
    this.margin = network.x.length <= 60 ? 110 : 56;
    this.extent = { x: Math.max(0, ...network.x), y: Math.max(0, ...network.y) };
    this.centre = { x: this.extent.x / 2, y: this.extent.y / 2 };
    new ResizeObserver(([{ contentRect }]) => {
      ({ width: this.width, height: this.height } = contentRect);
      onChange();
    }).observe(surface);
    surface.addEventListener(
      "wheel",
      (event) => {
        event.preventDefault();
        const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
        this.zoomBy(Math.exp(-pixels / 400), event.offsetX, event.offsetY);
      },
      { passive: false },
    );
    this.#followDrags(surface, onClick);
  }

  /** Pixels to a unit of the network's coordinates. */
  get scale() {
    return this.zoom * this.#scaleToFit(this.extent.x, this.extent.y);
  }

  /**
   * @param {number} width
   * @param {number} height
   */
  #scaleToFit(width, height) {
    const fit = (/** @type {number} */ pixels, /** @type {number} */ units) =>
      Math.max(pixels - this.margin, 1) / Math.max(units, this.network.spacing);
    return Math.min(fit(this.width, width), fit(this.height, height));
  }

  /**
   * The place under the given pixel stays where it is.
   * @param {number} factor
   */
  zoomBy(factor, x = this.width / 2, y = this.height / 2) {
    const before = this.scale;
    this.zoom = Math.max(0.5, Math.min(500, this.zoom * factor));
    const shift = 1 / before - 1 / this.scale;
    this.lookAt(
      this.centre.x + (x - this.width / 2) * shift,
      this.centre.y + (y - this.height / 2) * shift,
    );
  }

  /**
   * @param {number} factor
   * @param {number} node Stays where it is, or comes to the middle if it is out of view. Or -1.
   */
  zoomAround(factor, node) {
    if (node < 0) return this.zoomBy(factor);
    const x = (this.network.x[node] - this.centre.x) * this.scale + this.width / 2;
    const y = (this.network.y[node] - this.centre.y) * this.scale + this.height / 2;
    this.zoomBy(factor, x, y);
    if (x < 0 || x > this.width || y < 0 || y > this.height) this.centreOn(node);
  }

  /** @param {number} node */
  centreOn(node) {
    this.lookAt(this.network.x[node], this.network.y[node]);
  }

  /**
   * Shows these nodes and some around them, or all if that is hardly more.
   * @param {number[]} nodes
   */
  frame(nodes) {
    const [xs, ys] = [this.network.x, this.network.y].map((at) => {
      const places = [...new Set(nodes)].map((node) => at[node]);
      const [low, high] = [Math.min(...places), Math.max(...places)];
      return { middle: (low + high) / 2, span: high - low + 6 * this.network.spacing };
    });
    const zoom = (this.#scaleToFit(xs.span, ys.span) * this.zoom) / this.scale;
    if (nodes.length === 0 || zoom < 1.5) return this.showAll();
    this.zoom = zoom;
    this.lookAt(xs.middle, ys.middle);
  }

  showAll() {
    this.zoom = 1;
    this.lookAt(this.extent.x / 2, this.extent.y / 2);
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  lookAt(x, y) {
    this.centre = { x, y };
    this.onChange();
  }

  /**
   * @param {HTMLElement} surface
   * @param {(x: number, y: number) => void} onClick Is told of a press that hardly moved.
   */
  #followDrags(surface, onClick) {
    /** @type {{x: number, y: number, centre: {x: number, y: number}, moved: boolean} | null} */
    let press = null;
    surface.addEventListener("pointerdown", (event) => {
      if (event.button !== 0 || !event.isPrimary) return;
      surface.setPointerCapture(event.pointerId);
      press = { x: event.clientX, y: event.clientY, centre: this.centre, moved: false };
    });
    surface.addEventListener("pointermove", (event) => {
      if (press === null || !event.isPrimary) return;
      const [dx, dy] = [event.clientX - press.x, event.clientY - press.y];
      press.moved ||= Math.hypot(dx, dy) > 4;
      if (press.moved)
        this.lookAt(press.centre.x - dx / this.scale, press.centre.y - dy / this.scale);
    });
    surface.addEventListener("pointerup", (event) => {
      if (press?.moved === false) onClick(event.offsetX, event.offsetY);
    });
    surface.addEventListener("lostpointercapture", () => (press = null));
  }
}
