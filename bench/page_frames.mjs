// How smoothly a page plays in headless Chromium, which draws without a GPU. Prints a table for
// docs/pictures.md. Usage: node bench/page_frames.mjs PAGE
import { Browser } from "../tests/pictures/browser.mjs";

/**
 * Runs in the page: does one thing in each frame, and returns the milliseconds between frames.
 * @param {"play" | "step" | "scrub" | "zoom"} action
 */
async function timeFrames(action) {
  const scrub = /** @type {HTMLInputElement} */ (document.getElementById("scrub"));
  const press = (/** @type {string} */ key) =>
    document.dispatchEvent(new KeyboardEvent("keydown", { key }));
  const times = [];
  if (action === "play") press(" ");
  let before = performance.now();
  for (let frame = 0; frame < 300; frame++) {
    if (action === "step") press("ArrowRight");
    if (action === "zoom") press(frame % 8 < 4 ? "+" : "-");
    if (action === "scrub") {
      scrub.value = `${Math.round(((frame * 0.618) % 1) * Number(scrub.max))}`;
      scrub.dispatchEvent(new Event("input"));
    }
    await new Promise(requestAnimationFrame);
    times.push(performance.now() - before);
    before = performance.now();
  }
  return times;
}

const browser = await Browser.launch();
await browser.open(process.argv[2]);
console.log(`Ready after ${Math.round(await browser.run(() => performance.now()))} ms.\n`);
await browser.press("ArrowRight");
await browser.click("#moves button");
// The page's thread does the drawing too. Its CPU time hardly depends on what else is running.
await browser.send("Performance.enable", { timeDomain: "threadTicks" });
async function cpuSeconds() {
  /** @type {{metrics: {name: string, value: number}[]}} */
  const { metrics } = await browser.send("Performance.getMetrics");
  return metrics.find(({ name }) => name === "TaskDuration")?.value ?? NaN;
}
console.log("| in each frame | median | 95th percentile | mean CPU |\n| --- | --- | --- | --- |");
for (const action of ["play", "step", "scrub", "zoom"]) {
  await browser.press("Home", ...Array(action === "play" ? 0 : 25).fill("PageDown"));
  const cpuBefore = await cpuSeconds();
  const times = (await browser.run(timeFrames, action)).sort((a, b) => a - b);
  const [median, slow] = [0.5, 0.95].map((share) => Math.round(times[share * times.length]));
  const cpu = Math.round((1000 * ((await cpuSeconds()) - cpuBefore)) / times.length);
  console.log(`| ${action} | ${median} | ${slow} | ${cpu} |`);
}
await browser.close();
