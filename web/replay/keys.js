/** @import { Orbit } from "replay/orbit.js" */
/** @import { State } from "replay/state.js" */

import { addChild, byId } from "replay/dom.js";
import { LAYERS, VIEWS } from "replay/state.js";

/**
 * The keys as the help shows them, what they do, their names in lower case, and the action, which
 * is told which of them was pressed.
 * @typedef {[string, string, string[], (index: number, shifted: boolean) => void]} Binding
 */

/**
 * @param {State} state
 * @param {Orbit} orbit
 * @param {() => void} showHelp
 * @returns {Binding[]}
 */
function bindingsOf(state, orbit, showHelp) {
  const { duration, ids, flight } = state.recording;
  const sign = (/** @type {number} */ index) => 2 * index - 1;
  const choose = (/** @type {number} */ id) => state.set({ drone: ids[id] ?? null });
  const layers = Object.entries(LAYERS);
  return [
    ["Space", "Play or pause", [" "], () => state.togglePlay()],
    [
      "← →",
      "One second back or on; ten with Shift",
      ["arrowleft", "arrowright"],
      (i, shifted) => state.seek(state.time + sign(i) * (shifted ? 10 : 1)),
    ],
    [
      ", .",
      "One frame back or on",
      [",", "."],
      (i) => state.seek(state.time + sign(i) / flight.frameRate),
    ],
    ["Home End", "The start or the end", ["home", "end"], (i) => state.seek(i * duration)],
    ["↓ ↑", "Slower or faster", ["arrowdown", "arrowup"], (i) => state.shiftSpeed(sign(i))],
    [
      "V",
      "3D, top or side view",
      ["v"],
      () => state.set({ view: VIEWS[(VIEWS.indexOf(state.view) + 1) % VIEWS.length] }),
    ],
    ["S", "The next storey", ["s"], () => state.showStorey(state.storey + 1)],
    [
      "O",
      "Solid or see-through obstacles",
      ["o"],
      () => state.set({ seeThrough: !state.seeThrough }),
    ],
    ["0 to 9", "What that drone believes", [..."0123456789"], choose],
    ["N", "The next drone", ["n"], () => choose((state.drone ?? -1) + 1)],
    ["Esc", "The whole team", ["escape"], () => state.set({ drone: null })],
    [
      layers.map(([, [, key]]) => key).join(" "),
      "Show or hide a layer",
      layers.map(([, [, key]]) => key.toLowerCase()),
      (i) => state.toggleLayer(layers[i][0]),
    ],
    ["A D", "Turn the view", ["a", "d"], (i) => orbit.turnBy(0.15 * sign(i))],
    ["- +", "Zoom", ["-", "+", "="], (i) => orbit.zoomBy(i === 0 ? 0.8 : 1.25)],
    ["R", "Reset the view", ["r"], () => orbit.reset()],
    ["?", "This list", ["?"], showHelp],
  ];
}

/**
 * Whether the control that has the focus needs this key for itself.
 * @param {KeyboardEvent} event
 */
function belongsToControl({ target, key }) {
  if (target instanceof HTMLSelectElement) return /^(ArrowUp|ArrowDown|Escape)$/.test(key);
  if (target instanceof HTMLInputElement && target.type === "range") {
    return target.id !== "time" && /^(Arrow|Home|End)/.test(key);
  }
  return key === " " && target instanceof Element && target.matches("button, input");
}

/**
 * @param {State} state
 * @param {Orbit} orbit
 */
export function bindKeys(state, orbit) {
  const help = byId("help", HTMLDialogElement);
  const bindings = bindingsOf(state, orbit, () => help.showModal());
  byId("help-button", HTMLElement).addEventListener("click", () => help.showModal());
  for (const [shown, meaning] of bindings) {
    addChild(byId("keys", HTMLElement), "dt", shown);
    addChild(byId("keys", HTMLElement), "dd", meaning);
  }
  addEventListener("keydown", (event) => {
    if (help.open || event.ctrlKey || event.metaKey || event.altKey) return;
    const key = event.key.toLowerCase();
    const binding = bindings.find(([, , keys]) => keys.includes(key));
    if (!binding || belongsToControl(event)) return;
    event.preventDefault();
    const [, , keys, act] = binding;
    act(keys.indexOf(key), event.shiftKey);
  });
  // A control that was clicked gives up the focus, so that Space still plays.
  addEventListener("click", ({ detail }) => {
    const focused = document.activeElement;
    if (detail === 0 || help.open || !(focused instanceof HTMLElement)) return;
    if (!(focused instanceof HTMLSelectElement)) focused.blur();
  });
}
