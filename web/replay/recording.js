// Reads what experiments/replay/ wrote. Lengths become metres from the box's lowest corner, which
// keeps survey coordinates within the precision of a graphics card.

import { byId } from "replay/dom.js";

/**
 * @typedef {Record<"obstacles" | "seen", {side: number, flips: number[]}>} PackedMap
 * @typedef {object} PackedMaps
 * @property {number[]} origin
 * @property {number[]} voxels
 * @property {number} voxelSize
 * @property {{low: number, high: number}[]} storeys In levels of voxels; none if the scene is flat.
 * @property {PackedMap} team
 * @property {PackedMap[]} drones
 *
 * @typedef {"plans" | "cells" | "paths" | "frontiers" | "links" | "rests"} ShapeLayer
 * @typedef {{time: number, drone: number, kind: string}} FlightEvent
 * @typedef {object} PackedFlight
 * @property {number} frameRate
 * @property {number} stride
 * @property {number} planStep
 * @property {{lidar: boolean, range: number, width: number, lowest: number, highest: number,
 *   pitch: number}} sensor Angles are in degrees.
 * @property {number[]} milliseconds
 * @property {number[]} coverage
 * @property {FlightEvent[]} events
 * @property {[time: number, one: number, other: number][]} exchanges
 * @property {Record<ShapeLayer | "poses" | "errors", number[][]>[]} drones
 */

/** The colours of paths.svg, lightened for a dark ground. */
const COLOURS = ["#3fa9f5", "#ff7f3f", "#22d3a0", "#ee8fcb", "#f5cf45", "#a9e2ff"];
const UP = new THREE.Vector3(0, 0, 1);

/** @param {string} id */
async function unpack(id) {
  const letters = atob(byId(id, HTMLScriptElement).text);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; ++i) bytes[i] = letters.charCodeAt(i);
  const text = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(text).json();
}

/**
 * @param {number[]} steps
 * @param {number} perUnit
 */
function summed(steps, perUnit) {
  let sum = 0;
  return steps.map((step) => (sum += step) / perUnit);
}

/** @param {number[]} row */
function shapeOf(row) {
  const points = [];
  const sum = new THREE.Vector3();
  for (let i = 3; i < row.length; i += 3) {
    sum.set(sum.x + row[i], sum.y + row[i + 1], sum.z + row[i + 2]);
    points.push(sum.clone().divideScalar(100));
  }
  return { tag: row[2], points };
}

export class Recording {
  static async load() {
    return new Recording(await unpack("maps"), await unpack("flight"));
  }

  /**
   * @param {PackedMaps} maps
   * @param {PackedFlight} flight
   */
  constructor(maps, flight) {
    this.maps = maps;
    this.flight = flight;
    this.size = new THREE.Vector3().fromArray(maps.voxels).multiplyScalar(maps.voxelSize);
    this.times = summed(flight.milliseconds, 1000);
    this.coverage = summed(flight.coverage, 1e5);
    this.duration = this.times[this.times.length - 1];
    this.ids = flight.drones.map((_, id) => id);
    this.colours = this.ids.map((id) =>
      id < COLOURS.length
        ? new THREE.Color(COLOURS[id])
        : new THREE.Color().setHSL((0.72 + 0.382 * (id - COLOURS.length)) % 1, 0.75, 0.68),
    );
    this.poses = flight.drones.map(({ poses }) =>
      poses.map((steps, part) => summed(steps, part < 3 ? 100 : 500)),
    );
    this.errors = flight.drones.map(({ errors }) =>
      errors.map((steps, part) => summed(steps, part < 3 ? 100 : 500)),
    );
    this.hasEstimates = this.errors[0].length > 0;
  }

  /** @param {number} time */
  frameAt(time) {
    return Math.floor(time * this.flight.frameRate + 1e-6);
  }

  /**
   * The samples on either side of a time, and the weight of the later one.
   * @param {number} time
   */
  samplesAround(time) {
    let before = 0;
    let after = this.times.length - 1;
    while (after - before > 1) {
      const middle = (before + after) >> 1;
      if (this.times[middle] <= time) before = middle;
      else after = middle;
    }
    const span = this.times[after] - this.times[before];
    return { before, after, weight: span > 0 ? (time - this.times[before]) / span : 1 };
  }

  /** @param {number} time */
  coverageAt(time) {
    const { before, after, weight } = this.samplesAround(time);
    return (1 - weight) * this.coverage[before] + weight * this.coverage[after];
  }

  /**
   * @param {number} id
   * @param {number} sample
   */
  sampledPose(id, sample) {
    const [x, y, z, ...turn] = this.poses[id].map((values) => values[sample]);
    return {
      position: new THREE.Vector3(x, y, z),
      rotation: new THREE.Quaternion(...turn).normalize(),
    };
  }

  /**
   * Where the drone took itself to be. The recording must have estimates.
   * @param {number} id
   * @param {number} sample
   */
  sampledEstimate(id, sample) {
    const [x, y, z, yaw] = this.errors[id].map((values) => values[sample]);
    const pose = this.sampledPose(id, sample);
    pose.position.add(new THREE.Vector3(x, y, z));
    pose.rotation.premultiply(new THREE.Quaternion().setFromAxisAngle(UP, yaw));
    return pose;
  }

  /**
   * @param {number} id
   * @param {number} time
   * @param {"sampledPose" | "sampledEstimate"} source
   */
  poseAt(id, time, source = "sampledPose") {
    const { before, after, weight } = this.samplesAround(time);
    const [pose, next] = [this[source](id, before), this[source](id, after)];
    pose.position.lerp(next.position, weight);
    pose.rotation.slerp(next.rotation, weight);
    return pose;
  }

  /**
   * @param {number} id
   * @param {ShapeLayer} layer
   * @param {number} time
   */
  shapesAt(id, layer, time) {
    const frame = this.frameAt(time);
    return this.flight.drones[id][layer]
      .filter((row) => row[0] <= frame && (row[1] < 0 || frame < row[1]))
      .map(shapeOf);
  }

  /**
   * The gravest failure that has befallen a drone by then.
   * @param {number} id
   * @param {number} time
   */
  failureAt(id, time) {
    const past = this.flight.events.filter((event) => event.drone === id && event.time <= time);
    return ["dead", "frozen", "mute"].find((kind) => past.some((event) => event.kind === kind));
  }

  /** @param {number} id */
  cssColour(id) {
    return this.colours[id].getStyle();
  }
}
