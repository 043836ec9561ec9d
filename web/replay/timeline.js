/** @import { State } from "replay/state.js" */

import { addChild, byId, roundStep } from "replay/dom.js";
import { SPEEDS } from "replay/state.js";

/** The chart's own units. */
const WIDTH = 1000;
const HEIGHT = 100;

/** The foot of the page: playback, and the coverage chart that is also the time slider. */
export class Timeline {
  #play = byId("play", HTMLButtonElement);
  #speed = byId("speed", HTMLSelectElement);
  #slider = byId("time", HTMLInputElement);

  /** @param {State} state */
  constructor(state) {
    this.state = state;
    this.#play.addEventListener("click", () => state.togglePlay());
    for (const speed of SPEEDS) addChild(this.#speed, "option", `${speed}×`).value = `${speed}`;
    this.#speed.addEventListener("change", () => state.set({ speed: +this.#speed.value }));
    this.#slider.max = `${state.recording.duration}`;
    this.#slider.addEventListener("input", () => state.seek(this.#slider.valueAsNumber));
    this.#drawChart();
    this.#markEvents();
  }

  /** @param {number} time */
  #shareOf(time) {
    return time / (this.state.recording.duration || 1);
  }

  #drawChart() {
    const { times, coverage, duration, flight } = this.state.recording;
    const x = (/** @type {number} */ time) => (WIDTH * this.#shareOf(time)).toFixed(1);
    const curve = times.map((time, i) => `L${x(time)} ${(HEIGHT * (1 - coverage[i])).toFixed(1)}`);
    const outline = `M0 ${HEIGHT}${curve.join("")}V${HEIGHT}`;
    byId("curve-ahead", SVGElement).setAttribute("d", outline);
    byId("curve-past", SVGElement).setAttribute("d", outline);
    const ticks = flight.exchanges.map(([time]) => `M${x(time)} ${HEIGHT}v-9`);
    byId("exchange-ticks", SVGElement).setAttribute("d", ticks.join(""));
    for (let time = 0; time <= duration; time += roundStep(duration / 10)) {
      const tick = addChild(byId("ticks", HTMLElement), "span", `${time} s`);
      tick.style.left = `${100 * this.#shareOf(time)}%`;
    }
  }

  #markEvents() {
    for (const { time, drone, kind } of this.state.recording.flight.events) {
      const mark = addChild(
        byId("events", HTMLElement),
        "button",
        kind === "collision" ? "×" : "!",
      );
      mark.className = kind;
      mark.title = `${time.toFixed(1)} s: drone ${drone}, ${kind}`;
      mark.setAttribute("aria-label", mark.title);
      mark.style.left = `${100 * this.#shareOf(time)}%`;
      mark.addEventListener("click", () => this.state.seek(time));
    }
  }

  draw() {
    const { recording, time, playing, speed } = this.state;
    const coverage = recording.coverageAt(time);
    this.#play.setAttribute("aria-label", playing ? "Pause" : "Play");
    // Setting it while its list is open would undo the viewer's choice.
    if (+this.#speed.value !== speed) this.#speed.value = `${speed}`;
    this.#slider.valueAsNumber = time;
    byId("clock", HTMLElement).textContent = `${time.toFixed(1)} s`;
    byId("coverage", HTMLElement).textContent = `${(100 * coverage).toFixed(1)}% seen`;
    byId("past-area", SVGElement).setAttribute("width", `${WIDTH * this.#shareOf(time)}`);
    byId("cursor", HTMLElement).style.left = `${100 * this.#shareOf(time)}%`;
    byId("cursor-dot", HTMLElement).style.top = `${100 * (1 - coverage)}%`;
  }
}
