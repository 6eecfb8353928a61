// Drives the pages that page_test.sh writes, which lie in the folder that is the argument.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

import { Browser } from "./browser.mjs";

const browser = await Browser.launch();
/** @type {Promise<void>[]} */
const tests = [];

/**
 * A test of one page, which must also raise no error and fetch nothing.
 * @param {string} title
 * @param {string} page
 * @param {() => Promise<void>} drive
 */
function testPage(title, page, drive) {
  const done = test(title, async () => {
    const path = join(process.argv[2], `${page}.html`);
    await browser.open(path);
    await drive();
    assert.deepEqual(browser.errors, []);
    assert.deepEqual(
      browser.requests.filter((url) => url !== "data:,"),
      [pathToFileURL(path).href],
    );
  });
  tests.push(done);
}

/**
 * @param {string} selector
 * @param {string[]} texts
 */
async function expectTexts(selector, ...texts) {
  assert.deepEqual(await browser.texts(selector), texts);
}

/** @param {string} selector */
function pixelsOf(selector) {
  return browser.run((query) => document.querySelector(query).toDataURL(), selector);
}

testPage("steps forward and back", "star", async () => {
  await expectTexts("#degree, #position, #notice", "degree 4", "step 0 of 4");
  await expectTexts("#summary td", "2 (proven optimal)");
  const start = await pixelsOf("#network");
  await browser.click("#forward");
  await expectTexts("#moves li", "hubMarkmark = bad");
  await browser.press("ArrowRight");
  await expectTexts(
    "#moves li",
    "eastSwitchparent = north (id 1)",
    "westSwitchparent = south (id 3)",
  );
  await expectTexts("#degree, #rules .fired th", "degree 2", "Switch");
  assert.notEqual(await pixelsOf("#network"), start);
  await browser.click("#back");
  await expectTexts("#degree, #step-title", "degree 4", "Step 1: 1 move");
  await browser.press("ArrowLeft", "ArrowLeft");
  await expectTexts("#position", "step 0 of 4");
  assert.equal(await pixelsOf("#network"), start);
});

testPage("shows faults, and pointers that are no edges of their own", "star", async () => {
  await browser.set("#scrub", 3);
  await expectTexts("#moves .fault", "hubfaultparent = id 99 (no node), mark = good");
  await expectTexts("#degree, #step-title", "degree 2", "Step 3: 1 fault");
  await browser.press("End");
  await expectTexts("#degree, #rules td", "degree 2", "1", "3");
});

testPage("shows links and nodes come and go", "changing", async () => {
  await expectTexts("#degree", "degree 3");
  assert.ok((await browser.texts("#legend li")).includes("not there"));
  const links = await pixelsOf("#links");
  await browser.click("#forward");
  await expectTexts("#degree, #moves li", "degree 2", "eastfaultremove-link hub");
  assert.notEqual(await pixelsOf("#links"), links);
  await browser.press("End");
  await expectTexts("#degree, #step-title", "degree 3", "Step 3: 2 faults");
  assert.ok(!(await browser.texts("#legend li")).includes("not there"));
  await browser.press("Home");
  assert.equal(await pixelsOf("#links"), links);
});

testPage("shows a node's inputs and weights", "weighted", async () => {
  await browser.click("#network");
  const [text] = await browser.texts("#node-move");
  assert.match(text, /^Identity 5\. load -7\. cost 2 to north\. cost 3 to east\. cost 5 to south/);
});

testPage("shows the register of a clicked node", "star", async () => {
  await expectTexts("#register td");
  await browser.click("#network");
  await expectTexts("#node-name, #register td", "hub", "-", "good");
  await browser.press("n");
  await expectTexts("#register .changed td", "good → bad");
  await browser.click("#to-end");
  await expectTexts("#node-move", "Identity 5. Changed by Switch in step 4.");
  await browser.click("#node-back");
  await expectTexts("#register .changed td", "- → id 99 (no node)", "bad → good");
  await browser.click("#network", { right: 60, down: 60 });
  await expectTexts("#register td");
});

testPage("lists only the live fields of a OneOf", "one-of", async () => {
  await browser.click("#network");
  await expectTexts("#register th, #register td", "state", "probe", "state.probe.reach", "3");
  await browser.click("#forward");
  await expectTexts("#register th, #register td", "state", "probe → rest", "state.rest.since", "7");
  await browser.click("#forward");
  await expectTexts("#register td", "rest → probe", "1");
});

testPage("pans and zooms", "star", async () => {
  await browser.click("#network", { drag: 80 });
  await expectTexts("#node-name");
  await browser.press("+");
  await browser.click("#network", { right: 120 });
  await expectTexts("#node-name", "hub");
  await browser.press("Escape", "0");
  await browser.click("#network");
  await expectTexts("#node-name", "hub");
});

testPage("scrubs anywhere in a long run", "counting", async () => {
  await browser.set("#find", "1");
  for (const step of [20000, 151, 17777, 150, 9001]) {
    await browser.set("#scrub", step);
    const count = step - ((step - 1) % 50);
    await expectTexts("#register td", "false", `${count - 50} → ${count}`);
  }
  await browser.click("#chart", { drag: 26 });
  const step = await browser.run((query) => document.querySelector(query).valueAsNumber, "#scrub");
  assert.ok(Math.abs(step - 10000) < 100, `${step}`);
});

testPage("plays, pauses, and stops at the end", "counting", async () => {
  await browser.set("#speed", 10);
  await browser.press(" ");
  while ((await browser.texts("#position"))[0].startsWith("step 0"));
  await expectTexts("#play", "Pause");
  await browser.click("#play");
  const [paused] = await browser.texts("#position");
  await browser.run(() => new Promise((resolve) => setTimeout(resolve, 250)));
  await expectTexts("#play, #position", "Play", paused);
  await browser.set("#scrub", 19998);
  await browser.click("#play");
  while ((await browser.texts("#play"))[0] === "Pause");
  await expectTexts("#position", "step 20,000 of 20,000");
});

testPage("colours by field where there is no tree", "counting", async () => {
  await expectTexts("#legend li", "just moved", "0–2500");
  await browser.set("#colour-by", 0);
  await expectTexts("#legend li", "just moved", "false");
});

testPage("takes a run without steps", "still", async () => {
  await browser.press(" ", "ArrowRight");
  await expectTexts("#play, #degree, #position", "Play", "degree 4", "step 0 of 0");
});

testPage("plays a real run to the degree of its summary, and back", "real", async () => {
  await browser.set("#find", "7");
  const start = await browser.texts("#degree, #register td");
  await browser.click("#to-end");
  const summary = await browser.texts("#summary tr");
  const degree = summary.map((row) => row.match(/^degree(\d+)/)?.[1]).find(Boolean);
  await expectTexts("#degree", `degree ${degree}`);
  assert.equal((await browser.texts("#legend li")).at(-2), "bad, greatest degree");
  assert.notDeepEqual(await browser.texts("#degree, #register td"), start);
  await browser.press("Home");
  assert.deepEqual(await browser.texts("#degree, #register td"), start);
});

const SCRIPT = "</script><script>window.hacked=1</script>";
const COMMENT = "<!--<script>";
const IMAGE = "<img src=x onerror=window.hacked=1>";

async function expectNoMarkupFromText() {
  await expectTexts("#protocol, #summary th, #summary td", SCRIPT, IMAGE, "\"'\\&amp;{{script}}");
  await expectTexts("#rules th", SCRIPT, COMMENT);
  const found = () => ["hacked" in window, document.images.length, document.scripts.length];
  assert.deepEqual(await browser.run(found), [false, 0, 2]);
}

testPage("keeps names and values as text", "hostile", async () => {
  await browser.press("ArrowRight");
  await browser.click("#moves button");
  await expectTexts("#node-name, #register .changed *", IMAGE, IMAGE, `good → ${COMMENT}`);
  await browser.press("ArrowRight");
  await expectTexts("#moves button", COMMENT, "\uFFFD\uFFFD");
  await expectNoMarkupFromText();
});

testPage("keeps them as text in a summary", "past-nodes", async () => {
  await expectNoMarkupFromText();
  assert.ok((await browser.texts("#last-tree text")).includes(COMMENT));
});

for (const [page, limit, ...caption] of [
  ["past-nodes", "4 nodes", "Tree of degree 2"],
  ["past-edges", "5 edges"],
  ["past-moves", "2 moves", "Tree of degree 2"],
  ["past-changes", "1,000 changes to fields"],
  ["past-values", "5,000 bytes of distinct values"],
]) {
  testPage(`says that a run of over ${limit} is too large`, page, async () => {
    assert.match(
      (await browser.texts("#notice"))[0],
      new RegExp(`too large to play.* ${limit}\\.`),
    );
    await expectTexts("#play, #network");
    await expectTexts("#last-tree tspan", ...caption);
    assert.equal((await browser.texts("#chart, #summary, #rules")).length, 3);
  });
}

await Promise.all(tests);
await browser.close();
