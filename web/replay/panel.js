/** @import { State } from "replay/state.js" */

import { addChild, byId } from "replay/dom.js";
import { LAYERS, VIEWS } from "replay/state.js";

/** The side of the page: the view, whose belief it shows, the layers and the cut. */
export class Panel {
  #views = VIEWS.map((view) => byId(`view-${view}`, HTMLElement));
  #seeThrough = byId("see-through", HTMLInputElement);
  #low = byId("cut-low", HTMLInputElement);
  #high = byId("cut-high", HTMLInputElement);

  /** @param {State} state */
  constructor(state) {
    const { recording } = state;
    this.state = state;
    this.#views.forEach((button, i) => {
      button.addEventListener("click", () => state.set({ view: VIEWS[i] }));
    });
    this.believers = [null, ...recording.ids].map((drone) => {
      const button = addChild(byId("drones", HTMLElement), "button", `${drone ?? "Team"}`);
      if (drone !== null) button.style.setProperty("--colour", recording.cssColour(drone));
      button.addEventListener("click", () => state.set({ drone }));
      return { drone, button };
    });
    this.switches = Object.entries(LAYERS).map(([layer, [name, key]]) => {
      const label = addChild(byId("layers", HTMLElement), "label");
      const box = addChild(label, "input");
      box.type = "checkbox";
      box.name = layer;
      box.addEventListener("change", () => state.toggleLayer(layer));
      addChild(label, "span", name);
      addChild(label, "kbd", key);
      if (layer === "estimates" && !recording.hasEstimates) label.style.display = "none";
      return box;
    });
    this.#seeThrough.addEventListener("change", () =>
      state.set({ seeThrough: this.#seeThrough.checked }),
    );
    byId("storeys", HTMLElement).hidden = state.namedCuts.length === 1;
    this.storeys = state.namedCuts.map((_, storey) => {
      const button = addChild(byId("storeys", HTMLElement), "button", `${storey || "All"}`);
      button.setAttribute("aria-label", storey ? `Storey ${storey}` : "All storeys");
      button.addEventListener("click", () => state.showStorey(storey));
      return button;
    });
    this.#high.max = `${recording.maps.voxels[2]}`;
    this.#low.max = `${recording.maps.voxels[2] - 1}`;
    this.#low.addEventListener("input", () => {
      const low = this.#low.valueAsNumber;
      state.set({ cut: { low, high: Math.max(state.cut.high, low + 1) } });
    });
    this.#high.addEventListener("input", () => {
      const high = this.#high.valueAsNumber;
      state.set({ cut: { low: Math.min(state.cut.low, high - 1), high } });
    });
  }

  #describeBelief() {
    const { recording, drone, time } = this.state;
    if (drone === null) return "All maps together, and each drone's own share of the work.";
    const place = recording.poseAt(drone, time).position.toArray();
    const coordinates = place.map((value, axis) =>
      (value + recording.maps.origin[axis]).toFixed(1),
    );
    const rests = recording.shapesAt(drone, "rests", time).length > 0;
    const status = recording.failureAt(drone, time) ?? (rests ? "finished" : "exploring");
    return `Drone ${drone}: ${status}\nat ${coordinates.join(", ")} m`;
  }

  draw() {
    const { recording, time, view, storey, layers, cut, heights } = this.state;
    this.#views.forEach((button, i) => button.setAttribute("aria-pressed", `${VIEWS[i] === view}`));
    this.storeys.forEach((button, i) => button.setAttribute("aria-pressed", `${i === storey}`));
    this.#seeThrough.checked = this.state.seeThrough;
    for (const { drone, button } of this.believers) {
      button.setAttribute("aria-pressed", `${drone === this.state.drone}`);
      button.classList.toggle(
        "dead",
        drone !== null && recording.failureAt(drone, time) === "dead",
      );
    }
    byId("belief", HTMLElement).textContent = this.#describeBelief();
    for (const box of this.switches) box.checked = layers.has(box.name);
    this.#low.valueAsNumber = cut.low;
    this.#high.valueAsNumber = cut.high;
    const [low, high] = [heights.low, heights.high].map((z) => z + recording.maps.origin[2]);
    byId("cut-text", HTMLElement).textContent = `${low.toFixed(1)} to ${high.toFixed(1)} m`;
  }
}
