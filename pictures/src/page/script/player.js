// Joins the run to the controls and the views, and redraws what a change affects.
import { Camera } from "./camera.js";
import { colourByField, colourByPointer, colourByTree } from "./colouring.js";
import { byId, typedById } from "./dom.js";
import { eventsOf, momentAt, MomentList, phasesOf } from "./moments.js";
import { NetworkView } from "./network_view.js";
import { Legend, showState, StepPanel } from "./panels.js";
import { NodePanel, RegisterTable } from "./registers.js";
import { SceneMaker } from "./scene.js";
import { nodeOf } from "./trace.js";
import { Transport } from "./transport.js";
/** @import { Moment } from "./moments.js" */
/** @import { Run } from "./run.js" */
/** @import { Scene } from "./scene.js" */

/** A fault's nodes get their names even in a crowd, up to this many. */
const MOST_NAMED = 12;

export class Player {
  /** A node, or -1. */
  selected = -1;
  #legend = new Legend();
  #follow = typedById("follow", HTMLInputElement);
  /** The field that colours the nodes, or -1. */
  #field = -1;
  /** The moves after this step are shown as just made. */
  #since = 0;
  /** @type {Moment | undefined} The last that has struck. */
  #fault;
  /** @type {Scene} */
  #scene = [];
  #stale = { frame: false, camera: true, scene: true };

  /** @param {Run} run */
  constructor(run) {
    this.run = run;
    this.events = eventsOf(run);
    this.phases = phasesOf(run);
    this.faults = this.events.filter((event) => event.nodes);
    run.seek(0);
    this.transport = new Transport(run.trace, () => this.#requestFrame());
    this.camera = new Camera(byId("network"), run.network, {
      onChange: () => this.#invalidate("camera"),
      onClick: (x, y) => this.select(this.view.nodeAt(x, y)),
    });
    /** @type {NetworkView} */
    this.view = new NetworkView(run, this.camera);
    this.sceneMaker = new SceneMaker(run);
    const select = (/** @type {number} */ node) => this.select(node);
    const jump = (/** @type {Moment} */ moment) => this.#jump(moment);
    this.stepPanel = new StepPanel(run, select);
    this.nodePanel = new NodePanel(run);
    this.registerTable = new RegisterTable(run, select);
    this.lists = [
      new MomentList("events", this.events, jump),
      new MomentList("phases", this.phases, jump),
    ];
    byId("repair-panel").hidden = run.tree === null || this.faults.length === 0;
    this.view.canvas.addEventListener("pointermove", ({ offsetX, offsetY }) => {
      const node = this.view.nodeAt(offsetX, offsetY);
      this.view.canvas.title = node < 0 ? "" : run.fullTitle(node);
    });
    this.#offerColourings();
  }

  /** @param {number} node None if it is -1. */
  select(node) {
    this.selected = node;
    if (node >= 0 && !this.view.isInView(node)) this.camera.centreOn(node);
    this.#invalidate("scene");
  }

  /**
   * Keeps the selected node where it is.
   * @param {number} factor
   */
  zoomBy(factor) {
    this.camera.zoomAround(factor, this.selected);
  }

  /** @param {-1 | 1} direction */
  followSelected(direction) {
    if (this.selected < 0) return;
    const { registers } = this.run;
    const move =
      direction > 0
        ? registers.nextMoveOf(this.selected)
        : registers.lastMoveOf(this.selected, registers.step - 1);
    if (move >= 0 || direction < 0) this.transport.goTo(registers.stepOf(move));
  }

  /** @param {-1 | 1} direction */
  jumpToNext(direction) {
    const [next] = [...this.events, ...this.phases]
      .filter(({ step }) => direction * (step - this.transport.step) > 0)
      .sort((a, b) => direction * (a.step - b.step));
    if (next) this.#jump(next);
  }

  /** @param {Moment} moment */
  #jump(moment) {
    this.transport.goTo(moment.step);
    if (moment.nodes) this.#frameFault(moment);
  }

  /**
   * Shows where a fault struck, and each parent that changes before the next one.
   * @param {Moment | undefined} fault
   */
  #frameFault(fault) {
    const { trace, registers, tree } = this.run;
    const nodes = [...(fault?.nodes ?? [])];
    if (fault && tree) {
      const next = this.faults[this.faults.indexOf(fault) + 1]?.step ?? trace.stepCount + 1;
      const [before, after] = registers.valuesAt([fault.step - 1, next - 1], tree.field);
      after.forEach((parent, node) => {
        if (parent !== before[node]) nodes.push(node, nodeOf(trace, parent));
      });
    }
    this.camera.frame(nodes.filter((node) => node >= 0));
  }

  #offerColourings() {
    const { run } = this;
    const { trace, tree, display } = run;
    const menu = typedById("colour-by", HTMLSelectElement);
    if (tree) menu.append(new Option(trace.badWhen ? "marks and degree" : "degree", "tree"));
    for (const field of display.order) menu.append(new Option(trace.fields[field], `${field}`));
    const first = (trace.badWhen || run.network.caps) && tree ? undefined : display.values[0];
    if (first !== undefined) menu.value = `${first}`;
    const choose = () => {
      const field = menu.value === "tree" ? -1 : Number(menu.value);
      const isPointer = display.edges.includes(field);
      this.#field = isPointer ? -1 : field;
      this.sceneMaker.colouring =
        tree && field < 0
          ? colourByTree(run, tree)
          : (isPointer ? colourByPointer : colourByField)(run, field);
      this.#invalidate("scene");
    };
    menu.addEventListener("change", choose);
    if (menu.length > 0) choose();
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
    const { run, transport } = this;
    transport.tick();
    if (transport.step !== run.step) this.#catchUp();
    const { camera, scene } = this.#stale;
    this.#stale = { frame: false, camera: false, scene: false };
    if (transport.playing) this.#requestFrame();
    if (scene) this.#showState();
    if (camera) this.view.followCamera();
    if (!scene && !camera) return;
    const named = this.#fault?.nodes?.slice(0, MOST_NAMED) ?? [];
    this.view.draw(this.#scene, { selected: this.selected, named, field: this.#field });
  }

  #catchUp() {
    const { run, transport } = this;
    const { step, playing } = transport;
    const isNext = step === run.step + 1;
    this.#since = Math.max(0, playing && run.step < step ? run.step : step - 1);
    if (run.seek(step)) this.#stale.camera = true;
    this.#stale.scene = true;
    const before = this.#fault;
    this.#fault = momentAt(this.faults, step);
    if (!this.#follow.checked || this.selected >= 0) return;
    const movers = run.registers.movesOf(step).map((move) => run.registers.moveNode[move]);
    if (this.#fault !== before) {
      // Whoever leaps to the end wants to see the whole.
      this.#frameFault(playing || isNext || step < transport.stepCount ? this.#fault : undefined);
    } else if (isNext && !movers.some((node) => this.view.isInView(node))) {
      this.camera.centreOn(movers[0]);
    }
  }

  #showState() {
    const { run, sceneMaker } = this;
    // Without a fault to compare with, a playing run would only flicker.
    const since = this.transport.playing && run.step > this.#since + 1 ? run.step : this.#since;
    const newParents = sceneMaker.newParents(this.#fault ? this.#fault.step - 1 : since);
    this.#scene = sceneMaker.make(this.#since, newParents);
    this.#legend.show(this.#scene.map(([look]) => look));
    for (const list of this.lists) list.show(run.step);
    // A fault may be repaired outside any phase.
    const phase = momentAt(this.phases, run.step);
    showState(run, phase && phase.step >= (this.#fault?.step ?? 0) ? phase.text : undefined);
    this.stepPanel.show();
    this.stepPanel.showNewParents(this.#fault ? newParents : []);
    this.nodePanel.show(this.selected);
    this.registerTable.show();
  }
}
