/** @import { State } from "replay/state.js" */

import { Backdrop } from "replay/backdrop.js";
import { Dots, Fills, Strokes, rectangle } from "replay/batches.js";
import { CubeFlips } from "replay/cubes.js";
import { drawDecisions } from "replay/decisions.js";
import { addChild, byId, roundStep } from "replay/dom.js";
import { Trails, drawDrones } from "replay/drones.js";
import { Obstacles } from "replay/obstacles.js";
import { Orbit } from "replay/orbit.js";

const GRID = new THREE.Color("#93a1b4");
const UNCUT = 1e9;

/** The picture of the flight. Its constructor throws if the browser has no WebGL. */
export class Stage {
  #canvas = byId("canvas", HTMLCanvasElement);
  #renderer = new THREE.WebGLRenderer({ canvas: this.#canvas, antialias: true });
  #scene = new THREE.Scene();
  #uniforms = {
    resolution: { value: new THREE.Vector2() },
    heights: { value: new THREE.Vector2() },
    metre: { value: 1 },
  };
  #pens = {
    fills: new Fills(this.#uniforms),
    strokes: new Strokes(this.#uniforms),
    dots: new Dots(this.#uniforms),
  };
  #obstacles = new Obstacles();
  /** @type {Backdrop[]} */
  #backdrops = [];
  /** Backdrops are replaced in here, which keeps them first in the order of drawing. */
  #underlay = new THREE.Group();
  /** Which map, cut and view are loaded. */
  #loaded = "";

  /** @param {State} state */
  constructor(state) {
    const { recording } = state;
    const { size, maps } = recording;
    this.state = state;
    const focus = maps.storeys.length > 0 ? size.z / 2 : 0;
    this.orbit = new Orbit(this.#canvas, size, focus, state.changed);
    this.trails = new Trails(recording, this.#uniforms);
    this.gridStep = roundStep(Math.max(size.x, size.y) / 16);
    const { fills, strokes, dots } = this.#pens;
    // These are blended in the order in which they are added.
    this.#renderer.sortObjects = false;
    this.#scene.add(this.#underlay);
    for (const part of [this.#obstacles, fills, this.trails, strokes, dots]) {
      this.#scene.add(part.object);
    }
    this.#scene.background = new THREE.Color("#0c1118");

    const labels = byId("labels", HTMLElement);
    this.axisLabels = [0, 1, 2].map((axis) =>
      addChild(labels, "span", this.#spanText(axis, 0, size.getComponent(axis))),
    );
    this.droneLabels = recording.ids.map((id) => {
      const label = addChild(labels, "span");
      label.className = "drone";
      label.style.setProperty("--colour", recording.cssColour(id));
      return label;
    });
    new ResizeObserver(state.changed).observe(this.#canvas);
    this.#canvas.addEventListener("webglcontextrestored", state.changed);
  }

  draw() {
    const { state, orbit } = this;
    if (this.#canvas.clientWidth === 0 || this.#canvas.clientHeight === 0) return;
    orbit.update(state.view);
    this.#fitCanvas();
    this.#showMap();
    const scale = Math.max(1, 34 * orbit.metresPerPixel);
    if (state.view === "side") this.#drawSideGrid();
    else this.#drawGrid();
    this.trails.show(this.#pens, state);
    drawDecisions(this.#pens, state, scale);
    drawDrones(this.#pens, state, scale);
    for (const pen of Object.values(this.#pens)) pen.flush();
    this.#placeDroneLabels();
    if (state.view === "side") this.#placeSideLabels();
    else this.#placeAxisLabels();
    this.#renderer.render(this.#scene, orbit.camera);
  }

  /**
   * @param {number} axis
   * @param {number[]} ends From the box's corner.
   */
  #spanText(axis, ...ends) {
    const [from, to] = ends.map(
      (end) => +(this.state.recording.maps.origin[axis] + end).toFixed(1),
    );
    return `${"xyz"[axis]}: ${from} to ${to} m`;
  }

  #fitCanvas() {
    const size = new THREE.Vector2(this.#canvas.clientWidth, this.#canvas.clientHeight);
    const ratio = Math.min(devicePixelRatio, 2);
    if (!size.equals(this.#uniforms.resolution.value) || ratio !== this.#renderer.getPixelRatio()) {
      this.#renderer.setDrawingBufferSize(size.x, size.y, ratio);
      this.#uniforms.resolution.value.copy(size);
    }
    const focalLength = this.orbit.camera.projectionMatrix.elements[5];
    this.#uniforms.metre.value = (focalLength * size.y * ratio) / 2;
  }

  /** The axis that the backdrops and the grid lie across. */
  get #depthAxis() {
    return this.state.view === "side" ? this.orbit.sideAxis : 2;
  }

  /** From the side, the nearest wall would hide all else, so obstacles are a backdrop too. */
  #loadMap() {
    const { recording, drone, heights, view } = this.state;
    const obstacles = new CubeFlips(recording, drone, "obstacles");
    const flattened = [new CubeFlips(recording, drone, "seen")];
    this.#obstacles.object.visible = view !== "side";
    if (view === "side") flattened.push(obstacles);
    else this.#obstacles.load(obstacles, heights);
    for (const backdrop of this.#backdrops) backdrop.dispose();
    this.#backdrops = flattened.map(
      (flips) => new Backdrop(recording.size, flips, heights, this.#depthAxis),
    );
    this.#underlay.add(...this.#backdrops.map(({ object }) => object));

    const { stride, frameRate } = recording.flight;
    const thinned =
      stride > 1 ? ` Frontiers are thinned, and up to ${stride / frameRate} s old.` : "";
    const sizes = `Grid ${this.gridStep} m, cubes ${+obstacles.edge.toFixed(3)} m.`;
    const key = view === "side" ? "Deeper obstacles are brighter." : "Lit ground has been seen.";
    byId("caption", HTMLElement).textContent = `${key} ${sizes}${thinned}`;
  }

  #showMap() {
    const { recording, drone, cut, heights, time, layers, seeThrough } = this.state;
    const wanted = `${drone} ${cut.low} ${cut.high} ${this.#depthAxis}`;
    if (wanted !== this.#loaded) this.#loadMap();
    this.#loaded = wanted;
    // Nothing shows below the ground, but frusta and arcs may rise above an uncut box.
    const top = cut.high < recording.maps.voxels[2] ? heights.high : UNCUT;
    this.#uniforms.heights.value.set(heights.low - 0.01, top);
    const frame = layers.has("map") ? recording.frameAt(time) : -1;
    if (this.#obstacles.object.visible) this.#obstacles.show(frame, seeThrough);
    for (const backdrop of this.#backdrops) backdrop.show(frame);
  }

  #drawGrid() {
    const { size } = this.state.recording;
    const z = this.state.heights.low;
    for (const axis of [0, 1]) {
      for (let at = this.gridStep; at < size.getComponent(axis); at += this.gridStep) {
        const [from, to] = [new THREE.Vector3(), size.clone()].map((end) =>
          end.setZ(z).setComponent(axis, at),
        );
        this.#pens.strokes.line(from, to, GRID, 0.08, 1);
      }
    }
    this.#pens.strokes.path(rectangle({ x: 0, y: 0 }, size, z), GRID, 0.55, 1.2);
  }

  /** Level lines at each step of height, within the outline of the cut. */
  #drawSideGrid() {
    const { recording, heights } = this.state;
    const ends = (/** @type {number} */ z) => [
      new THREE.Vector3(0, 0, z),
      recording.size.clone().setZ(z),
    ];
    for (let z = this.gridStep; z < heights.high; z += this.gridStep) {
      this.#pens.strokes.path(ends(z), GRID, 0.08, 1);
    }
    const outline = [...ends(heights.low), ...ends(heights.high - 1e-3).reverse()];
    this.#pens.strokes.path([...outline, outline[0]], GRID, 0.55, 1.2);
  }

  /**
   * @param {HTMLElement} label
   * @param {THREE.Vector3} at
   */
  #place(label, at) {
    const { x: low, y: high } = this.#uniforms.heights.value;
    const { x, y, z } = at.clone().project(this.orbit.camera);
    const canvas = this.#uniforms.resolution.value;
    label.hidden = Math.abs(z) > 1 || at.z < low || at.z > high;
    label.style.left = `${((1 + x) * canvas.x) / 2}px`;
    label.style.top = `${((1 - y) * canvas.y) / 2}px`;
  }

  #placeDroneLabels() {
    const { recording, time } = this.state;
    this.droneLabels.forEach((label, id) => {
      label.textContent = `${id} ${recording.failureAt(id, time) ?? ""}`.trim();
      this.#place(label, recording.poseAt(id, time).position);
    });
  }

  /** Under the outline of the cut, and to its left. */
  #placeSideLabels() {
    const { recording, heights } = this.state;
    const { sideAxis, metresPerPixel } = this.orbit;
    const middle = recording.size
      .clone()
      .multiplyScalar(0.5)
      .setZ((heights.low + heights.high) / 2);
    const [level, upright] = [this.axisLabels[1 - sideAxis], this.axisLabels[2]];
    this.axisLabels[sideAxis].hidden = true;
    this.#place(level, middle.clone().setZ(heights.low));
    level.style.transform = "translate(-50%, 10px)";
    this.#place(upright, middle.setComponent(1 - sideAxis, -18 * metresPerPixel));
    upright.textContent = this.#spanText(2, heights.low, heights.high);
    upright.style.transform = "translate(-50%, -50%) rotate(-90deg)";
  }

  /** Each level axis is named beside the edge of the box that is nearer to the viewer. */
  #placeAxisLabels() {
    const { recording, heights } = this.state;
    const { camera, metresPerPixel } = this.orbit;
    const right = new THREE.Vector3().setFromMatrixColumn(camera.matrixWorld, 0);
    const back = new THREE.Vector3(right.y, -right.x, 0).addScaledVector(right, -0.01);
    this.axisLabels[2].hidden = true;
    this.axisLabels.slice(0, 2).forEach((label, axis) => {
      const outwards = Math.sign(back.getComponent(1 - axis));
      const at = recording.size.clone().multiplyScalar(0.5).setZ(heights.low);
      const half = at.getComponent(1 - axis);
      this.#place(label, at.setComponent(1 - axis, half + outwards * (half + 26 * metresPerPixel)));
      const ahead = at.clone().setComponent(axis, at.getComponent(axis) + metresPerPixel);
      const { x, y } = ahead.project(camera).sub(at.project(camera));
      const canvas = this.#uniforms.resolution.value;
      const slope = Math.atan((-y * canvas.y) / (x * canvas.x));
      label.style.transform = `translate(-50%, -50%) rotate(${slope}rad)`;
    });
  }
}
