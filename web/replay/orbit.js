const FIELD_OF_VIEW = 30;
const TAN_HALF_VIEW = Math.tan((FIELD_OF_VIEW * Math.PI) / 360);
/** How much of the canvas the box fills at first. In 3D only its nearest corner gets so far. */
const FILL = { top: 0.82, oblique: 0.92 };
const FIRST_ELEVATION = 0.82;
const FIRST_TURN = -0.2;

/** The viewer's camera, which circles a point or looks straight down on it. */
export class Orbit {
  #perspective = new THREE.PerspectiveCamera(FIELD_OF_VIEW);
  #plan = new THREE.OrthographicCamera(-1, 1, 1, -1);
  #target = new THREE.Vector3();
  #turn = 0;
  #elevation = 0;
  #zoom = 1;
  #topView = false;
  /** @type {Map<number, THREE.Vector2>} */
  #pointers = new Map();
  /** @type {THREE.Camera} */
  camera = this.#perspective;
  /** At the target. */
  metresPerPixel = 1;

  /**
   * @param {HTMLElement} canvas
   * @param {THREE.Vector3} size Of the box.
   * @param {() => void} changed
   */
  constructor(canvas, size, changed) {
    this.canvas = canvas;
    this.size = size;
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
    this.#target.copy(this.size).multiplyScalar(0.5).setZ(0);
    this.#turn = FIRST_TURN;
    this.#elevation = FIRST_ELEVATION;
    this.#zoom = 1;
    this.changed();
  }

  /** @param {number} factor */
  zoomBy(factor) {
    this.#zoom = Math.min(Math.max(this.#zoom * factor, 0.3), this.size.length());
    this.changed();
  }

  /** @param {number} angle */
  turnBy(angle) {
    if (!this.#topView) this.#turn += angle;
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
    if (finger || this.#topView || event.shiftKey || event.buttons !== 1) {
      const right = new THREE.Vector3().setFromMatrixColumn(this.camera.matrixWorld, 0);
      const ahead = new THREE.Vector3(-right.y, right.x, 0);
      const step = this.metresPerPixel / this.#pointers.size;
      this.#target.addScaledVector(right, -move.x * step).addScaledVector(ahead, move.y * step);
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
   */
  #fittingDistance(rotation, aspect) {
    let distance = 0;
    for (let i = 0; i < 8; ++i) {
      const corner = new THREE.Vector3((i & 1) - 0.5, ((i >> 1) & 1) - 0.5, i >> 2);
      corner.multiply(this.size).applyQuaternion(rotation.clone().conjugate());
      const reach = Math.max(Math.abs(corner.x) / aspect, Math.abs(corner.y));
      const needed = this.#topView
        ? reach / FILL.top
        : reach / FILL.oblique + corner.z * TAN_HALF_VIEW;
      distance = Math.max(distance, needed / TAN_HALF_VIEW);
    }
    return distance;
  }

  /** @param {boolean} topView */
  update(topView) {
    this.#topView = topView;
    const aspect = this.canvas.clientWidth / this.canvas.clientHeight;
    // The box's longer side lies along the canvas's.
    const heading = (this.size.y - this.size.x) * (aspect - 1) > 0 ? Math.PI / 2 : 0;
    const rotationOf = (/** @type {number} */ elevation, /** @type {number} */ turn) =>
      new THREE.Quaternion().setFromEuler(
        topView
          ? new THREE.Euler(0, 0, heading)
          : new THREE.Euler(Math.PI / 2 - elevation, 0, heading + turn, "ZXY"),
      );
    const distance =
      this.#fittingDistance(rotationOf(FIRST_ELEVATION, FIRST_TURN), aspect) / this.#zoom;
    const half = distance * TAN_HALF_VIEW;
    const camera = topView ? this.#plan : this.#perspective;
    const away = topView ? 2 * this.size.length() : distance;
    camera.quaternion.copy(rotationOf(this.#elevation, this.#turn));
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
