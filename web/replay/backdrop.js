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
  uniform vec4 empty;
  uniform vec4 full;
  varying vec2 place;
  void main() {
    gl_FragColor = mix(empty, full, texture2D(shares, place).r);
  }`;

/** Each layer's colour and opacity where a line of sight meets none of it, and where it is full. */
const PAINTS = {
  seen: [new THREE.Vector4(0.063, 0.084, 0.114, 1), new THREE.Vector4(0.19, 0.24, 0.315, 1)],
  obstacles: [new THREE.Vector4(0.62, 0.69, 0.8, 0), new THREE.Vector4(0.62, 0.69, 0.8, 0.9)],
};
/** From the side, a line of sight is full with this many metres of a layer on it. */
const FULL_DEPTHS = { seen: 4, obstacles: 8 };

/**
 * One layer of a map, flattened along an axis and painted by its depth. Along z it is the floor of
 * the cut. Along x or y it stands behind the side view.
 */
export class Backdrop {
  #flips;
  #levels;
  /** The axes of the picture. */
  #axes;
  /** In cubes. */
  #fullDepth;
  /** How many flips have been applied. */
  #applied = 0;
  #isSet;
  #depths;
  #shares;
  #texture;
  #geometry;
  #material;

  /**
   * @param {THREE.Vector3} size
   * @param {CubeFlips} flips
   * @param {{low: number, high: number}} heights
   * @param {number} axis
   */
  constructor(size, flips, heights, axis) {
    this.#flips = flips;
    this.#levels = flips.levelsWithin(heights);
    this.#axes = [0, 1, 2].filter((other) => other !== axis);
    this.#fullDepth =
      axis === 2 ? this.#levels[1] - this.#levels[0] : FULL_DEPTHS[flips.layer] / flips.edge;
    const [columns, rows] = this.#axes.map((along) => flips.counts[along]);
    const [width, height] = this.#axes.map((along) => size.getComponent(along));
    this.#isSet = new Uint8Array(flips.perLevel * flips.counts[2]);
    this.#depths = new Uint16Array(columns * rows);
    this.#shares = new Uint8Array(4 * columns * rows);
    this.#texture = new THREE.DataTexture(this.#shares, columns, rows, THREE.RGBAFormat);
    this.#texture.minFilter = this.#texture.magFilter = THREE.LinearFilter;
    this.#texture.needsUpdate = true;
    const reach = new THREE.Vector2(width / columns, height / rows).divideScalar(flips.edge);
    const [empty, full] = PAINTS[flips.layer];
    this.#geometry = new THREE.PlaneBufferGeometry(width, height);
    this.#material = new THREE.ShaderMaterial({
      uniforms: {
        shares: { value: this.#texture },
        reach: { value: reach },
        empty: { value: empty },
        full: { value: full },
      },
      vertexShader: VERTEX_SHADER,
      fragmentShader: FRAGMENT_SHADER,
      transparent: flips.layer === "obstacles",
      depthWrite: false,
    });
    this.object = new THREE.Mesh(this.#geometry, this.#material);
    this.object.position.copy(size).multiplyScalar(0.5);
    if (axis === 2) this.object.position.setZ(heights.low);
    else this.object.rotation.set(Math.PI / 2, 0, axis === 0 ? Math.PI / 2 : 0, "ZXY");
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
    const place = this.#flips.placeOf(cube);
    if (place[2] < low || place[2] >= high) return;
    const [right, up] = this.#axes;
    const line = place[up] * this.#flips.counts[right] + place[right];
    this.#isSet[cube] ^= 1;
    this.#depths[line] += this.#isSet[cube] ? 1 : -1;
    this.#shares[4 * line] = Math.min(255, (255 * this.#depths[line]) / this.#fullDepth);
  }
}
