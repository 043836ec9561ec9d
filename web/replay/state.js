/** @import { Recording } from "replay/recording.js" */

import { openLevels } from "replay/cubes.js";

export const SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16, 32];

/** Each layer's name in the panel, and its key. */
export const LAYERS = {
  map: ["Map", "M"],
  trails: ["Trails", "T"],
  plans: ["Planned trajectories", "J"],
  cameras: ["Camera frusta", "C"],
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
  topView = false;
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
    /** The levels of voxels that are shown, from `low` to just below `high`. */
    this.cut = openLevels(recording);
  }

  /** The cut in metres. */
  get heights() {
    const { voxelSize } = this.recording.maps;
    return { low: this.cut.low * voxelSize, high: this.cut.high * voxelSize };
  }

  /** @param {Partial<Pick<State, "playing" | "topView" | "drone" | "speed" | "cut">>} choices */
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
