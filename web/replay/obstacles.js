/** @import { CubeFlips } from "replay/cubes.js" */

const FOR_EVER = 1e9;
const SEE_THROUGH_OPACITY = 0.13;

/**
 * The camera stays above the ground, so no cube needs an underside. A face that a neighbour covers
 * within `grace` frames is left out.
 */
const FACES = [
  { normal: [0, 0, 1], corners: [4, 5, 7, 6], light: 255, grace: 0 },
  { normal: [1, 0, 0], corners: [1, 3, 7, 5], light: 180, grace: 10 },
  { normal: [-1, 0, 0], corners: [0, 2, 6, 4], light: 165, grace: 10 },
  { normal: [0, 1, 0], corners: [2, 3, 7, 6], light: 125, grace: 10 },
  { normal: [0, -1, 0], corners: [0, 1, 5, 4], light: 135, grace: 10 },
];

const VERTEX_SHADER = `
  attribute vec3 life; // the first frame, the one after the last, and the light
  uniform float frame;
  uniform float glowFrames;
  uniform vec2 levels;
  varying vec3 paint;
  void main() {
    float height = (position.z - levels.x) / (levels.y - levels.x);
    vec3 stone = mix(vec3(0.27, 0.34, 0.46), vec3(0.80, 0.86, 0.94), height) * life.z / 255.0;
    float glow = clamp(1.0 - (frame - life.x) / glowFrames, 0.0, 1.0);
    paint = mix(stone, vec3(1.0, 0.98, 0.88), 0.6 * glow);
    bool shown = life.x <= frame && frame < life.y;
    gl_Position = shown ? projectionMatrix * modelViewMatrix * vec4(position, 1.0) : vec4(2, 2, 2, 1);
  }`;

const FRAGMENT_SHADER = `
  uniform float opacity;
  varying vec3 paint;
  void main() { gl_FragColor = vec4(paint, opacity); }`;

/**
 * When each cube between two levels was occupied, in order of appearance, and those that remain.
 * @param {CubeFlips} flips
 * @param {number[]} levels
 */
function livesOf(flips, [low, high]) {
  const lives = [];
  /** @type {Map<number, {cube: number, from: number, until: number}>} */
  const lasting = new Map();
  for (const [i, cube] of flips.cubes.entries()) {
    const level = flips.levelOf(cube);
    if (level < low || level >= high) continue;
    const ended = lasting.get(cube);
    if (ended) {
      ended.until = flips.frames[i];
      lasting.delete(cube);
    } else {
      const life = { cube, from: flips.frames[i], until: FOR_EVER };
      lives.push(life);
      lasting.set(cube, life);
    }
  }
  return { lives, lasting };
}

/**
 * Every face that shows at some time. The shader picks those of the present.
 * @param {CubeFlips} flips
 * @param {number[]} levels
 */
function geometryOf(flips, levels) {
  const { lives, lasting } = livesOf(flips, levels);
  const [width, depth] = flips.counts;
  const positions = new Float32Array(12 * FACES.length * lives.length);
  const times = new Float32Array(positions.length);
  let used = 0;
  for (const { cube, from, until } of lives) {
    const [x, y, z] = flips.placeOf(cube);
    // A little grain shows the single cubes of a flat wall.
    const grain = (Math.imul(cube, 0x9e3779b1) >>> 29) * 1.2;
    for (const { normal, corners, light, grace } of FACES) {
      const [nx, ny, nz] = [x + normal[0], y + normal[1], z + normal[2]];
      const inside = nx >= 0 && nx < width && ny >= 0 && ny < depth;
      const covered = (inside && lasting.get((nz * depth + ny) * width + nx)) || undefined;
      if (covered && covered.from <= from + grace) continue;
      for (const corner of corners) {
        positions[used] = x + (corner & 1);
        times[used++] = from;
        positions[used] = y + ((corner >> 1) & 1);
        times[used++] = Math.min(until, covered?.from ?? FOR_EVER);
        positions[used] = z + (corner >> 2);
        times[used++] = light - grain;
      }
    }
  }
  const quad = [0, 1, 2, 0, 2, 3];
  const index = new Uint32Array(used / 2).map((_, i) => 4 * Math.floor(i / 6) + quad[i % 6]);
  const geometry = new THREE.BufferGeometry();
  geometry.setAttribute("position", new THREE.BufferAttribute(positions.slice(0, used), 3));
  geometry.setAttribute("life", new THREE.BufferAttribute(times.slice(0, used), 3));
  geometry.setIndex(new THREE.BufferAttribute(index, 1));
  return geometry;
}

/** The occupied cubes of a map. Those seen just now glow. */
export class Obstacles {
  #uniforms = {
    frame: { value: 0 },
    glowFrames: { value: 8 },
    levels: { value: new THREE.Vector2() },
    opacity: { value: 1 },
  };
  #geometry = new THREE.BufferGeometry();
  #material = new THREE.ShaderMaterial({
    uniforms: this.#uniforms,
    vertexShader: VERTEX_SHADER,
    fragmentShader: FRAGMENT_SHADER,
    side: THREE.DoubleSide,
  });

  object = new THREE.Mesh(this.#geometry, this.#material);

  /**
   * @param {CubeFlips} flips
   * @param {{low: number, high: number}} heights
   */
  load(flips, heights) {
    const levels = flips.levelsWithin(heights);
    this.#geometry.dispose();
    this.object.geometry = this.#geometry = geometryOf(flips, levels);
    this.object.scale.setScalar(flips.edge);
    this.object.frustumCulled = false;
    this.#uniforms.levels.value.fromArray(levels);
  }

  /**
   * @param {number} frame
   * @param {boolean} seeThrough
   */
  show(frame, seeThrough) {
    this.#material.transparent = seeThrough;
    this.#material.depthWrite = !seeThrough;
    this.#uniforms.opacity.value = seeThrough ? SEE_THROUGH_OPACITY : 1;
    this.#uniforms.frame.value = frame;
    // Faces are in order of appearance, so those of the future need not be sent at all.
    const life = this.#geometry.getAttribute("life");
    let [past, future] = [0, life.count / 4];
    while (past < future) {
      const middle = (past + future) >> 1;
      if (life.getX(4 * middle) <= frame) past = middle + 1;
      else future = middle;
    }
    this.#geometry.setDrawRange(0, 6 * past);
  }
}
