// Whatever the page says is so.

import assert from "node:assert/strict";
import {
  emptyGrid,
  example,
  INKALA,
  loadWikipedia,
  openFile,
  REFUSAL,
  says,
  smudged,
  tap,
  WIKIPEDIA,
} from "./common.js";
import {
  cellsWith,
  drag,
  heading,
  keys,
  mode,
  paste,
  press,
  scenario,
  shownGrid,
} from "./harness.js";

scenario("what holds on a branch or with a requirement is said to", async (page, inspect) => {
  await paste(page, INKALA);
  await heading(page, "21 clues");
  await mode(page, "Model");
  await press(page, "Show the relaxation");
  await heading(page, "The relaxation is fractional");
  await page.locator("#r1c2").click();
  await press(page, "Fix to 1: x_1_2_1");
  await press(page, "Solve");
  await says(page, "its only solution on this branch");
  await page.getByLabel("Objective").fill("r1c2");
  await press(page, "Optimise");
  await heading(page, "The optimum on this branch is 1");
  await press(page, "Root");
  await page.getByLabel("Require").fill("r1c2 > 1; r1c3 < 9");
  await press(page, "Solve");
  await heading(page, "No solution with these requirements");
  await inspect();
});

scenario("the sizes, the constraints and the bound follow the model", async (page, inspect) => {
  await paste(page, INKALA);
  await heading(page, "21 clues");
  await mode(page, "Model");
  await page.getByLabel("Formulation").selectOption("templates");
  await page.getByLabel("Objective").fill("diagonal");
  await press(page, "Show the relaxation");
  await says(page, /bound is 50.5.*674 variables and 111 constraints/);
  await page.locator("tbody tr", { hasText: "674111" }).waitFor();
  await page.getByLabel("Objective").fill("r1c1");
  assert.doesNotMatch(await page.locator("#words").innerText(), /50.5/);
  await says(page, "bound is 8.");
  await page.locator(".weighted").first().click();
  await page.getByRole("button", { name: "Fix to 0" }).first().click();
  await page.locator("tbody tr", { hasText: "674112" }).waitFor();
  await page.getByText(/constraints on the templates through/).click();
  await page.locator("#constraints", { hasText: /one template has.*sum 1/ }).waitFor();
  await inspect();
});

scenario(
  "an optimum stands without its bound, and has its warnings",
  async (page) => {
    await emptyGrid(page, 9);
    await mode(page, "Model");
    await page.getByLabel("Formulation").selectOption("templates");
    await page.getByLabel("Objective").fill("r1c1 + r9");
    await press(page, "Optimise");
    await says(page, "In the objective, this name is unknown");
    await page.getByLabel("Objective").fill("diagonal");
    await press(page, "Optimise");
    await heading(page, "The optimum is 72");
    await says(page, "the solver was given cells");
  },
  REFUSAL,
);

scenario("a half-drawn jigsaw has solutions, and an impossible one says why", async (page) => {
  await emptyGrid(page, 6);
  await page.getByLabel("Select several").check();
  for (const cell of ["r1c1", "r1c2", "r1c3", "r1c4", "r2c1", "r2c4"])
    await page.locator(`#${cell}`).click();
  await press(page, "Region");
  await heading(page, "More than one solution");
  assert.equal((await cellsWith(page, "loose")).length, 30);
  const regions = ["AAAABB", "ABBABB", "CCCDDD", "CCCDDD", "EEEFFF", "EEEFFF"];
  await paste(page, JSON.stringify({ size: 6, grid: regions.map(() => "......"), regions }));
  await press(page, "Explain why");
  await says(page, "No grid at all fits these regions");
  assert.doesNotMatch(await page.locator("#words").innerText(), / \./);
});

scenario("the clues are blamed for their own fault, the latest first", async (page, inspect) => {
  await paste(page, `532${WIKIPEDIA.slice(3)}`);
  await heading(page, "31 clues");
  await tap(page, "r1c4", 6);
  await press(page, "Check");
  await heading(page, "No solution");
  await emptyGrid(page, 9);
  await keys(page, "1 2 1");
  await press(page, "Explain why");
  await says(page, "remove the 1 at r1c3 or the 1 at r1c1");
  await inspect();
  await press(page, "Erase r1c3");
  assert.match(await shownGrid(page), /^12\./);
});

scenario("a warning and a title go when they are no longer true", async (page) => {
  await openFile(page, "smudged.png", await smudged(page, example("photo.jpg")));
  await page.getByRole("alert").waitFor();
  await press(page, "This cell is right");
  await page.getByRole("alert").waitFor({ state: "hidden" });
  await page.getByLabel("Examples").selectOption("wikipedia.txt");
  await page.getByRole("heading", { name: "Wikipedia’s example" }).waitFor();
  await tap(page, "r1c3", 4);
  await page.getByRole("heading", { name: "9×9 Sudoku" }).waitFor();
  await page.getByLabel("Size").selectOption("25");
  assert.ok(await page.getByRole("button", { name: "New puzzle" }).isDisabled());
});

scenario("a draft is made unique, and a puzzle gets the fewest clues", async (page, inspect) => {
  await emptyGrid(page, 6);
  await drag(page, ["r1c1", "r1c2", "r1c3"]);
  await press(page, "Thermometer");
  await press(page, "Make it unique");
  await press(page, "Use these clues");
  await heading(page, "Exactly one solution");
  await mode(page, "Play");
  await loadWikipedia(page);
  await mode(page, "Set");
  await press(page, "Fewest clues");
  await says(page, /20 clues.*proved to be the fewest among the clues that are there/);
  await inspect();
  await press(page, "Try any cells");
  await says(page, "At least 17 are needed.");
  await press(page, "Stop");
  assert.equal(await page.locator("#running progress").count(), 0);
  await press(page, "Use these clues");
  await heading(page, "Exactly one solution");
});

scenario("the last region is whatever is left, if that is in one piece", async (page) => {
  await emptyGrid(page, 4);
  for (const [row, loose] of [
    [1, 12],
    [2, 8],
    [3, 0],
  ]) {
    await drag(
      page,
      [1, 2, 3, 4].map((column) => `r${row}c${column}`),
    );
    await press(page, "Region");
    assert.equal((await cellsWith(page, "loose")).length, loose);
  }
  await drag(page, ["r3c2", "r3c3", "r4c3", "r4c2"]);
  await press(page, "Region");
  assert.equal((await cellsWith(page, "loose")).length, 4);
});

scenario("a bound among the given clues says so while the search runs", async (page) => {
  await page.getByLabel("Examples").selectOption("16x16.txt");
  await page.getByRole("heading", { name: "16×16" }).waitFor();
  await mode(page, "Set");
  await press(page, "Fewest clues");
  await press(page, "Stop");
  await says(page, /needed among the clues that are there.*Try any cells/s);
});
