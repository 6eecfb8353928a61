// Starts the page, and binds its buttons and keys.
import { Chart } from "./chart.js";
import { byId, setText } from "./dom.js";
import { bindFind } from "./find.js";
import { showTotals } from "./panels.js";
import { Player } from "./player.js";
import { Run } from "./run.js";
import { readTrace } from "./trace.js";

/**
 * What the user can ask for: the id of a button if there is one, the keys, and the action.
 * @param {Player} player
 * @returns {[string, string[], () => void][]}
 */
function commandsOf(player) {
  const { transport, camera } = player;
  const leap = Math.ceil(transport.stepCount / 50);
  return [
    ["play", [" "], () => transport.togglePlay()],
    ["back", ["ArrowLeft"], () => transport.goTo(transport.step - 1)],
    ["forward", ["ArrowRight"], () => transport.goTo(transport.after(1))],
    ["", ["ArrowUp"], () => player.jumpToNext(-1)],
    ["", ["ArrowDown"], () => player.jumpToNext(1)],
    ["", ["PageUp"], () => transport.goTo(transport.step - leap)],
    ["", ["PageDown"], () => transport.goTo(transport.step + leap)],
    ["to-start", ["Home"], () => transport.goTo(0)],
    ["to-end", ["End"], () => transport.goTo(Infinity)],
    ["", ["["], () => transport.changeSpeed(-1)],
    ["", ["]"], () => transport.changeSpeed(1)],
    ["node-back", ["p", "P"], () => player.followSelected(-1)],
    ["node-forward", ["n", "N"], () => player.followSelected(1)],
    ["node-close", ["Escape"], () => player.select(-1)],
    ["zoom-in", ["+", "="], () => player.zoomBy(1.5)],
    ["zoom-out", ["-"], () => player.zoomBy(1 / 1.5)],
    ["zoom-fit", ["0"], () => camera.showAll()],
  ];
}

/** @param {Player} player */
function bindControls(player) {
  const commands = commandsOf(player);
  for (const [id, , action] of commands) {
    if (id) byId(id).addEventListener("click", action);
  }
  bindFind(player.run, (node) => player.select(node));
  document.addEventListener("keydown", (event) => {
    const isTyping = event.target === byId("find");
    if (isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
    const command = commands.find(([, keys]) => keys.includes(event.key));
    if (command === undefined) return;
    event.preventDefault();
    // Some browsers let a menu act on the key all the same.
    if (event.target instanceof HTMLSelectElement) event.target.blur();
    command[2]();
  });
}

async function start() {
  const trace = readTrace();
  showTotals(trace);
  if (trace.playback === null) {
    new Chart(trace, []);
    setText(
      byId("notice"),
      `This run is too large to play: it has more than ${trace.passedLimit}. ` +
        "Here is its summary.",
    );
    return "summary";
  }
  const player = new Player(await Run.load(trace, trace.playback));
  bindControls(player);
  new Chart(trace, player.phases).onScrub((step) => player.transport.goTo(step));
  byId("notice").hidden = true;
  return "playable";
}

document.body.dataset.state = await start().catch((error) => {
  setText(byId("notice"), `This run cannot be shown: ${error}`);
  return "failed";
});
