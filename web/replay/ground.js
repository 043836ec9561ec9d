/** @import { CubeFlips } from "replay/cubes.js" */

const VERTEX_SHADER = `
  uniform vec2 reach;
  varying vec2 place;
  void main() {
    place = uv * reach;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

const FRAGMENT_SHADER = `
  uniform sampler2D shares;
  varying vec2 place;
  void main() {
    float seen = texture2D(shares, place).r;
    gl_FragColor = vec4(mix(vec3(0.063, 0.084, 0.114), vec3(0.19, 0.24, 0.315), seen), 1.0);
  }`;

/** The floor of the cut, lit by how much of the space above each place has been seen. */
export class Ground {
  /** @type {CubeFlips} */
  #flips;
  #levels = [0, 1];
  /** How many flips have been applied. */
  #applied = 0;
  /** @type {Uint8Array} */
  #isSeen;
  /** @type {Uint16Array} */
  #seenAbove;
  /** @type {Uint8Array} */
  #shares;
  /** @type {THREE.DataTexture} */
  #texture;

  /**
   * @param {THREE.Vector3} size
   * @param {CubeFlips} flips Of any map, since all have the same cubes.
   */
  constructor(size, flips) {
    const [width, depth, levels] = flips.counts;
    this.#flips = flips;
    this.#isSeen = new Uint8Array(flips.perLevel * levels);
    this.#seenAbove = new Uint16Array(flips.perLevel);
    this.#shares = new Uint8Array(4 * flips.perLevel);
    this.#texture = new THREE.DataTexture(this.#shares, width, depth, THREE.RGBAFormat);
    this.#texture.minFilter = this.#texture.magFilter = THREE.LinearFilter;
    const reach = new THREE.Vector2(size.x / width, size.y / depth).divideScalar(flips.edge);
    this.object = new THREE.Mesh(
      new THREE.PlaneBufferGeometry(size.x, size.y).translate(size.x / 2, size.y / 2, 0),
      new THREE.ShaderMaterial({
        uniforms: { shares: { value: this.#texture }, reach: { value: reach } },
        vertexShader: VERTEX_SHADER,
        fragmentShader: FRAGMENT_SHADER,
        depthWrite: false,
      }),
    );
  }

  /**
   * @param {CubeFlips} flips
   * @param {{low: number, high: number}} heights
   */
  load(flips, heights) {
    this.#flips = flips;
    this.#levels = flips.levelsWithin(heights);
    this.#applied = 0;
    for (const values of [this.#isSeen, this.#seenAbove, this.#shares]) values.fill(0);
    this.#texture.needsUpdate = true;
    this.object.position.z = heights.low;
  }

  /** @param {number} frame */
  show(frame) {
    const { frames, cubes } = this.#flips;
    const before = this.#applied;
    while (this.#applied < frames.length && frames[this.#applied] <= frame) {
      this.#flip(cubes[this.#applied++]);
    }
    while (this.#applied > 0 && frames[this.#applied - 1] > frame) {
      this.#flip(cubes[--this.#applied]);
    }
    if (this.#applied !== before) this.#texture.needsUpdate = true;
  }

  /** @param {number} cube */
  #flip(cube) {
    const [low, high] = this.#levels;
    const level = this.#flips.levelOf(cube);
    if (level < low || level >= high) return;
    const column = cube % this.#flips.perLevel;
    this.#isSeen[cube] ^= 1;
    this.#seenAbove[column] += this.#isSeen[cube] ? 1 : -1;
    this.#shares[4 * column] = (255 * this.#seenAbove[column]) / (high - low);
  }
}
