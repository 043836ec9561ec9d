/** @import { Recording } from "replay/recording.js" */

const BLOCK_SIDE = 8;
/** A floor or a ceiling covers more than this share of the ground that was seen. */
const SLAB_SHARE = 0.3;

/** One layer of one map, as the list of its cubes' flips in order of time. */
export class CubeFlips {
  /**
   * @param {Recording} recording
   * @param {number | null} drone Null for the whole team's map.
   * @param {"obstacles" | "seen"} layer
   */
  constructor({ maps }, drone, layer) {
    const { side, flips: numbers } = (drone === null ? maps.team : maps.drones[drone])[layer];
    this.layer = layer;
    /** Of a cube, in voxels. */
    this.side = side;
    /** Of a cube, in metres. */
    this.edge = side * maps.voxelSize;
    /** Along each axis. */
    this.counts = maps.voxels.map((voxels) => Math.ceil(voxels / side));
    /** @type {number[]} */
    this.frames = [];
    /** @type {number[]} Counted with x fastest, then y. */
    this.cubes = [];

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

  /** @param {number} cube */
  placeOf(cube) {
    const [width, depth] = this.counts;
    return [cube % width, Math.floor(cube / width) % depth, this.levelOf(cube)];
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
 * How many levels at one end of the box are taken up by a floor or a ceiling, even an uneven one.
 * @param {CubeFlips} obstacles
 * @param {(level: number) => number} depthOf How far a level is from that end.
 * @param {number} leastArea In square metres.
 */
function slabLevels(obstacles, depthOf, leastArea) {
  const reach = Math.floor(obstacles.counts[2] / 3);
  /** @type {Map<number, number>} For each column, how far from that end its obstacles go. */
  const depths = new Map();
  for (const cube of obstacles.cubes) {
    const [column, depth] = [cube % obstacles.perLevel, depthOf(obstacles.levelOf(cube))];
    if (depth <= reach) depths.set(column, Math.max(depth, depths.get(column) ?? 0));
  }
  // A column that goes all the way is a wall.
  const slab = [...depths.values()].filter((depth) => depth < reach).sort((a, b) => a - b);
  return slab.length * obstacles.edge ** 2 > leastArea
    ? slab[Math.floor(0.9 * slab.length)] + 1
    : 0;
}

/**
 * The levels of voxels that leave out a floor and a ceiling, which would hide all else.
 * @param {Recording} recording
 */
export function openLevels(recording) {
  const seen = new CubeFlips(recording, null, "seen");
  const seenArea = new Set(seen.cubes.map((cube) => cube % seen.perLevel)).size * seen.edge ** 2;
  const obstacles = new CubeFlips(recording, null, "obstacles");
  const levels = obstacles.counts[2];
  const floor = slabLevels(obstacles, (level) => level, SLAB_SHARE * seenArea);
  const ceiling = slabLevels(obstacles, (level) => levels - 1 - level, SLAB_SHARE * seenArea);
  const high = Math.min((levels - ceiling) * obstacles.side, recording.maps.voxels[2]);
  return { low: floor * obstacles.side, high };
}

/**
 * The cut for each storey. It holds whole cubes only, since one that reached into the ceiling would
 * hide the storey.
 * @param {Recording} recording
 */
export function storeyCuts({ maps }) {
  const side = Math.max(...[maps.team, ...maps.drones].map(({ obstacles }) => obstacles.side));
  return maps.storeys.map((storey) => {
    const low = side * Math.ceil(storey.low / side);
    const high = side * Math.floor(storey.high / side);
    return low < high ? { low, high } : storey;
  });
}
