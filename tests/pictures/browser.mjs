// Drives headless Chromium over its DevTools pipe, which needs no package and opens no port.
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const FLAGS = [
  "--headless",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-sync",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-dev-shm-usage",
  "--host-resolver-rules=MAP * ~NOTFOUND",
  "--remote-debugging-pipe",
  // Chromium refuses to run as root inside its sandbox.
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

export class Browser {
  /** @type {string[]} What the open page has asked for, itself included. */
  requests = [];
  /** @type {string[]} What it has thrown, or the browser has complained of. */
  errors = [];
  #profile = mkdtempSync(join(tmpdir(), "stillwood-browser-"));
  #process = spawn("chromium", [...FLAGS, `--user-data-dir=${this.#profile}`], {
    stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"],
  });
  #messages = new EventEmitter();
  #lastId = 0;
  /** @type {string | undefined} */
  #session;

  static async launch() {
    const browser = new Browser();
    await browser.#attach();
    return browser;
  }

  async #attach() {
    let unread = "";
    const replies = /** @type {import("node:stream").Readable} */ (this.#process.stdio[4]);
    replies.setEncoding("utf8").on("data", (text) => {
      const whole = (unread + text).split("\0");
      unread = whole.pop() ?? "";
      for (const message of whole.map((json) => JSON.parse(json))) {
        this.#messages.emit(message.method ?? `${message.id}`, message.params ?? message);
      }
    });
    this.#messages.on("Network.requestWillBeSent", ({ request }) =>
      this.requests.push(request.url),
    );
    for (const event of ["Runtime.exceptionThrown", "Log.entryAdded"]) {
      this.#messages.on(event, (details) => this.errors.push(JSON.stringify(details)));
    }
    const { targetId } = await this.send("Target.createTarget", { url: "about:blank" });
    this.#session = (
      await this.send("Target.attachToTarget", { targetId, flatten: true })
    ).sessionId;
    for (const domain of ["Page", "Network", "Runtime", "Log"]) await this.send(`${domain}.enable`);
    await this.resize(1280, 800);
  }

  /**
   * @param {number} width
   * @param {number} height
   */
  resize(width, height) {
    const metrics = { width, height, deviceScaleFactor: 1, mobile: false };
    return this.send("Emulation.setDeviceMetricsOverride", metrics);
  }

  async close() {
    this.#session = undefined;
    void this.send("Browser.close");
    await once(this.#process, "exit");
    rmSync(this.#profile, { recursive: true, force: true, maxRetries: 10 });
  }

  /**
   * @param {string} method
   * @returns {Promise<any>}
   */
  async send(method, params = {}) {
    const id = ++this.#lastId;
    const commands = /** @type {import("node:stream").Writable} */ (this.#process.stdio[3]);
    commands.write(`${JSON.stringify({ id, method, params, sessionId: this.#session })}\0`);
    const [{ result, error }] = await once(this.#messages, `${id}`);
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  /**
   * Runs a function in the page, after the page has drawn what it had to.
   * @template T
   * @param {(...values: any[]) => T} action
   * @param {unknown[]} values
   * @returns {Promise<Awaited<T>>}
   */
  async run(action, ...values) {
    const call = `(${action})(...${JSON.stringify(values)})`;
    const { result, exceptionDetails } = await this.send("Runtime.evaluate", {
      expression: `new Promise(requestAnimationFrame).then(() => ${call})`,
      awaitPromise: true,
      returnByValue: true,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.exception.description);
    return result.value;
  }

  /** @param {string} path */
  async open(path) {
    this.requests = [];
    this.errors = [];
    const loaded = once(this.#messages, "Page.loadEventFired");
    await this.send("Page.navigate", { url: pathToFileURL(path).href });
    await loaded;
    while (await this.run(() => document.body.dataset.state === "loading")) {
      if (this.errors.length > 0) throw new Error(this.errors[0]);
    }
  }

  /**
   * The text of each visible element that matches.
   * @param {string} selector
   */
  texts(selector) {
    return this.run(
      (query) =>
        [...document.querySelectorAll(query)]
          .filter((element) => element.checkVisibility())
          .map((element) => element.textContent),
      selector,
    );
  }

  /**
   * @param {string} selector
   * @returns {Promise<DOMRect>}
   */
  boxOf(selector) {
    return this.run(
      (query) => document.querySelector(query).getBoundingClientRect().toJSON(),
      selector,
    );
  }

  /**
   * Presses the mouse at the middle of an element, plus an offset, and may drag before letting go.
   * @param {string} selector
   */
  async click(selector, { right = 0, down = 0, drag = 0 } = {}) {
    const box = await this.boxOf(selector);
    const [x, y] = [box.x + box.width / 2 + right, box.y + box.height / 2 + down];
    const mouse = { y, button: "left", clickCount: 1 };
    await this.send("Input.dispatchMouseEvent", { type: "mousePressed", x, ...mouse });
    if (drag)
      await this.send("Input.dispatchMouseEvent", { type: "mouseMoved", x: x + drag, ...mouse });
    await this.send("Input.dispatchMouseEvent", { type: "mouseReleased", x: x + drag, ...mouse });
  }

  /** @param {string[]} keys */
  async press(...keys) {
    for (const key of keys) {
      // With these the browser acts on the key too: it types it, or changes a menu.
      const text = key.length === 1 ? key : undefined;
      const code = ["ArrowLeft", "ArrowUp", "ArrowRight", "ArrowDown"].indexOf(key);
      const windowsVirtualKeyCode = code < 0 ? undefined : 37 + code;
      for (const type of ["keyDown", "keyUp"])
        await this.send("Input.dispatchKeyEvent", { type, key, text, windowsVirtualKeyCode });
    }
  }

  /**
   * Gives a control a value, as the user would.
   * @param {string} selector
   * @param {string | number} value
   */
  set(selector, value) {
    return this.run(
      (query, text) => {
        const control = document.querySelector(query);
        control.value = text;
        for (const type of ["input", "change"]) control.dispatchEvent(new Event(type));
      },
      selector,
      value,
    );
  }
}
