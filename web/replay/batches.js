// Strokes, fills and dots, each kind drawn in one call however many there are.

/**
 * @typedef {{resolution: {value: THREE.Vector2}, heights: {value: THREE.Vector2},
 *   metre: {value: number}}} SharedUniforms
 * The canvas in CSS pixels, the heights that are drawn, and a metre in device pixels at depth 1.
 */

const VARYINGS = "varying vec4 paint; varying float height;";

/** @param {string} extra Statements that may discard the fragment. */
const fragmentShader = (extra) => `${VARYINGS}
  uniform vec2 heights;
  void main() {
    if (height < heights.x || height > heights.y) discard;
    ${extra}
    gl_FragColor = paint;
  }`;

class Batch {
  #values = new Float32Array(0);
  #used = 0;
  /** @type {THREE.InterleavedBuffer | undefined} */
  #buffer;

  /**
   * @param {typeof THREE.Mesh | typeof THREE.Points} Drawable
   * @param {SharedUniforms} uniforms
   * @param {Record<string, number>} extras The attributes after position and tint, with sizes.
   * @param {string} vertexMain
   * @param {string} [fragmentExtra]
   */
  constructor(Drawable, uniforms, extras, vertexMain, fragmentExtra = "") {
    this.attributes = Object.entries({ position: 3, tint: 4, ...extras });
    this.stride = this.attributes.reduce((sum, [, size]) => sum + size, 0);
    const declarations = Object.entries({ tint: 4, ...extras }).map(
      ([name, size]) => `attribute ${size === 1 ? "float" : `vec${size}`} ${name};`,
    );
    this.material = new THREE.ShaderMaterial({
      uniforms,
      vertexShader: `${VARYINGS} ${declarations.join(" ")}
        uniform vec2 resolution;
        uniform float metre;
        void main() {
          paint = tint;
          height = position.z;
          gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
          ${vertexMain}
        }`,
      fragmentShader: fragmentShader(fragmentExtra),
      transparent: true,
      depthWrite: false,
      side: THREE.DoubleSide,
    });
    this.geometry = new THREE.BufferGeometry();
    this.object = new Drawable(this.geometry, this.material);
    this.object.frustumCulled = false;
  }

  /**
   * @param {THREE.Vector3} at
   * @param {THREE.Color} colour
   * @param {number} opacity
   * @returns {number} Where the vertex's other attributes go in `values`.
   */
  addVertex(at, colour, opacity) {
    if (this.#used === this.#values.length) {
      const old = this.#values;
      this.#values = new Float32Array(2 * old.length + 256 * this.stride);
      this.#values.set(old);
    }
    const first = this.#used;
    this.#used += this.stride;
    at.toArray(this.#values, first);
    colour.toArray(this.#values, first + 3);
    this.#values[first + 6] = opacity;
    return first + 7;
  }

  get values() {
    return this.#values;
  }

  /** Shows what was added since the last call, in place of what was shown before. */
  flush() {
    if (this.#buffer?.array !== this.#values) {
      this.geometry.dispose();
      this.#buffer = new THREE.InterleavedBuffer(this.#values, this.stride);
      let offset = 0;
      for (const [name, size] of this.attributes) {
        const attribute = new THREE.InterleavedBufferAttribute(this.#buffer, size, offset);
        this.geometry.setAttribute(name, attribute);
        offset += size;
      }
    }
    this.#buffer.needsUpdate = true;
    this.geometry.setDrawRange(0, this.#used / this.stride);
    this.object.visible = this.#used > 0;
    this.#used = 0;
  }
}

/** Lines with a width in pixels, which WebGL's own lack. */
export class Strokes extends Batch {
  /** @param {SharedUniforms} uniforms */
  constructor(uniforms) {
    super(
      THREE.Mesh,
      uniforms,
      { other: 3, offset: 1 },
      `vec4 far = projectionMatrix * modelViewMatrix * vec4(other, 1.0);
       vec2 along = (far.xy * gl_Position.w - gl_Position.xy * far.w) * resolution;
       vec2 across = vec2(-along.y, along.x) / max(length(along), 1e-9);
       gl_Position.xy += offset * across / resolution * gl_Position.w;`,
    );
  }

  /**
   * @param {THREE.Vector3} from
   * @param {THREE.Vector3} to
   * @param {THREE.Color} colour
   * @param {number} opacity
   * @param {number} width
   */
  line(from, to, colour, opacity, width) {
    const corner = (/** @type {boolean} */ atStart, /** @type {number} */ offset) => {
      const rest = this.addVertex(atStart ? from : to, colour, opacity);
      (atStart ? to : from).toArray(this.values, rest);
      this.values[rest + 3] = atStart ? offset : -offset;
    };
    corner(true, width);
    corner(true, -width);
    corner(false, width);
    corner(false, width);
    corner(true, -width);
    corner(false, -width);
  }

  /**
   * @param {THREE.Vector3[]} points
   * @param {THREE.Color} colour
   * @param {number} opacity
   * @param {number} width
   */
  path(points, colour, opacity, width) {
    for (let i = 1; i < points.length; ++i) {
      this.line(points[i - 1], points[i], colour, opacity, width);
    }
  }

  /**
   * @param {THREE.Vector3} from
   * @param {THREE.Vector3} to
   * @param {number} period The length of a dash and a gap.
   * @param {THREE.Color} colour
   * @param {number} opacity
   * @param {number} width
   */
  dashes(from, to, period, colour, opacity, width) {
    const count = Math.ceil(from.distanceTo(to) / period);
    const at = (/** @type {number} */ dash) => from.clone().lerp(to, dash / count);
    for (let i = 0; i < count; ++i) this.line(at(i + 0.2), at(i + 0.8), colour, opacity, width);
  }
}

export class Fills extends Batch {
  /** @param {SharedUniforms} uniforms */
  constructor(uniforms) {
    super(THREE.Mesh, uniforms, {}, "");
  }

  /**
   * @param {THREE.Vector3[]} corners Of a convex polygon.
   * @param {THREE.Color} colour
   * @param {number} opacity
   * @param {number} [firstOpacity] At the first corner, if it differs.
   */
  polygon(corners, colour, opacity, firstOpacity = opacity) {
    for (let i = 2; i < corners.length; ++i) {
      this.addVertex(corners[0], colour, firstOpacity);
      this.addVertex(corners[i - 1], colour, opacity);
      this.addVertex(corners[i], colour, opacity);
    }
  }
}

export class Dots extends Batch {
  /** @param {SharedUniforms} uniforms */
  constructor(uniforms) {
    super(
      THREE.Points,
      uniforms,
      { diameter: 1 },
      "gl_PointSize = max(diameter * metre / gl_Position.w, 1.5);",
      "if (length(gl_PointCoord - 0.5) > 0.5) discard;",
    );
  }

  /**
   * @param {THREE.Vector3} at
   * @param {THREE.Color} colour
   * @param {number} opacity
   * @param {number} diameter In metres.
   */
  dot(at, colour, opacity, diameter) {
    const rest = this.addVertex(at, colour, opacity);
    this.values[rest] = diameter;
  }
}

/**
 * What is drawn anew for each picture.
 * @typedef {{strokes: Strokes, fills: Fills, dots: Dots}} Pens
 */

/**
 * A level circle, with its first point repeated at the end.
 * @param {THREE.Vector3} centre
 * @param {number} radius
 */
export function circle(centre, radius, sides = 28) {
  return Array.from({ length: sides + 1 }, (_, i) => {
    const angle = (2 * Math.PI * i) / sides;
    return new THREE.Vector3(radius * Math.cos(angle), radius * Math.sin(angle), 0).add(centre);
  });
}

/**
 * A level rectangle, with its first point repeated at the end.
 * @param {{x: number, y: number}} low
 * @param {{x: number, y: number}} high
 * @param {number} z
 */
export function rectangle(low, high, z) {
  const ys = [low.y, low.y, high.y, high.y, low.y];
  return [low.x, high.x, high.x, low.x, low.x].map((x, i) => new THREE.Vector3(x, ys[i], z));
}
