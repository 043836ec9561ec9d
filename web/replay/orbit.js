/** @import { View } from "replay/state.js" */

const FIELD_OF_VIEW = 30;
const TAN_HALF_VIEW = Math.tan((FIELD_OF_VIEW * Math.PI) / 360);
/** How much of the canvas the box fills at first. In 3D only its nearest corner gets so far. */
const FILL = { flat: 0.82, oblique: 0.92 };
const FIRST_ELEVATION = 0.82;
const FIRST_TURN = -0.2;

/** The viewer's camera, which circles a point or looks straight at it from above or the side. */
export class Orbit {
  #perspective = new THREE.PerspectiveCamera(FIELD_OF_VIEW);
  #plan = new THREE.OrthographicCamera(-1, 1, 1, -1);
  #target = new THREE.Vector3();
  /** Of the side view, above the middle of the box. */
  #rise = 0;
  #turn = 0;
  #elevation = 0;
  #zoom = 1;
  /** @type {View} */
  #view = "3d";
  /** @type {Map<number, THREE.Vector2>} */
  #pointers = new Map();
  /** @type {THREE.Camera} */
  camera = this.#perspective;
  /** At the target. */
  metresPerPixel = 1;
  /** The side view looks along this axis, at first across the box's longer side. */
  sideAxis = 1;

  /**
   * @param {HTMLElement} canvas
   * @param {THREE.Vector3} size Of the box.
   * @param {number} focus The height of the point that it circles.
   * @param {() => void} changed
   */
  constructor(canvas, size, focus, changed) {
    this.canvas = canvas;
    this.size = size;
    this.focus = focus;
    this.changed = changed;
    this.reset();
    canvas.addEventListener("contextmenu", (event) => event.preventDefault());
    canvas.addEventListener("pointerdown", (event) => {
      canvas.setPointerCapture(event.pointerId);
      this.#pointers.set(event.pointerId, new THREE.Vector2(event.clientX, event.clientY));
    });
    canvas.addEventListener("lostpointercapture", (event) =>
      this.#pointers.delete(event.pointerId),
    );
    canvas.addEventListener("pointermove", (event) => this.#drag(event));
    const scroll = (/** @type {WheelEvent} */ event) => {
      event.preventDefault();
      this.zoomBy(Math.exp(-event.deltaY / (event.deltaMode === 0 ? 600 : 20)));
    };
    canvas.addEventListener("wheel", scroll, { passive: false });
  }

  reset() {
    this.#target.copy(this.size).multiplyScalar(0.5);
    this.#rise = 0;
    this.#turn = FIRST_TURN;
    this.#elevation = FIRST_ELEVATION;
    this.#zoom = 1;
    this.sideAxis = this.size.y > this.size.x ? 0 : 1;
    this.changed();
  }

  /** @param {number} factor */
  zoomBy(factor) {
    this.#zoom = Math.min(Math.max(this.#zoom * factor, 0.3), this.size.length());
    this.changed();
  }

  /** @param {number} angle */
  turnBy(angle) {
    if (this.#view === "3d") this.#turn += angle;
    if (this.#view === "side") this.sideAxis = 1 - this.sideAxis;
    this.changed();
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    const last = this.#pointers.get(event.pointerId);
    if (!last) return;
    const now = new THREE.Vector2(event.clientX, event.clientY);
    const move = now.clone().sub(last);
    const finger = [...this.#pointers.values()].find((pointer) => pointer !== last);
    if (finger) this.zoomBy((now.distanceTo(finger) + 1) / (last.distanceTo(finger) + 1));
    if (finger || this.#view !== "3d" || event.shiftKey || event.buttons !== 1) {
      const right = new THREE.Vector3().setFromMatrixColumn(this.camera.matrixWorld, 0);
      const ahead = new THREE.Vector3(-right.y, right.x, 0);
      const step = this.metresPerPixel / this.#pointers.size;
      this.#target.addScaledVector(right, -move.x * step);
      if (this.#view === "side") this.#rise += move.y * step;
      else this.#target.addScaledVector(ahead, move.y * step);
    } else {
      this.#turn -= move.x / 200;
      this.#elevation = Math.min(Math.max(this.#elevation + move.y / 200, 0.08), 1.55);
    }
    last.copy(now);
    this.changed();
  }

  /**
   * The distance from which the whole box shows.
   * @param {THREE.Quaternion} rotation
   * @param {number} aspect
   * @param {number} focus The height that it looks at.
   */
  #fittingDistance(rotation, aspect, focus) {
    let distance = 0;
    for (let i = 0; i < 8; ++i) {
      const corner = new THREE.Vector3((i & 1) - 0.5, ((i >> 1) & 1) - 0.5, i >> 2);
      corner.multiply(this.size).z -= focus;
      corner.applyQuaternion(rotation.clone().conjugate());
      const reach = Math.max(Math.abs(corner.x) / aspect, Math.abs(corner.y));
      const needed =
        this.#view !== "3d" ? reach / FILL.flat : reach / FILL.oblique + corner.z * TAN_HALF_VIEW;
      distance = Math.max(distance, needed / TAN_HALF_VIEW);
    }
    return distance;
  }

  /**
   * @param {number} aspect
   * @param {number} elevation For the 3D view, as is `turn`.
   * @param {number} turn
   */
  #rotationOf(aspect, elevation, turn) {
    // The box's longer side lies along the canvas's.
    const heading = (this.size.y - this.size.x) * (aspect - 1) > 0 ? Math.PI / 2 : 0;
    const [tilt, yaw] = {
      "3d": [Math.PI / 2 - elevation, heading + turn],
      top: [0, heading],
      side: [Math.PI / 2, this.sideAxis === 0 ? Math.PI / 2 : 0],
    }[this.#view];
    return new THREE.Quaternion().setFromEuler(new THREE.Euler(tilt, 0, yaw, "ZXY"));
  }

  /** @param {View} view */
  update(view) {
    this.#view = view;
    const aspect = this.canvas.clientWidth / this.canvas.clientHeight;
    const focus = view === "side" ? this.size.z / 2 : this.focus;
    const first = this.#rotationOf(aspect, FIRST_ELEVATION, FIRST_TURN);
    const distance = this.#fittingDistance(first, aspect, focus) / this.#zoom;
    const half = distance * TAN_HALF_VIEW;
    const camera = view === "3d" ? this.#perspective : this.#plan;
    const away = view === "3d" ? distance : 2 * this.size.length();
    this.#target.setZ(view === "side" ? focus + this.#rise : focus);
    camera.quaternion.copy(this.#rotationOf(aspect, this.#elevation, this.#turn));
    camera.position.set(0, 0, away).applyQuaternion(camera.quaternion).add(this.#target);
    camera.near = away / 50;
    camera.far = away + 3 * this.size.length();
    this.#perspective.aspect = aspect;
    Object.assign(this.#plan, {
      left: -half * aspect,
      right: half * aspect,
      top: half,
      bottom: -half,
    });
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
    this.camera = camera;
    this.metresPerPixel = (2 * half) / this.canvas.clientHeight;
  }
}
