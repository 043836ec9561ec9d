/** @import { Recording } from "replay/recording.js" */

const BLOCK_SIDE = 8;

/** One layer of one map, as the list of its cubes' flips in order of time. */
export class CubeFlips {
  /**
   * @param {Recording} recording
   * @param {number | null} drone Null for the whole team's map.
   * @param {"obstacles" | "seen"} layer
   */
  constructor({ maps }, drone, layer) {
    const side = maps.sides[layer];
    /** Of a cube, in metres. */
    this.edge = side * maps.voxelSize;
    /** Along each axis. */
    this.counts = maps.voxels.map((voxels) => Math.ceil(voxels / side));
    /** @type {number[]} */
    this.frames = [];
    /** @type {number[]} Counted with x fastest, then y. */
    this.cubes = [];

    const numbers = (drone === null ? maps.team : maps.drones[drone])[layer];
    const blocks = maps.voxels.map((voxels) => Math.ceil(voxels / BLOCK_SIDE));
    for (let i = 0; i < numbers.length;) {
      const frame = numbers[i++];
      let packed = 0;
      for (let left = numbers[i++]; left > 0; --left) {
        packed += numbers[i++];
        this.frames.push(frame);
        this.cubes.push(this.#cubeOf(packed, blocks, BLOCK_SIDE / side));
      }
    }
  }

  /**
   * Blocks count with z fastest, then x; the cubes within one with x fastest, then y.
   * @param {number} packed
   * @param {number[]} blocks
   * @param {number} across
   */
  #cubeOf(packed, blocks, across) {
    const inner = packed % (across * across * across);
    const block = (packed - inner) / (across * across * across);
    const column = Math.floor(block / blocks[2]);
    const x = across * (column % blocks[0]) + (inner % across);
    const y = across * Math.floor(column / blocks[0]) + (Math.floor(inner / across) % across);
    const z = across * (block % blocks[2]) + Math.floor(inner / (across * across));
    return (z * this.counts[1] + y) * this.counts[0] + x;
  }

  get perLevel() {
    return this.counts[0] * this.counts[1];
  }

  /** @param {number} cube */
  levelOf(cube) {
    return Math.floor(cube / this.perLevel);
  }

  /**
   * The levels of cubes that reach into a span of heights: the first, and the one after the last.
   * @param {{low: number, high: number}} heights
   */
  levelsWithin({ low, high }) {
    return [Math.floor(low / this.edge + 1e-6), Math.ceil(high / this.edge - 1e-6)];
  }
}

/**
 * The levels of voxels that leave out a floor and a ceiling, which would hide all else.
 * @param {Recording} recording
 */
export function openLevels(recording) {
  const { voxels, sides } = recording.maps;
  const seen = new CubeFlips(recording, null, "seen");
  const seenArea = new Set(seen.cubes.map((cube) => cube % seen.perLevel)).size * seen.edge ** 2;
  const obstacles = new CubeFlips(recording, null, "obstacles");
  const areas = new Array(obstacles.counts[2]).fill(0);
  for (const cube of new Set(obstacles.cubes))
    areas[obstacles.levelOf(cube)] += obstacles.edge ** 2;

  let [low, high] = [0, voxels[2]];
  areas.forEach((area, level) => {
    if (area <= 0.3 * seenArea) return;
    if (level + 1 <= 0.25 * areas.length) low = (level + 1) * sides.obstacles;
    if (level >= 0.75 * areas.length) high = Math.min(high, level * sides.obstacles);
  });
  return { low, high };
}
