// Joins the recording to the controls and the views, and redraws what a change affects.
import { Camera } from "./camera.js";
import { ABSENT, busiestField, colourByField, colourByTree, makeLook } from "./colouring.js";
import { byId, setText, typedById } from "./dom.js";
import { NetworkView } from "./network_view.js";
import { Legend, RegisterPanel, StepPanel } from "./panels.js";
import { FAULT } from "./recording.js";
import { Topology } from "./topology.js";
import { Transport } from "./transport.js";
import { Tree } from "./tree.js";
/** @import { Colouring, Look } from "./colouring.js" */
/** @import { Recording } from "./recording.js" */
/** @import { Network, Trace } from "./trace.js" */

const MOVED = makeLook("just moved", "#8fdcc3", -4, "halo");
const STRUCK = makeLook("fault", "#e58bc9", -3, "halo");
const ROOT = makeLook("root", "transparent", 100, "ring");

export class Player {
  /** A node, or -1. */
  selected = -1;
  #legend = new Legend();
  /** @type {Colouring} */
  #colouring = () => makeLook("node", "#ffffff", 0);
  /** The moves from this one on are shown as just made. */
  #firstRecentMove = 0;
  #stale = { frame: false, camera: true, scene: true };

  /**
   * @param {Trace} trace
   * @param {Network} network
   * @param {Recording} recording
   */
  constructor(trace, network, recording) {
    this.trace = trace;
    this.network = network;
    this.recording = recording;
    this.topology = new Topology(network);
    this.tree = trace.parentField === null ? null : new Tree(trace, trace.parentField);
    this.transport = new Transport(trace.stepCount, () => this.#requestFrame());
    this.camera = new Camera(byId("network"), network, {
      onChange: () => this.#invalidate("camera"),
      onClick: (x, y) => this.select(this.view.nodeAt(x, y)),
    });
    /** @type {NetworkView} */
    this.view = new NetworkView(network, this.camera);
    this.stepPanel = new StepPanel(trace, recording, network.names, (node) => this.select(node));
    this.registerPanel = new RegisterPanel(trace, recording, network.names);
    this.view.canvas.addEventListener("pointermove", ({ offsetX, offsetY }) => {
      this.view.canvas.title = network.names[this.view.nodeAt(offsetX, offsetY)] ?? "";
    });
    this.#offerColourings();
  }

  /** @param {number} node None if it is -1. */
  select(node) {
    this.selected = node;
    if (node >= 0 && !this.view.isInView(node))
      this.camera.lookAt(this.network.x[node], this.network.y[node]);
    this.#invalidate("scene");
  }

  /** @param {-1 | 1} direction */
  followSelected(direction) {
    if (this.selected < 0) return;
    const { recording, selected, transport } = this;
    const move =
      direction > 0
        ? recording.nextMoveOf(selected)
        : recording.lastMoveOf(selected, recording.step - 1);
    if (move >= 0 || direction < 0) transport.goTo(recording.stepOf(move));
  }

  #offerColourings() {
    const { trace, recording, tree } = this;
    const menu = typedById("colour-by", HTMLSelectElement);
    if (tree) menu.append(new Option(trace.badWhen ? "marks and degree" : "degree", "tree"));
    trace.fields.forEach((name, field) => menu.append(new Option(name, `${field}`)));
    menu.value = tree ? "tree" : `${busiestField(recording)}`;
    const choose = () => {
      if (menu.value === "") return;
      this.#colouring =
        tree && menu.value === "tree"
          ? colourByTree(trace, recording, tree)
          : colourByField(trace, recording, Number(menu.value));
      this.#invalidate("scene");
    };
    menu.addEventListener("change", choose);
    choose();
  }

  /** @param {"camera" | "scene"} part */
  #invalidate(part) {
    this.#stale[part] = true;
    this.#requestFrame();
  }

  #requestFrame() {
    if (!this.#stale.frame) requestAnimationFrame(() => this.#drawFrame());
    this.#stale.frame = true;
  }

  #drawFrame() {
    const { recording, topology, transport, tree } = this;
    const stale = this.#stale;
    this.#stale = { frame: false, camera: false, scene: false };
    transport.tick();
    if (transport.playing) this.#requestFrame();
    if (transport.step !== recording.step) {
      const since = transport.playing
        ? Math.min(recording.step, transport.step)
        : transport.step - 1;
      this.#firstRecentMove = recording.firstMove[Math.max(0, since)];
      recording.seek(transport.step);
      stale.scene = true;
    }
    if (topology.seek(recording.step)) stale.camera = true;
    if (stale.scene) {
      tree?.update(recording, topology);
      if (tree) setText(byId("degree"), `degree ${tree.degree}`);
      this.stepPanel.show();
      this.registerPanel.show(this.selected);
    }
    if (stale.camera) this.view.followCamera(topology, tree !== null);
    if (!stale.scene && !stale.camera) return;
    const groups = this.#groupNodes();
    this.#legend.show(groups.map(([look]) => look));
    this.view.draw({ groups, tree, selected: this.selected });
  }

  #groupNodes() {
    const { moveNode, moveRule, movesMade } = this.recording;
    /** @type {Map<Look, number[]>} */
    const groups = new Map([[MOVED, []]]);
    const add = (/** @type {Look} */ look, /** @type {number} */ node) => {
      const nodes = groups.get(look);
      if (nodes) nodes.push(node);
      else groups.set(look, [node]);
    };
    /** @type {(Look | undefined)[]} */
    const halos = new Array(this.trace.nodeCount);
    for (let move = this.#firstRecentMove; move < movesMade; move++) {
      if (moveRule[move] === FAULT) halos[moveNode[move]] = STRUCK;
      else halos[moveNode[move]] ??= MOVED;
    }
    for (let node = 0; node < halos.length; node++) {
      const halo = halos[node];
      if (halo) add(halo, node);
      const isThere = this.topology.has(node);
      if (isThere && this.tree?.parents[node] === -1) add(ROOT, node);
      add(isThere ? this.#colouring(node) : ABSENT, node);
    }
    return [...groups].sort(([a], [b]) => a.rank - b.rank);
  }
}
