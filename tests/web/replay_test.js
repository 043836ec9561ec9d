import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import test from "node:test";
import {
  keepScreenshot,
  launchBrowser,
  openPage,
  racerSim,
  scratch,
  writeAwkwardMap,
} from "./browser.js";

/** @import { Page } from "playwright-core" */

/** @param {Page} page */
const drawn = (page) => page.waitForSelector("body[aria-busy=false]");

/**
 * Counts the canvas's pixels that are brighter than unseen ground, and hashes them all.
 * @param {Page} page
 * @returns {Promise<{lit: number, hash: number}>}
 */
async function picture(page) {
  // The event below reads the sliders, which are out of date until the last change is drawn.
  await drawn(page);
  return page.evaluate(async () => {
    // WebGL's pixels can be read only in the frame that drew them, so this asks for one.
    document.getElementById("cut-high")?.dispatchEvent(new Event("input"));
    await new Promise(requestAnimationFrame);
    const canvas = /** @type {HTMLCanvasElement} */ (document.getElementById("canvas"));
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    copy?.drawImage(canvas, 0, 0);
    const bytes = copy?.getImageData(0, 0, canvas.width, canvas.height).data ?? [];
    let [lit, hash] = [0, 0];
    for (let i = 0; i < bytes.length; i += 4) {
      if (bytes[i + 2] > 60) ++lit;
      hash = (Math.imul(hash, 31) + bytes[i] + 3 * bytes[i + 1] + 7 * bytes[i + 2]) | 0;
    }
    return { lit, hash };
  });
}

/**
 * @param {Page} page
 * @param {string} selector
 */
async function shown(page, selector) {
  await drawn(page);
  return page.innerText(selector);
}

/**
 * @param {Page} page
 * @param {string[]} keys
 */
async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/**
 * @param {Page} page
 * @param {number} time
 */
const seek = (page, time) => page.fill("#time", `${time}`);

/** @param {Page} page */
async function checkTimeline(page) {
  const start = await picture(page);
  await press(page, "End");
  const summary = JSON.parse(fs.readFileSync(path.join(scratch, "room/summary.json"), "utf8"));
  assert.equal(await shown(page, "#clock"), `${summary.mission_time_s.toFixed(1)} s`);
  assert.equal(await shown(page, "#coverage"), `${(100 * summary.coverage).toFixed(1)}% seen`);
  assert.ok((await picture(page)).lit > start.lit + 20000, "the map grows");
  await press(page, "Home");
  assert.deepEqual(await picture(page), start, "and shrinks again");

  await press(page, "ArrowRight", "ArrowRight", "ArrowLeft", ".");
  assert.equal(await shown(page, "#clock"), "1.1 s");
  await page.click("#time");
  const middle = parseFloat(await shown(page, "#clock"));
  assert.ok(Math.abs(middle - summary.mission_time_s / 2) < 0.2, `${middle}`);
  assert.match((await page.getAttribute("#cursor", "style")) ?? "", /left: (49|50)/);

  await page.getByRole("button", { name: "6.0 s: drone 2, dead" }).click();
  assert.equal(await shown(page, "#clock"), "6.0 s");
  assert.match(await shown(page, "#labels"), /2 dead/);
}

/** @param {Page} page */
async function checkPlayback(page) {
  await press(page, "Home");
  await page.selectOption("#speed", "0.25");
  await page.getByRole("button", { name: "Play", exact: true }).click();
  await page.waitForFunction(() => document.getElementById("clock")?.textContent !== "0.0 s");
  await press(page, " ");
  const paused = await picture(page);
  assert.deepEqual(await picture(page), paused);
  await page.selectOption("#speed", "16");
  await press(page, "ArrowUp", " ");
  await page.waitForFunction(() => {
    const slider = /** @type {HTMLInputElement} */ (document.getElementById("time"));
    return slider.value === slider.max;
  });
  assert.equal(await page.inputValue("#speed"), "32");
  assert.equal(await page.getAttribute("#play", "aria-label"), "Play");
}

/** @param {Page} page */
async function checkLayers(page) {
  // Each tick on the chart is an exchange.
  const duration = Number(await page.getAttribute("#time", "max"));
  const ticks = ((await page.getAttribute("#exchange-ticks", "d")) ?? "").matchAll(/M([\d.]+)/g);
  const times = Array.from(ticks, ([, x]) => (Number(x) / 1000) * duration);
  assert.ok(times.length > 0, "the drones exchange work");
  await seek(page, Math.round(10 * times[0] + 3) / 10);
  const exchanging = await picture(page);
  await press(page, "x");
  assert.notEqual((await picture(page)).hash, exchanging.hash, "the exchange draws");

  await seek(page, 4);
  let last = await picture(page);
  for (const key of "lfphcjtm") {
    await press(page, key);
    const next = await picture(page);
    assert.notEqual(next.hash, last.hash, `the layer of key ${key} draws`);
    last = next;
  }
  assert.equal(await page.locator("#layers :checked:visible").count(), 0);
  await page.getByLabel("Map").check();
  assert.notEqual((await picture(page)).hash, last.hash);
}

/** @param {Page} page */
async function checkBeliefs(page) {
  await press(page, "End");
  const team = await picture(page);
  await page.getByRole("button", { name: "2", exact: true }).click();
  assert.match(await shown(page, "#belief"), /Drone 2: dead/);
  assert.ok((await picture(page)).lit < 0.9 * team.lit, "a dead drone learns nothing more");
  await press(page, "Escape");
  assert.deepEqual(await picture(page), team);
}

/** @param {Page} page */
async function checkViews(page) {
  const first = await picture(page);
  const seen = new Set([first.hash]);
  const expectNew = async (/** @type {string} */ what) => {
    const { hash } = await picture(page);
    assert.ok(!seen.has(hash), what);
    seen.add(hash);
  };
  await page.mouse.move(300, 300);
  await page.mouse.down();
  await page.mouse.move(380, 320);
  await page.mouse.up();
  await expectNew("a drag turns the view");
  await press(page, "+");
  await expectNew("it zooms");
  await press(page, "r");
  assert.deepEqual(await picture(page), first);
  await page.fill("#cut-high", "8");
  assert.equal(await shown(page, "#cut-text"), "0.0 to 0.8 m");
  await expectNew("the cut lowers the obstacles");
  await page.click("#view-top");
  await expectNew("the top view differs");
  await press(page, "v");
  await expectNew("and so does the side view");
  assert.ok(await page.isHidden("#storeys"), "a flat scene has no storeys to choose");
  await press(page, "?");
  assert.match(await shown(page, "#help"), /three\.js authors[^]*Permission is hereby granted/);
}

const browser = await launchBrowser();

await test("the replay of a team with a failure", async (t) => {
  racerSim(..."--scene room-small --drones 3 --fail 2@6 --threads 1 --out room".split(" "));
  assert.ok(fs.statSync(path.join(scratch, "room/replay.html")).size < 5e6);
  const { page, complaints } = await openPage(browser, "room/replay.html");
  await drawn(page);
  await t.test("follows its timeline", () => checkTimeline(page));
  await keepScreenshot(page, "replay");
  await t.test("plays, pauses and stops at the end", () => checkPlayback(page));
  await t.test("draws every layer", () => checkLayers(page));
  await t.test("shows what one drone believes", () => checkBeliefs(page));
  await t.test("changes its view", () => checkViews(page));
  assert.deepEqual(complaints, []);
  await page.close();
});

await test("a hostile name stays text, and survey coordinates are kept", async () => {
  const map = writeAwkwardMap(4320000);
  racerSim("--scene", map, ..."--drones 2 --max-time 5 --threads 1 --out far".split(" "));
  const { page, complaints } = await openPage(browser, "far/replay.html");
  assert.match(await shown(page, "h1"), /<b>x/);
  assert.equal(await page.locator("b").count(), 0);
  await press(page, "End", "0");
  assert.match(await shown(page, "#belief"), /at 432000\d\.\d, 432000\d\.\d/);
  assert.ok((await picture(page)).lit > 20000);
  assert.deepEqual(complaints, []);
});

await test("a building is shown by storeys and from the side", async () => {
  const options = "--scene building --set layout.size_z=9 --drones 2 --max-time 6 --threads 1";
  racerSim(...options.split(" "), "--out", "tall");
  const { page, complaints } = await openPage(browser, "tall/replay.html");
  await drawn(page);
  await press(page, "End");
  assert.equal(await page.locator("#storeys button").count(), 4);
  assert.ok(await page.isChecked("#see-through"));
  const faint = await picture(page);
  await press(page, "o");
  assert.notEqual((await picture(page)).hash, faint.hash, "obstacles turn solid");

  await page.getByRole("button", { name: "Storey 3" }).click();
  assert.equal(await shown(page, "#cut-text"), "6.0 to 8.6 m");
  assert.equal(await page.locator("#labels .drone:visible").count(), 0);
  await press(page, "s");
  assert.deepEqual(await picture(page), faint, "all storeys follow the highest");
  await press(page, "s");
  assert.equal(await shown(page, "#cut-text"), "0.0 to 2.6 m");
  assert.equal(await page.locator("#labels .drone:visible").count(), 2);

  await page.click("#view-side");
  assert.match(await shown(page, "#labels"), /x: -10 to 10 m\s+z: 0 to 2\.6 m/);
  const side = await picture(page);
  await press(page, "m");
  assert.ok((await picture(page)).lit < side.lit - 2000, "the map shows from the side");
  await press(page, "d");
  assert.match(await shown(page, "#labels"), /y: -7 to 7 m\s+z: 0 to 2\.6 m/);
  await press(page, "r");
  assert.match(await shown(page, "#labels"), /x: -10 to 10 m/, "a reset turns the view back");
  assert.deepEqual(complaints, []);
  await page.close();
});

/**
 * Drones that lose their position hit something in most flights, but not under every seed.
 * @param {string} folder
 */
function flyUntilACollision(folder) {
  const drifting =
    "--scene room-small --set faults.yaw_drift=0.1 --set faults.position_drift=0.3 --max-time 20";
  for (let seed = 1; seed <= 20; seed++) {
    const options = [...drifting.split(" "), "--seed", `${seed}`, "--out", folder, "--force"];
    const summary = JSON.parse(racerSim(...options, "--json"));
    if (summary.collisions > 0) return summary;
  }
  assert.fail("no drifting flight had a collision");
}

await test("a collision is marked on the timeline", async () => {
  const summary = flyUntilACollision("crash");
  const { page, complaints } = await openPage(browser, "crash/replay.html");
  await drawn(page);
  const marks = page.getByRole("button", { name: "collision" });
  assert.ok((await marks.count()) >= summary.collisions);
  await marks.last().click();
  const title = (await marks.last().getAttribute("title")) ?? "";
  assert.ok(title.startsWith(await shown(page, "#clock")), title);
  assert.deepEqual(complaints, []);
});

await test("estimates are drawn beside the truth", async () => {
  racerSim(..."--scene room-small --localisation odometry --max-time 8 --out drift".split(" "));
  const { page, complaints } = await openPage(browser, "drift/replay.html");
  await drawn(page);
  await press(page, "End");
  const both = await picture(page);
  await keepScreenshot(page, "estimates");
  await page.getByLabel("Estimated poses").uncheck();
  assert.notEqual((await picture(page)).hash, both.hash);
  assert.deepEqual(complaints, []);
});

await browser.close();
