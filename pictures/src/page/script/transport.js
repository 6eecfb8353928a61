// The controls that move through the run.
import { byId, counted, grouped, setText, typedById } from "./dom.js";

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
   * @param {number} stepCount
   * @param {() => void} onChange
   */
  constructor(stepCount, onChange) {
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
      this.step = Math.min(this.stepCount, this.step + due);
      this.playing = this.step < this.stepCount;
    }
    this.#scrub.value = `${this.step}`;
    setText(byId("play"), this.playing ? "Pause" : "Play");
    setText(byId("position"), `step ${grouped(this.step)} of ${grouped(this.stepCount)}`);
    byId("cursor").style.setProperty("--progress", `${this.step / Math.max(1, this.stepCount)}`);
  }
}
