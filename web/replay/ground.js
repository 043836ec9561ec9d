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

/** The floor of the cut, lit by how much of the space above each place one map has seen. */
export class Ground {
  #flips;
  #levels;
  /** How many flips have been applied. */
  #applied = 0;
  #isSeen;
  #seenAbove;
  #shares;
  #texture;
  #geometry;
  #material;

  /**
   * @param {THREE.Vector3} size
   * @param {CubeFlips} flips
   * @param {{low: number, high: number}} heights
   */
  constructor(size, flips, heights) {
    const [width, depth, levels] = flips.counts;
    this.#flips = flips;
    this.#levels = flips.levelsWithin(heights);
    this.#isSeen = new Uint8Array(flips.perLevel * levels);
    this.#seenAbove = new Uint16Array(flips.perLevel);
    this.#shares = new Uint8Array(4 * flips.perLevel);
    this.#texture = new THREE.DataTexture(this.#shares, width, depth, THREE.RGBAFormat);
    this.#texture.minFilter = this.#texture.magFilter = THREE.LinearFilter;
    this.#texture.needsUpdate = true;
    const reach = new THREE.Vector2(size.x / width, size.y / depth).divideScalar(flips.edge);
    this.#geometry = new THREE.PlaneBufferGeometry(size.x, size.y);
    this.#material = new THREE.ShaderMaterial({
      uniforms: { shares: { value: this.#texture }, reach: { value: reach } },
      vertexShader: VERTEX_SHADER,
      fragmentShader: FRAGMENT_SHADER,
      depthWrite: false,
    });
    this.object = new THREE.Mesh(this.#geometry, this.#material);
    this.object.position.set(size.x / 2, size.y / 2, heights.low);
  }

  dispose() {
    this.object.parent?.remove(this.object);
    for (const resource of [this.#texture, this.#geometry, this.#material]) resource.dispose();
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
