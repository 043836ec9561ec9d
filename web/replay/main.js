import { byId } from "replay/dom.js";
import { bindKeys } from "replay/keys.js";
import { Panel } from "replay/panel.js";
import { Recording } from "replay/recording.js";
import { Stage } from "replay/stage.js";
import { State } from "replay/state.js";
import { Timeline } from "replay/timeline.js";

/** A longer gap between pictures, as in a hidden tab, does not count as playing time. */
const LONGEST_GAP_MS = 500;

/** @param {Recording} recording */
function start(recording) {
  let requested = false;
  /** @type {number | undefined} */
  let lastPlayed;

  // Nothing is drawn while nothing changes.
  function requestDraw() {
    document.body.setAttribute("aria-busy", "true");
    if (!requested) requestAnimationFrame(draw);
    requested = true;
  }

  /** @param {number} now */
  function draw(now) {
    if (state.playing) {
      const gap = Math.min(now - (lastPlayed ?? now), LONGEST_GAP_MS);
      state.seek(state.time + (state.speed * gap) / 1000);
    }
    lastPlayed = state.playing ? now : undefined;
    for (const part of parts) part.draw();
    document.body.setAttribute("aria-busy", "false");
    if (state.playing) requestAnimationFrame(draw);
    requested = state.playing;
  }

  const state = new State(recording, requestDraw);
  const stage = new Stage(state);
  const parts = [stage, new Panel(state), new Timeline(state)];
  bindKeys(state, stage.orbit);
  state.set({ playing: !matchMedia("(prefers-reduced-motion: reduce)").matches });
}

const message = byId("message", HTMLElement);
try {
  start(await Recording.load());
  message.hidden = true;
} catch (error) {
  message.textContent = `The replay needs a recent browser with WebGL. (${error})`;
  throw error;
}
