/** @import { Recording } from "replay/recording.js" */

import { openLevels, storeyCuts } from "replay/cubes.js";

export const SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16, 32];

/** @typedef {"3d" | "top" | "side"} View */
/** @type {View[]} */
export const VIEWS = ["3d", "top", "side"];

/** Each layer's name in the panel, and its key. */
export const LAYERS = {
  map: ["Map", "M"],
  trails: ["Trails", "T"],
  estimates: ["Estimated poses", "E"],
  plans: ["Planned trajectories", "J"],
  cameras: ["Sensor views", "C"],
  cells: ["Hgrid cells by owner", "H"],
  paths: ["Coverage paths", "P"],
  frontiers: ["Frontiers", "F"],
  links: ["Radio links", "L"],
  exchanges: ["Pairwise exchanges", "X"],
};

/** What the viewer has chosen. Every change goes through a method, which asks for a redraw. */
export class State {
  time = 0;
  playing = false;
  /** @type {View} */
  view = "3d";
  /** @type {number | null} Whose belief is shown; null for the whole team's. */
  drone = null;
  layers = new Set(Object.keys(LAYERS));

  /**
   * @param {Recording} recording
   * @param {() => void} changed
   */
  constructor(recording, changed) {
    this.recording = recording;
    this.changed = changed;
    /** @type {number} At first, one that shows the flight in half a minute. */
    this.speed = SPEEDS.find((speed) => speed >= Math.max(1, recording.duration / 30)) ?? 32;
    const storeys = storeyCuts(recording);
    const isTall = storeys.length > 0;
    const whole = isTall ? { low: 0, high: recording.maps.voxels[2] } : openLevels(recording);
    /** The cuts that can be chosen by name: that of all storeys, then each if there are several. */
    this.namedCuts = storeys.length > 1 ? [whole, ...storeys] : [whole];
    /** The levels of voxels that are shown, from `low` to just below `high`. */
    this.cut = whole;
    /** Whether obstacles are faint, and hide nothing. */
    this.seeThrough = isTall;
  }

  /** The cut's place in `namedCuts`, or -1. */
  get storey() {
    return this.namedCuts.findIndex(
      ({ low, high }) => low === this.cut.low && high === this.cut.high,
    );
  }

  /** @param {number} storey From 1 up, or 0 for all, which need to be seen through. */
  showStorey(storey) {
    if (this.namedCuts.length === 1) return;
    this.set({
      cut: this.namedCuts[storey % this.namedCuts.length],
      seeThrough: storey % this.namedCuts.length === 0,
    });
  }

  /** The cut in metres. */
  get heights() {
    const { voxelSize } = this.recording.maps;
    return { low: this.cut.low * voxelSize, high: this.cut.high * voxelSize };
  }

  /** @param {Partial<Pick<State, "playing" | "view" | "drone" | "speed" | "cut" | "seeThrough">>} choices */
  set(choices) {
    Object.assign(this, choices);
    this.changed();
  }

  /** @param {number} time */
  seek(time) {
    this.time = Math.min(Math.max(time, 0), this.recording.duration);
    if (this.time === this.recording.duration) this.playing = false;
    this.changed();
  }

  togglePlay() {
    if (this.time === this.recording.duration) this.time = 0;
    this.set({ playing: !this.playing });
  }

  /** @param {number} steps */
  shiftSpeed(steps) {
    this.set({ speed: SPEEDS[SPEEDS.indexOf(this.speed) + steps] ?? this.speed });
  }

  /** @param {string} layer */
  toggleLayer(layer) {
    if (!this.layers.delete(layer)) this.layers.add(layer);
    this.changed();
  }
}
