import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import test from "node:test";
import {
  keepScreenshot,
  launchBrowser,
  openPage,
  program,
  racerSim,
  scratch,
  writeAwkwardMap,
} from "./browser.js";

const HOSTILE = "</script><b>x";
const FIGURES = [
  "time_to_98",
  "mission_time",
  "exploration_time",
  "path_length",
  "progress",
  "success",
  "paths",
  "module_times",
  "bandwidth",
];

/** @param {string} file */
const read = (file) => fs.readFileSync(path.join(scratch, file), "utf8");

const plan = {
  title: HOSTILE,
  // A censored run has no mark.
  base: { frontiers: { thoroughness: 0.995 } },
  axes: {
    site: [{ name: HOSTILE, scene: writeAwkwardMap(0) }],
    drones: [1, 2],
    method: ["auc", "racer"],
  },
  seeds: 2,
};
fs.writeFileSync(path.join(scratch, "plan.yaml"), JSON.stringify(plan));
racerSim("sweep", "plan.yaml", "--out", "out", "--jobs", "1");
const browser = await launchBrowser();
const { page, complaints } = await openPage(browser, "out/report.html");
await keepScreenshot(page, "report");

await test("every figure is drawn, and its text stays inside it", async () => {
  const figures = await page.$$eval("figure", (all) =>
    all.map((figure) => {
      const frame = figure.querySelector("svg")?.getBoundingClientRect() ?? new DOMRect();
      const outside = Array.from(figure.querySelectorAll("text")).filter((text) => {
        const { left, right, top, bottom } = text.getBoundingClientRect();
        return left < frame.left || right > frame.right || top < frame.top || bottom > frame.bottom;
      });
      const marks = figure.querySelectorAll("polyline, rect[fill-opacity]").length;
      return { name: figure.dataset.name, marks, outside: outside.map((text) => text.textContent) };
    }),
  );
  assert.deepEqual(
    figures.map(({ name }) => name),
    FIGURES,
  );
  for (const { name, marks, outside } of figures) {
    assert.ok(marks >= 4, name);
    assert.deepEqual(outside, [], name);
  }
});

await test("every figure is also a well-formed SVG file", async () => {
  const roots = await page.evaluate(
    (texts) =>
      texts.map((text) => {
        const file = new DOMParser().parseFromString(text, "image/svg+xml");
        return file.querySelector("parsererror") ? "error" : file.documentElement.tagName;
      }),
    FIGURES.map((name) => read(`out/figures/${name}.svg`)),
  );
  assert.deepEqual(new Set(roots), new Set(["svg"]));
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.click("figure button"),
  ]);
  assert.equal(download.suggestedFilename(), "time_to_98.svg");
  assert.match(fs.readFileSync(await download.path(), "utf8"), /^<svg[^]*98% coverage \(s\)/);
});

await test("a hostile name stays text", async () => {
  assert.equal(await page.title(), HOSTILE);
  assert.equal(await page.innerText("h1"), HOSTILE);
  assert.ok((await page.textContent("figure svg"))?.includes(HOSTILE));
  assert.equal(await page.locator("b").count(), 0);
});

await test("the filter finds a run, and its command repeats it in a shell", async () => {
  const commands = page.locator("#all-runs .command:visible");
  assert.equal(await commands.count(), 8);
  await page.click("nav >> text=Runs");
  await page.fill("#filter", "racer");
  assert.equal(await commands.count(), 4);
  const script = `racer_sim() { "$0" "$@"; }; ${await commands.last().innerText()} --threads 1 --json`;
  const summary = JSON.parse(
    execFileSync("bash", ["-c", script, program], { encoding: "utf8", stdio: "pipe" }),
  );
  assert.equal(summary.digest, JSON.parse(read("out/runs/cell3-seed2.json")).summary.digest);
});

await test("the commands fit the page, and no column is blank", async () => {
  await page.setViewportSize({ width: 1280, height: 680 });
  const hidden = await page.$eval("#all-runs .table", (box) => box.scrollWidth - box.clientWidth);
  assert.equal(hidden, 0);
  assert.equal(await page.locator("th", { hasText: "remark" }).count(), 0);
});

await test("there is no console error and no request", () => assert.deepEqual(complaints, []));

await browser.close();
