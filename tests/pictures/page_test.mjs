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

/**
 * @param {string} selector
 * @param {string[]} texts
 */
async function expectAmong(selector, ...texts) {
  const found = await browser.texts(selector);
  for (const text of texts) assert.ok(found.includes(text), `${text} is not in ${found}`);
}

/**
 * What is written into the picture of the network when a key is pressed.
 * @param {string} key
 * @returns {Promise<string[]>}
 */
function writtenAfter(key) {
  return browser.run(async (pressed) => {
    const canvas = /** @type {HTMLCanvasElement} */ (document.getElementById("network"));
    /** @type {string[]} */
    const texts = [];
    Object.assign(canvas.getContext("2d") ?? {}, { fillText: (text = "") => texts.push(text) });
    document.dispatchEvent(new KeyboardEvent("keydown", { key: pressed }));
    await new Promise(requestAnimationFrame);
    return texts;
  }, key);
}

/** @param {string} selector */
function pixelsOf(selector) {
  return browser.run((query) => document.querySelector(query).toDataURL(), selector);
}

testPage("steps forward and back", "star", async () => {
  await expectTexts("#degree, #position, #notice", "tree of degree 4, depth 1", "step 0 of 4");
  await expectTexts("#summary td", "2 (proven optimal)");
  const start = await pixelsOf("#network");
  await browser.click("#forward");
  await expectTexts("#moves li", "hubMarkmark = bad");
  await browser.press("ArrowRight");
  await expectTexts("#moves li", "eastSwitchparent = north", "westSwitchparent = south");
  await expectTexts("#degree", "tree of degree 2, depth 2");
  assert.notEqual(await pixelsOf("#network"), start);
  await browser.click("#back");
  await expectTexts("#degree, #step-title", "tree of degree 4, depth 1", "Step 1: 1 move");
  await browser.press("ArrowLeft", "ArrowLeft");
  await expectTexts("#position", "step 0 of 4");
  assert.equal(await pixelsOf("#network"), start);
});

testPage("shows faults, and pointers that are no edges of their own", "star", async () => {
  await browser.set("#scrub", 3);
  await expectTexts("#moves.fault li", "hubfaultparent = id 99 (no node), mark = good");
  await expectTexts("#degree, #step-title", "tree of degree 2, depth 2", "Step 3: 1 fault");
  await browser.press("End");
  await expectTexts("#degree, #rules td", "no spanning tree: 0 roots, a loop", "1", "3");
});

testPage("shows links and nodes come and go", "changing", async () => {
  await expectTexts("#degree", "tree of degree 3, depth 1");
  assert.ok((await browser.texts("#legend li")).includes("not there yet"));
  const links = await pixelsOf("#links");
  await browser.click("#forward");
  await expectTexts(
    "#degree, #moves li",
    "no spanning tree: 2 roots",
    "eastfaultremove-link east – hub",
  );
  assert.notEqual(await pixelsOf("#links"), links);
  await browser.press("End");
  await expectTexts("#degree, #step-title", "tree of degree 3, depth 2", "Step 3: 2 faults");
  assert.ok(!(await browser.texts("#legend li")).includes("not there yet"));
  await browser.press("Home");
  assert.equal(await pixelsOf("#links"), links);
});

testPage("shows a node's inputs and weights", "weighted", async () => {
  await browser.click("#network");
  await expectTexts("#constants td", "hub", "5", "-7", "2", "3", "5", "6");
  await expectAmong("#constants th", "load", "cost to north");
});

testPage("shows the register of a clicked node", "star", async () => {
  await expectTexts("#register td");
  await browser.click("#network");
  await expectTexts("#node-name, #register td", "hub", "-", "good");
  await browser.press("n");
  await expectTexts("#register .changed td", "good → bad");
  await browser.click("#to-end");
  await expectTexts("#node-move", "Changed by Switch in step 4.");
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
  await expectTexts("#legend li", "just moved", "under 2451");
  await browser.set("#colour-by", 0);
  await expectTexts("#legend li", "just moved", "false");
});

testPage("takes a run without steps", "still", async () => {
  await browser.press(" ", "ArrowRight");
  await expectTexts(
    "#play, #degree, #position",
    "tree of degree 4, depth 1",
    "Play",
    "step 0 of 0",
  );
});

testPage("plays a real run to the degree of its summary, and back", "real", async () => {
  await browser.set("#find", "7");
  const start = await browser.texts("#degree, #register td");
  assert.match(start[0] ?? "", /^no spanning tree/);
  await browser.click("#to-end");
  const summary = await browser.texts("#summary tr");
  const degree = summary.map((row) => row.match(/^degree(\d+)/)?.[1]).find(Boolean);
  assert.match((await browser.texts("#degree"))[0], new RegExp(`^tree of degree ${degree},`));
  await expectAmong("#legend li", "greatest degree, bad");
  assert.match((await browser.texts("#bad-note"))[0], /^Bad nodes .* prove/s);
  assert.notDeepEqual(await browser.texts("#degree, #register td"), start);
  await browser.press("Home");
  assert.deepEqual(await browser.texts("#degree, #register td"), start);
});

testPage("tells no degree where a stopped run has no tree", "stopped", async () => {
  await browser.press("End");
  assert.match((await browser.texts("#degree"))[0], /^no spanning tree: \d+ roots/);
  assert.equal((await browser.texts("#no-tree-note")).length, 1);
});

testPage("marks no node bad within its caps", "caps", async () => {
  for (const key of ["PageDown", "End"]) {
    await browser.press(key);
    assert.doesNotMatch(`${await browser.texts("#legend li")}`, /bad/);
  }
  await expectAmong("#legend li", "under its cap", "at its cap");
});

testPage("draws the last tree without the nodes that are gone", "shrinking", async () => {
  await expectTexts("#last-tree tspan", "Tree of degree 3");
  await expectAmong("#last-tree text", "root (1)", "Tree of degree 3 on 4 nodes and 4 edges");
});

testPage("closes a counterexample's loop, and goes round it", "loop", async () => {
  await expectTexts("#events li", "0The loop begins", "4Back in the state of step 0");
  assert.equal((await browser.texts("#summary th"))[0], "violated");
  const start = await browser.texts("#all-registers td");
  assert.equal(start.length, 2 * 5);
  await browser.press("End");
  await expectTexts("#all-registers td", ...start);
  await browser.press("ArrowRight");
  await expectTexts(
    "#legal, #activity, #position",
    "not legal",
    "2 enabled",
    "step 1 of 4, in the loop",
  );
  await browser.set("#speed", 30);
  await browser.press("End", " ");
  await browser.run(() => new Promise((resolve) => setTimeout(resolve, 300)));
  await expectTexts("#play", "Pause");
});

testPage("calls a counterexample's nodes as its summary does", "unison", async () => {
  await expectAmong("#summary td", "1=a 2=b 3=c 4=d");
  assert.ok((await writtenAfter("End")).includes("2 (named b)"));
  await expectAmong("#all-registers button", "2 (named b)");
});

testPage("shows tokens, and when one is left", "ring", async () => {
  assert.match(`${await browser.texts("#summary td")}`, /,ended after 200 moves/);
  await expectTexts("#events li", "8The state becomes legal");
  await browser.click("#events button");
  await expectTexts("#legal, #activity, #position", "legal", "1 token", "step 8 of 200");
  const written = await writtenAfter("ArrowLeft");
  const states = await browser.texts("#all-registers td");
  assert.deepEqual(
    written.filter((text) => text.startsWith("state")),
    states.map((state) => `state ${state}`),
  );
  await expectTexts("#legal, #activity", "not legal", "2 tokens");
  await expectAmong("#legend li", "token");
});

testPage("shows pointers, pairs and enabled nodes", "matching", async () => {
  await expectTexts("#activity", "100 enabled");
  await browser.press("ArrowRight");
  await expectAmong("#legend li", "partner", "points at a neighbour", "enabled");
  await browser.press("End");
  await expectTexts(
    "#legend li",
    "just moved",
    "partner, both ways",
    "points nowhere",
    "in a pair",
  );
  await expectTexts("#legal, #activity", "legal", "silent");
});

testPage("shows distances in order, and a hub's weights beside its register", "paths", async () => {
  const written = await writtenAfter("End");
  assert.match(`${written}`, /leaf(\d\d),1\1,/, "a name with its distance");
  assert.match(`${written}`, /(,1\d\d){5}$/, "weights");
  const bands = (await browser.texts("#legend li")).map(parseFloat).filter((low) => low >= 0);
  assert.ok(bands.length > 4 && bands.every((low, i) => i === 0 || low > bands[i - 1]), `${bands}`);
  await browser.set("#find", "hub");
  assert.equal((await browser.texts("#constants td")).length, 2 + 60);
  const [register, box] = [await browser.boxOf("#register"), await browser.boxOf("#register-box")];
  assert.ok(register.height > 30 && register.bottom < box.bottom);
});

testPage("goes to a failure, and shows its repair", "towns", async () => {
  const whole = await pixelsOf("#links");
  await browser.click("#events .fault");
  await expectTexts(
    "#events .current .fault, #phase",
    `${(await browser.texts("#events .fault i"))[0]}remove-link Town 55 – Town 56`,
  );
  const written = await writtenAfter("ArrowDown");
  assert.ok(written.includes("Town 55") && written.length < 60, `${written}`);
  await expectTexts("#legal", "legal");
  await expectAmong("#legend li", "failed link", "old parent", "new parent");
  await expectAmong("#new-parents li", "Town 56 Town 55 → Town 57");
  await browser.press("Home");
  assert.equal(await pixelsOf("#links"), whole);
});

testPage("names the phases and the rules, and the fields that matter first", "direct", async () => {
  await browser.click("#phases li:nth-child(2) button");
  await expectTexts("#phase", "phase Grow");
  await expectAmong("#chart-key li", "wave", "grow", "repair", "fault");
  assert.ok(!(await browser.texts("#rules td")).includes("0"));
  await browser.set("#find", "3");
  assert.equal((await browser.texts("#register th"))[0], "tree.parent");
});

testPage("finds nodes by label or name, and gives the keys back", "towns", async () => {
  await browser.click("#find");
  await browser.press(..."zur");
  await expectTexts("#matches li", "Zürich (7)", "Zürich (67)");
  await browser.press("ArrowDown", "Enter", "n");
  await expectTexts("#matches li, #moves button, #node-name", "Zürich (67)", "Zürich (67)");
  await browser.set("#find", "11");
  await expectTexts("#node-name, #constants td", "Town 11 (11)", "11", "12");
  await browser.press("Home", ..."+++++++");
  assert.ok((await writtenAfter("+")).includes("Town 11"));
  await browser.run(() => document.getElementById("colour-by")?.focus());
  await browser.press("ArrowRight");
  assert.equal(
    await browser.run((query) => document.querySelector(query).value, "#colour-by"),
    "tree",
  );
  assert.match((await browser.texts("#position"))[0], /^step 1 of/);
});

testPage("fits a phone", "paths", async () => {
  await browser.resize(390, 760);
  await browser.press("End");
  await browser.set("#find", "hub");
  const [stage, legend, last, register] = await Promise.all(
    ["#stage", "#legend", "#legend li:last-child", "#register"].map((id) => browser.boxOf(id)),
  );
  const width = await browser.run(() => document.documentElement.scrollWidth);
  await browser.resize(1280, 800);
  assert.ok(last.top > legend.top && last.bottom <= legend.bottom);
  assert.ok(stage.bottom <= register.top && register.bottom <= 760 && width <= 390);
});

testPage("plays a trace of version 1 without its protocol", "v1", async () => {
  await browser.press("End");
  await expectTexts("#legal, #activity");
  assert.match((await browser.texts("#degree"))[0], /^tree of degree/);
});

testPage("shows the token in a trace of version 2", "v2", async () => {
  await browser.press("End");
  await expectTexts("#legal, #activity", "legal", "1 token");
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
  ["past-moves", "2 moves"],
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
