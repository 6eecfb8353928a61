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
console.log("| in each frame | median, ms | 95th percentile, ms |\n| --- | --- | --- |");
for (const action of ["play", "step", "scrub", "zoom"]) {
  const times = (await browser.run(timeFrames, action)).sort((a, b) => a - b);
  const [median, slow] = [0.5, 0.95].map((share) => Math.round(times[share * times.length]));
  console.log(`| ${action} | ${median} | ${slow} |`);
}
await browser.close();
