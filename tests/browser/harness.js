// Starts the real server and a real browser, for tests that use the page as a person would.

/** @import {Page} from "playwright-core" */
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { after, test } from "node:test";
import axe from "axe-core";
import { chromium } from "playwright-core";

const { SUDOKU_LP = "../../target/release/sudoku-lp", CHROMIUM, SCREENSHOTS } = process.env;
const SCREENS = [
  { name: "desktop", viewport: { width: 1280, height: 800 }, hasTouch: false },
  { name: "phone", viewport: { width: 360, height: 720 }, hasTouch: true },
];

// Long enough that only cancelling ends a slow solve.
const server = spawn(SUDOKU_LP, ["serve", "--port", "0", "--time-limit", "600"]);
process.on("exit", () => server.kill());
const [url] = await once(createInterface(server.stdout), "line");
const browser = await chromium.launch({
  executablePath: CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
});
after(async () => {
  server.kill();
  await browser.close();
});

/** How many solver processes the server has. */
export function countWorkers() {
  const parents = execFileSync("ps", ["-A", "-o", "ppid="], { encoding: "utf8" });
  return parents.split("\n").filter((parent) => Number(parent) === server.pid).length;
}

/**
 * A test at each width, on a fresh page. It fails on any console error but those `expected`, on
 * a request to another server, and if the page grows wider than the screen.
 * @param {string} name
 * @param {(page: Page, inspect: () => Promise<void>) => Promise<void>} use
 * @param {RegExp} [expected]
 */
export function scenario(name, use, expected) {
  for (const { name: screen, ...options } of SCREENS) {
    test(`${name} (${screen})`, async (context) => {
      const page = await browser.newPage(options);
      context.after(() => page.close());
      page.setDefaultTimeout(20_000);
      /** @type {string[]} */
      const errors = [];
      page.on("console", (line) => line.type() === "error" && errors.push(line.text()));
      page.on("pageerror", (error) => errors.push(String(error)));
      page.on("request", (sent) => sent.url().includes(url) || errors.push(sent.url()));
      await page.goto(url);
      await heading(page, "26 clues");
      await use(page, () => inspect(page, `${name.replaceAll(/\W+/g, "-")}-${screen}`));
      assert.deepEqual(
        errors.filter((error) => !expected?.test(error)),
        [],
      );
      const width = await page.evaluate(() => document.documentElement.scrollWidth);
      assert.equal(width, options.viewport.width);
    });
  }
}

/** Has axe-core look at the page, light and dark, and saves both if asked. @param {Page} page @param {string} name */
async function inspect(page, name) {
  await page.locator("#drawing path").first().waitFor({ state: "attached" });
  if (!(await page.evaluate("'axe' in window"))) await page.evaluate(axe.source);
  await page.evaluate(() => scrollTo(0, 0));
  for (const colorScheme of /** @type {const} */ (["dark", "light"])) {
    await page.emulateMedia({ colorScheme });
    /** @type {axe.AxeResults} */
    const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
    const serious = violations.filter(
      ({ impact }) => impact === "serious" || impact === "critical",
    );
    assert.deepEqual(
      serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      [],
    );
    if (SCREENSHOTS)
      await page.screenshot({ path: `${SCREENSHOTS}/${name}-${colorScheme}.png`, fullPage: true });
  }
}

/** @param {Page} page @param {"Play" | "Set" | "Model"} name */
export function mode(page, name) {
  return page.getByRole("radio", { name }).check();
}

/** Presses keys in turn. @param {Page} page @param {string} names With spaces between. */
export async function keys(page, names) {
  for (const name of names.split(" ")) await page.keyboard.press(name);
}

/** Across the cells' centres, with a finger if the screen takes one. @param {Page} page @param {string[]} cells */
export async function drag(page, cells) {
  await page.locator("#frame").scrollIntoViewIfNeeded();
  const points = [];
  for (const cell of cells) {
    const box = await page.locator(`#${cell}`).boundingBox();
    assert.ok(box);
    points.push({ x: box.x + box.width / 2, y: box.y + box.height / 2 });
  }
  if (await page.evaluate(() => navigator.maxTouchPoints > 0)) {
    const session = await page.context().newCDPSession(page);
    for (const [index, point] of points.entries())
      await session.send("Input.dispatchTouchEvent", {
        type: index ? "touchMove" : "touchStart",
        touchPoints: [point],
      });
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    return session.detach();
  }
  await page.mouse.move(points[0].x, points[0].y);
  await page.mouse.down();
  for (const { x, y } of points.slice(1)) await page.mouse.move(x, y, { steps: 4 });
  await page.mouse.up();
}

/** Reloads, and checks that the cells and the answer's heading come back. @param {Page} page */
export async function reloadIntact(page) {
  const labels = () =>
    page.getByRole("gridcell").evaluateAll((cells) => cells.map((cell) => cell.ariaLabel));
  const [before, title, address] = [
    await labels(),
    await page.locator("#words h3").innerText(),
    page.url(),
  ];
  await page.reload();
  await heading(page, title);
  assert.deepEqual([await labels(), page.url()], [before, address]);
}

/** Waits for an answer with this heading. @param {Page} page @param {string | RegExp} name */
export function heading(page, name) {
  return page.locator("#words").getByRole("heading", { name, exact: true }).waitFor();
}

/** @param {Page} page @param {string} name */
export function press(page, name) {
  return page.getByRole("button", { name, exact: true }).click();
}

/** @param {Page} page @param {string} text */
export async function paste(page, text) {
  await page.locator("#paste").focus();
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("ControlOrMeta+v");
}

/** The grid's values on one line, with a dot for a hole. @param {Page} page */
export function shownGrid(page) {
  return page
    .getByRole("gridcell")
    .evaluateAll((cells) =>
      cells.map((cell) => cell.querySelector(".value")?.textContent ?? ".").join(""),
    );
}

/** The names of the cells that have a class. @param {Page} page @param {string} name */
export function cellsWith(page, name) {
  return page.locator(`.cell.${name}`).evaluateAll((cells) => cells.map((cell) => cell.id));
}
