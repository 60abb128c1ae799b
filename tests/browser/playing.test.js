// Playing is at hand, by keyboard and on a small screen.

/** @import {Page} from "playwright-core" */
import assert from "node:assert/strict";
import { example, loadWikipedia, openFile, says, SOLVED, tap } from "./common.js";
import { cellsWith, heading, keys, mode, paste, press, reloadIntact, scenario } from "./harness.js";

/** Whether all of an element lies within the screen, or within another. @param {Page} page @param {string} id @param {string} [frameId] */
async function isInView(page, id, frameId) {
  const box = await page.locator(`#${id}`).boundingBox();
  const screen = page.viewportSize();
  const view = frameId
    ? await page.locator(`#${frameId}`).boundingBox()
    : screen && { x: 0, y: 0, ...screen };
  assert.ok(box && view);
  const fitsAcross = box.x >= view.x - 1 && box.x + box.width <= view.x + view.width + 1;
  return fitsAcross && box.y >= view.y - 1 && box.y + box.height <= view.y + view.height + 1;
}

scenario("after any button, the arrows move on the grid", async (page) => {
  await press(page, "Check");
  await keys(page, "ArrowRight");
  await page.getByRole("radio", { name: "Pencil" }).check();
  await keys(page, "ArrowRight");
  await mode(page, "Set");
  await keys(page, "ArrowDown");
  assert.deepEqual(await cellsWith(page, "selected"), ["r2c3"]);
  assert.ok(await page.getByRole("radio", { name: "Set" }).isChecked());
});

scenario("an answer and the grid are in view together, upright and sideways", async (page) => {
  const own = page.viewportSize();
  assert.ok(own);
  for (const size of [{ width: 844, height: 390 }, own]) {
    await page.setViewportSize(size);
    await paste(page, `..${SOLVED.slice(2)}`);
    await heading(page, "79 clues");
    await tap(page, "r1c1", 5);
    await press(page, "Hint");
    await heading(page, /^Hint/);
    for (const id of ["frame", "pad", "result"]) assert.ok(await isInView(page, id), id);
    await page.evaluate(() => scrollTo(0, 0));
    await tap(page, "r1c2", 3);
    await heading(page, "Finished");
    for (const id of ["frame", "result"]) assert.ok(await isInView(page, id), id);
  }
});

scenario("a zoomed board moves to the hint, and the next puzzle is whole", async (page) => {
  await paste(page, `${SOLVED.slice(0, -1)}.`);
  await heading(page, "80 clues");
  await press(page, "Zoom in");
  assert.ok(!(await isInView(page, "r9c9", "frame")));
  await press(page, "Hint");
  await press(page, "Show the digit");
  await heading(page, "r9c9 is 9");
  assert.ok(await isInView(page, "r9c9", "frame"));
  await loadWikipedia(page);
  assert.equal(await page.locator(".zoomed").count(), 0);
});

scenario(
  "a photo opens with its entries, and hints start from the marks",
  async (page, inspect) => {
    await openFile(page, "game.jpg", example("game.jpg"));
    await heading(page, "25 clues, 12 entries");
    await page.locator("#picture").waitFor();
    await page.locator("#r6c7").click();
    await keys(page, "Shift+Digit1 Shift+Digit9");
    await press(page, "Hint");
    await says(page, "missing from the marks of r6c7");
    await press(page, "Ignore my marks");
    await says(page, "Look at column 6 and box 5");
    await keys(page, "Delete");
    await page.locator("#r4c4").click();
    await keys(page, "Shift+Digit1 Shift+Digit8 Shift+Digit9");
    await press(page, "Hint");
    await press(page, "Show the digit");
    await says(page, "Step 1 of 2: r5c4 and r6c4 are not 4");
    assert.equal((await cellsWith(page, "named")).length, 15);
    await inspect();
    await press(page, "Next");
    await says(page, "Step 2 of 2");
    assert.equal((await cellsWith(page, "named")).length, 9);
  },
);

scenario("a new puzzle has its rating, and may be any variant", async (page) => {
  await page.getByLabel("Difficulty").selectOption("medium");
  await press(page, "New puzzle");
  await says(page, /difficulty is medium, and its rating about \d\.\d/);
  await reloadIntact(page);
  for (const [kind, hasText] of Object.entries({
    thermo: "thermometer",
    arrow: "arrow",
    kropki: "dot",
  })) {
    await page.getByLabel("Kind").selectOption(kind);
    await press(page, "New puzzle");
    await page.locator("#caption", { hasText }).waitFor();
  }
});
