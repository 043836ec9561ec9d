// The layers that explain what the drones decide. The team's view shows each drone's own share,
// and a drone's view shows all that it believes.

/** @import { Pens } from "replay/batches.js" */
/** @import { State } from "replay/state.js" */

import { circle, rectangle } from "replay/batches.js";
import { WHITE } from "replay/drones.js";

const NEUTRAL = new THREE.Color("#c9d4e3");
const EXCHANGE_SECONDS = 1;
/** In a larger team's view, a drone's links beyond this many would hide the map. */
const MOST_LINKS_EACH = 12;

/**
 * Draws one drone's part of a layer. `scale` is above 1 if the view is from afar.
 * @typedef {(pens: Pens, state: State, id: number, scale: number) => void} Painter
 */

/** @type {Painter} */
function drawCells({ strokes, fills }, { recording, time, drone, heights, seeThrough }, id, scale) {
  for (const { tag: owner, points } of recording.shapesAt(id, "cells", time)) {
    const [low, high] = points;
    if (drone === null && owner !== id) continue;
    if (high.z <= heights.low || low.z >= heights.high) continue;
    const colour = recording.colours[owner] ?? NEUTRAL;
    const gap = Math.min(0.04 * scale, 0.1 * (high.x - low.x));
    const z = Math.max(low.z, heights.low);
    const outline = rectangle(low.addScalar(gap), high.subScalar(gap), z);
    fills.polygon(outline, colour, seeThrough ? 0.04 : 0.17);
    strokes.path(outline, colour, 0.6, 1.2);
  }
}

/** @type {Painter} */
function drawCoveragePath({ strokes, dots }, { recording, time }, id, scale) {
  const colour = recording.colours[id];
  let last = recording.poseAt(id, time).position;
  for (const point of recording.shapesAt(id, "paths", time)[0]?.points ?? []) {
    strokes.dashes(last, point, 0.3 * scale, colour, 0.95, 1.8);
    dots.dot(point, colour, 1, 0.2 * scale);
    last = point;
  }
}

/**
 * Teammates hold much the same frontiers, so the team's view colours a drone's only in its own
 * cells. Under a method without cells they have no owner, and no colour.
 * @type {Painter}
 */
function drawFrontiers({ dots }, { recording, time, drone }, id, scale) {
  const cells = drone === null ? recording.shapesAt(id, "cells", time) : [];
  const own = cells.filter(({ tag }) => tag === id).map(({ points }) => new THREE.Box3(...points));
  const unowned = drone === null && cells.length === 0;
  const colour = unowned ? NEUTRAL : recording.colours[id].clone().lerp(WHITE, 0.3);
  for (const { points } of recording.shapesAt(id, "frontiers", time)) {
    for (const point of points) {
      if (cells.length > 0 && !own.some((cell) => cell.containsPoint(point))) continue;
      dots.dot(point, colour, 0.8, 0.1 * scale);
    }
  }
}

/** @type {Painter} */
function drawPlan({ strokes, dots }, { recording, time }, id, scale) {
  const colour = recording.colours[id].clone().lerp(WHITE, 0.65);
  for (const { tag: start, points } of recording.shapesAt(id, "plans", time)) {
    const flown = Math.floor((time - start / 1000) / recording.flight.planStep);
    const ahead = points.slice(Math.max(flown + 1, 0));
    if (ahead.length === 0) continue;
    strokes.path([recording.poseAt(id, time).position, ...ahead], colour, 1, 3);
    dots.dot(ahead[ahead.length - 1], colour, 1, 0.16 * scale);
  }
}

/**
 * @param {Pens} pens
 * @param {State} state
 */
function drawLinks({ strokes }, { recording, time, drone }) {
  const places = recording.ids.map((id) => recording.poseAt(id, time).position);
  const opacity = drone === null ? Math.min(0.35, 1.6 / places.length) : 0.5;
  for (const id of recording.ids) {
    const distance = (/** @type {number} */ other) => places[id].distanceTo(places[other]);
    const others = recording.shapesAt(id, "links", time).map(({ tag }) => tag);
    const shown =
      drone === null
        ? others.sort((a, b) => distance(a) - distance(b)).slice(0, MOST_LINKS_EACH)
        : others.filter((other) => drone === id || drone === other);
    for (const other of shown) strokes.line(places[id], places[other], NEUTRAL, opacity, 1);
  }
}

/**
 * An arc in the partners' colours, which fades.
 * @param {Pens} pens
 * @param {State} state
 * @param {number} scale
 */
function drawExchanges({ strokes }, { recording, time, drone }, scale) {
  for (const [start, ...pair] of recording.flight.exchanges) {
    const age = (time - start) / EXCHANGE_SECONDS;
    if (age < 0 || age >= 1 || (drone !== null && !pair.includes(drone))) continue;
    const ends = pair.map((id) => recording.poseAt(id, time).position);
    const crest = ends[0].clone().lerp(ends[1], 0.5);
    crest.z += 0.3 * ends[0].distanceTo(ends[1]);
    const arc = new THREE.QuadraticBezierCurve3(ends[0], crest, ends[1]).getPoints(24);
    pair.forEach((id, end) => {
      strokes.path(arc.slice(12 * end, 12 * end + 13), recording.colours[id], 1 - age ** 2, 3.5);
      strokes.path(circle(ends[end], (0.45 + 0.5 * age) * scale), WHITE, 1 - age, 2);
    });
  }
}

const PAINTERS = Object.entries({
  cells: drawCells,
  paths: drawCoveragePath,
  frontiers: drawFrontiers,
  plans: drawPlan,
});

/**
 * @param {Pens} pens
 * @param {State} state
 * @param {number} scale
 */
export function drawDecisions(pens, state, scale) {
  const { recording, time, drone, layers } = state;
  const alive = recording.ids.filter((id) => recording.failureAt(id, time) !== "dead");
  for (const [layer, draw] of PAINTERS) {
    if (!layers.has(layer)) continue;
    for (const id of alive) {
      if (drone === null || drone === id) draw(pens, state, id, scale);
    }
  }
  if (layers.has("links")) drawLinks(pens, state);
  if (layers.has("exchanges")) drawExchanges(pens, state, scale);
}
