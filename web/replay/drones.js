// The drones as they truly flew: bodies, views and trails. And where they took themselves to be.

/** @import { Pens, SharedUniforms } from "replay/batches.js" */
/** @import { Recording } from "replay/recording.js" */
/** @import { State } from "replay/state.js" */

import { Strokes, circle } from "replay/batches.js";

export const WHITE = new THREE.Color("#ffffff");
const ALARM = new THREE.Color("#ff5d5d");
const COLLISION_SECONDS = 2;
const TRAIL_STYLES = /** @type {const} */ ([
  { layer: "trails", source: "sampledPose", opacity: 0.9, width: 2 },
  { layer: "estimates", source: "sampledEstimate", opacity: 0.5, width: 1 },
]);
const VERTICES_PER_LINE = 6;
const ROTORS = [
  [1, 1],
  [1, -1],
  [-1, -1],
  [-1, 1],
];

/** @typedef {{position: THREE.Vector3, rotation: THREE.Quaternion}} Pose */

/**
 * @param {Pose} pose
 * @param {THREE.Vector3} point In the body's frame, which this changes.
 */
function inWorld(pose, point) {
  return point.applyQuaternion(pose.rotation).add(pose.position);
}

/**
 * @param {Pens} pens
 * @param {Pose} pose
 * @param {THREE.Color} colour
 * @param {number} arm
 */
function drawBody({ strokes, fills, dots }, pose, colour, arm) {
  for (const [x, y] of ROTORS) {
    const hub = new THREE.Vector3(x * arm, y * arm, 0);
    const rim = circle(hub, 0.72 * arm, 12).map((point) => inWorld(pose, point));
    fills.polygon(rim, colour, 0.75);
    strokes.path(rim, WHITE, 0.9, 1);
    strokes.line(pose.position, inWorld(pose, hub), WHITE, 1, 1.5);
  }
  dots.dot(pose.position, WHITE, 1, arm);
}

/**
 * The upper and the lower edge of the view, each from right to left, in the body's frame.
 * @param {Recording["flight"]["sensor"]} sensor
 */
function edgesOfView({ lidar, range, width, lowest, highest, pitch }) {
  const radians = (/** @type {number} */ degrees) => (degrees * Math.PI) / 180;
  const steps = lidar ? Math.ceil(width / 10) : 1;
  return [highest, lowest].map((elevation) =>
    Array.from({ length: steps + 1 }, (_, step) => {
      const azimuth = radians(width * (step / steps - 0.5));
      const rise = Math.tan(radians(elevation)) * (lidar ? 1 : Math.cos(azimuth));
      return new THREE.Vector3(Math.cos(azimuth), Math.sin(azimuth), rise)
        .setLength(range)
        .applyAxisAngle(new THREE.Vector3(0, 1, 0), radians(pitch));
    }),
  );
}

/**
 * @param {Pens} pens
 * @param {Pose} pose
 * @param {THREE.Color} colour
 * @param {Recording["flight"]["sensor"]} sensor
 */
function drawView({ strokes, fills }, pose, colour, sensor) {
  const [upper, lower] = edgesOfView(sensor).map((edge) => edge.map((at) => inWorld(pose, at)));
  if (sensor.width === 360) {
    for (const ring of [upper, lower]) strokes.path(ring, colour, 0.4, 1);
    return;
  }
  const outline = [...upper, ...lower.reverse(), upper[0]];
  strokes.path(outline, colour, 0.4, 1);
  for (const corner of [upper, lower].flatMap((edge) => [edge[0], edge[edge.length - 1]])) {
    strokes.line(pose.position, corner, colour, 0.4, 1);
  }
  for (let i = 1; i < outline.length; ++i) {
    fills.polygon([pose.position, outline[i - 1], outline[i]], colour, 0.02, 0.24);
  }
}

/**
 * @param {Pens} pens
 * @param {THREE.Vector3} at
 * @param {THREE.Color} colour
 * @param {number} arm
 */
function drawCross({ strokes }, at, colour, arm) {
  for (const [x, y] of ROTORS) {
    strokes.line(at, new THREE.Vector3(x * arm, y * arm, 0).add(at), colour, 1, 3);
  }
}

/**
 * A ring with a tick for the heading, tied to the true place.
 * @param {Pens} pens
 * @param {Pose} estimate
 * @param {THREE.Vector3} truth
 * @param {THREE.Color} colour
 * @param {number} arm
 */
function drawEstimate({ strokes }, estimate, truth, colour, arm) {
  const nose = inWorld(estimate, new THREE.Vector3(3 * arm, 0, 0));
  strokes.path(circle(estimate.position, 2 * arm), colour, 1, 2);
  strokes.line(estimate.position, nose, colour, 1, 2);
  strokes.line(estimate.position, truth, WHITE, 0.8, 1);
}

/**
 * @param {Pens} pens
 * @param {State} state
 * @param {number} scale Above 1 to keep far drones visible.
 */
export function drawDrones(pens, { recording, time, layers, drone, heights }, scale) {
  const arm = 0.14 * scale;
  for (const id of recording.ids) {
    const pose = recording.poseAt(id, time);
    const colour = recording.colours[id];
    if (recording.failureAt(id, time) === "dead") {
      drawCross(pens, pose.position, colour, 1.3 * arm);
      continue;
    }
    if (layers.has("cameras") && (drone === null || drone === id)) {
      drawView(pens, pose, colour, recording.flight.sensor);
    }
    if (pose.position.z <= heights.high) {
      pens.strokes.line(pose.position, pose.position.clone().setZ(heights.low), colour, 0.5, 1);
    }
    drawBody(pens, pose, colour, arm);
    if (recording.hasEstimates && layers.has("estimates")) {
      drawEstimate(pens, recording.poseAt(id, time, "sampledEstimate"), pose.position, colour, arm);
    }
  }
  for (const event of recording.flight.events) {
    if (event.kind !== "collision" || event.time > time) continue;
    const at = recording.poseAt(event.drone, event.time).position;
    const age = Math.min((time - event.time) / COLLISION_SECONDS, 1);
    drawCross(pens, at, ALARM, arm);
    pens.strokes.path(circle(at, (3 + 5 * age) * arm), ALARM, 1 - age, 3);
  }
}

/** Each trail is built once, and shown up to the present. */
export class Trails {
  object = new THREE.Group();

  /**
   * @param {Recording} recording
   * @param {SharedUniforms} uniforms
   */
  constructor(recording, uniforms) {
    const styles = recording.hasEstimates ? TRAIL_STYLES : TRAIL_STYLES.slice(0, 1);
    this.trails = styles.flatMap((style) =>
      recording.ids.map((id) => {
        const trail = new Strokes(uniforms);
        const points = recording.times.map((_, i) => recording[style.source](id, i).position);
        trail.path(points, recording.colours[id], style.opacity, style.width);
        trail.flush();
        this.object.add(trail.object);
        return { id, trail, ...style };
      }),
    );
  }

  /**
   * @param {Pens} pens
   * @param {State} state
   */
  show({ strokes }, { recording, time, layers, drone }) {
    const { before } = recording.samplesAround(time);
    for (const { id, trail, layer, source, opacity, width } of this.trails) {
      trail.object.visible = layers.has(layer) && (drone === null || drone === id);
      if (!trail.object.visible) continue;
      trail.geometry.setDrawRange(0, VERTICES_PER_LINE * before);
      const [last, now] = [recording[source](id, before), recording.poseAt(id, time, source)];
      strokes.line(last.position, now.position, recording.colours[id], opacity, width);
    }
  }
}
