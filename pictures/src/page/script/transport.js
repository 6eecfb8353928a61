// The controls that move through the run.
import { byId, counted, grouped, setText, typedById } from "./dom.js";
/** @import { Trace } from "./trace.js" */

/** In steps a second. */
const SPEEDS = [1, 3, 10, 30, 100, 300, 1e3, 3e3, 1e4, 3e4, 1e5, 3e5];
/** At first, the speed is the least that plays the run in this time. */
const SECONDS_FOR_RUN = 45;

export class Transport {
  /** The step to show. The recording catches up once a frame, however often this changes. */
  step = 0;
  playing = false;
  #speed = typedById("speed", HTMLSelectElement);
  #scrub = typedById("scrub", HTMLInputElement);
  /** While playing: the time up to which steps have been made. */
  #clock = 0;

  /**
   * @param {Trace} trace
   * @param {() => void} onChange
   */
  constructor({ stepCount, loopStart }, onChange) {
    this.loopStart = loopStart;
    this.stepCount = stepCount;
    this.onChange = onChange;
    const speeds = SPEEDS.filter((speed) => speed <= Math.max(30, stepCount));
    this.#speed.append(
      ...speeds.map((speed) => new Option(`${counted(speed, "step")}/s`, `${speed}`)),
    );
    const fitting = speeds.find((speed) => speed * SECONDS_FOR_RUN >= stepCount);
    this.#speed.value = `${fitting ?? speeds.at(-1)}`;
    this.#scrub.max = `${stepCount}`;
    this.#scrub.addEventListener("input", () => this.goTo(this.#scrub.valueAsNumber));
  }

  /** @param {number} step */
  goTo(step) {
    this.playing = false;
    this.step = Math.max(0, Math.min(this.stepCount, step));
    this.onChange();
  }

  /**
   * The step that comes so many later. A loop goes round for ever.
   * @param {number} steps
   */
  after(steps) {
    const { loopStart, stepCount } = this;
    const past = this.step + steps - stepCount;
    if (past <= 0 || loopStart === null) return Math.min(stepCount, this.step + steps);
    return loopStart + 1 + ((past - 1) % (stepCount - loopStart));
  }

  togglePlay() {
    this.playing = !this.playing;
    if (this.playing && this.step === this.stepCount) this.step = 0;
    this.#clock = performance.now();
    this.onChange();
  }

  /** @param {number} notches */
  changeSpeed(notches) {
    const index = this.#speed.selectedIndex + notches;
    if (index >= 0 && index < this.#speed.length) this.#speed.selectedIndex = index;
  }

  /** Call once a frame. Makes the steps that are due, and updates the controls. */
  tick() {
    if (this.playing) {
      const interval = 1000 / Number(this.#speed.value);
      // A hidden tab gets no frames, and must not race through the run when it is shown again.
      this.#clock = Math.max(this.#clock, performance.now() - interval - 250);
      const due = Math.floor((performance.now() - this.#clock) / interval);
      this.#clock += due * interval;
      this.step = this.after(due);
      this.playing = this.step < this.stepCount || this.loopStart !== null;
    }
    this.#scrub.value = `${this.step}`;
    setText(byId("play"), this.playing ? "Pause" : "Play");
    const loop = this.step >= (this.loopStart ?? Infinity) ? ", in the loop" : "";
    setText(byId("position"), `step ${grouped(this.step)} of ${grouped(this.stepCount)}${loop}`);
    byId("cursor").style.setProperty("--progress", `${this.step / Math.max(1, this.stepCount)}`);
  }
}
