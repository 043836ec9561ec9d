// What the tests of both pages share: the program, a scratch folder and a watched browser.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const program = process.env.RACER_SIM ?? "";
export const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "racer-pages-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

/**
 * Runs the program in the scratch folder, and returns its output. A mission may be cut short.
 * @param {string[]} args
 */
export function racerSim(...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd: scratch, encoding: "utf8" });
  assert.ok(status === 0 || status === 3, stderr);
  return stdout;
}

/**
 * Writes a pole in a 6 x 6 x 2 m box as a map whose path ends in `</script><b>x.pcd`.
 * @param {number} offset Where the box starts on x and y.
 * @returns {string} The path, from the scratch folder.
 */
export function writeAwkwardMap(offset) {
  const points = [
    [0, 0, 0],
    [6, 6, 2],
    ...Array.from({ length: 20 }, (_, i) => [3.05, 3.05, 0.05 + 0.1 * i]),
  ];
  const rows = points.map(([x, y, z]) => `${x + offset} ${y + offset} ${z}\n`).join("");
  const name = "</script><b>x.pcd";
  fs.mkdirSync(path.join(scratch, path.dirname(name)), { recursive: true });
  fs.writeFileSync(
    path.join(scratch, name),
    `FIELDS x y z\nSIZE 8 8 8\nTYPE F F F\nPOINTS ${points.length}\nDATA ascii\n${rows}`,
  );
  return name;
}

export function launchBrowser() {
  return chromium.launch({
    executablePath: process.env.RACER_CHROMIUM,
    args: ["--enable-unsafe-swiftshader", "--disable-quic"],
  });
}

/**
 * Opens a file of the scratch folder, offline. `complaints` gathers console errors and warnings,
 * exceptions and requests for anything but the file.
 * @param {import("playwright-core").Browser} browser
 * @param {string} file
 */
export async function openPage(browser, file) {
  const url = pathToFileURL(path.join(scratch, file)).href;
  const page = await browser.newPage({
    viewport: { width: 1000, height: 680 },
    offline: true,
    reducedMotion: "reduce",
  });
  page.setDefaultTimeout(60000);
  /** @type {string[]} */
  const complaints = [];
  page.on("console", (message) => {
    // The software renderer warns of its own speed when a test reads the canvas.
    if (!["error", "warning"].includes(message.type())) return;
    if (!message.text().includes("GPU stall")) complaints.push(message.text());
  });
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("request", (request) => {
    if (request.url() !== url && !/^(data|blob):/.test(request.url())) {
      complaints.push(`requested ${request.url()}`);
    }
  });
  await page.goto(url);
  return { page, complaints };
}

/**
 * @param {import("playwright-core").Page} page
 * @param {string} name
 */
export async function keepScreenshot(page, name) {
  const folder = process.env.RACER_SCREENSHOTS;
  if (folder) await page.screenshot({ path: path.join(folder, `${name}.png`), fullPage: true });
}
