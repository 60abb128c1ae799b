// The page, driven as its users drive it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  cancelSolve,
  INKALA,
  killerLink,
  loadWikipedia,
  REFUSAL,
  smudged,
  SOLVED,
  startLongSolve,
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
  reloadIntact,
  scenario,
  shownGrid,
} from "./harness.js";

scenario("the first puzzle has a hint, and one click solves it", async (page, inspect) => {
  await inspect();
  await press(page, "Hint");
  await heading(page, "Hint · hidden single");
  await press(page, "Solve");
  await heading(page, "Solved");
  assert.match(await shownGrid(page), /^\d{81}$/);
  await page.getByText("Save, print or share").click();
  const [sheet] = await Promise.all([
    page.waitForEvent("download"),
    press(page, "Download a PDF with its key"),
  ]);
  assert.match(readFileSync(await sheet.path(), "latin1"), /^%PDF-/);
  await press(page, "Make a SudokuPad link");
  const link = await page.getByRole("link", { name: "Play it in SudokuPad" }).getAttribute("href");
  assert.match(link ?? "", /^https:\/\/sudokupad\.app\/fpuzzles/);
});

scenario("play to the end with marks and a hint", async (page, inspect) => {
  await loadWikipedia(page);
  await drag(page, ["r1c3", "r1c4"]);
  await press(page, "6");
  await page.getByRole("gridcell", { name: "Row 1, column 3, candidates 6" }).waitFor();
  await press(page, "Fill in marks");
  await page.getByRole("gridcell", { name: "Row 1, column 3, candidates 1, 2, 4" }).waitFor();
  await page.locator("#r1c3").click();
  await keys(page, "Shift+Digit1 Space 2 Space");
  assert.equal(await page.locator("#r1c3").innerText(), "4");
  await keys(page, "Control+z Control+z Control+y");
  await page.getByRole("gridcell", { name: "Row 1, column 3, candidates 2, 4" }).waitFor();
  await page.locator("#r1c1").click();
  assert.deepEqual(await cellsWith(page, "same"), ["r1c1", "r2c6", "r8c9"]);

  await press(page, "Hint");
  await heading(page, "Hint · hidden single");
  assert.doesNotMatch(await page.locator("#words").innerText(), / is \d/);
  await press(page, "Show the digit");
  await heading(page, /^r\dc\d is \d$/);
  const [target] = await cellsWith(page, "target");
  await heading(page, new RegExp(`^${target} `));
  assert.equal((await cellsWith(page, "named")).length, 9);
  await inspect();
  await press(page, "Fill it in");
  assert.deepEqual(await cellsWith(page, "entry"), [target]);
  await reloadIntact(page);

  const before = await shownGrid(page);
  await press(page, "Solve");
  await heading(page, "This gives answers away");
  assert.equal(await shownGrid(page), before);
  await press(page, "Show it");
  await heading(page, "Solved");
  await press(page, "Hide the solution");
  assert.equal(await shownGrid(page), before);

  await page.locator("#r1c1").click();
  for (const row of SOLVED.match(/.{9}/g) ?? [])
    await keys(page, `${row.split("").join(" ArrowRight ")} Home ArrowDown`);
  await heading(page, "Finished");
});

scenario("type after pressing a button, and two digits on a large grid", async (page) => {
  await page.getByLabel("Size").selectOption("16");
  await press(page, "Empty grid");
  await heading(page, "An empty grid");
  await mode(page, "Play");
  await keys(page, "1 2 ArrowRight Shift+Digit1 Shift+Digit0");
  await page.getByRole("gridcell", { name: "Row 1, column 1, 12, your entry" }).waitFor();
  assert.equal(await page.locator("#r1c2").innerText(), "10");
  await keys(page, "Control+z Control+z");
  await heading(page, "0 clues");
});

scenario("type the clues and start playing", async (page) => {
  await press(page, "Empty grid");
  await heading(page, "An empty grid");
  await page.keyboard.type(`${WIKIPEDIA.slice(0, 2)}9`);
  await heading(page, "More than one solution");
  await keys(page, "Backspace");
  await page.keyboard.type(WIKIPEDIA.slice(2));
  await heading(page, "Exactly one solution");
  await press(page, "Start playing");
  await tap(page, "r1c3", 1);
  await heading(page, "30 clues, 1 entry");
  await mode(page, "Set");
  await page.getByLabel("Reveal the possible values").click();
  await heading(page, "This gives answers away");
  assert.equal(await page.locator(".marks span").count(), 0);
});

scenario("draw a killer and solve it", async (page, inspect) => {
  await page.getByLabel("Size").selectOption("4");
  await press(page, "Empty grid");
  await heading(page, "An empty grid");
  const cages = {
    "r1c1 r1c2": 3,
    "r1c3 r2c3": 4,
    "r1c4 r2c4": 6,
    "r2c1 r2c2": 7,
    "r3c1 r4c1": 6,
    "r3c2 r4c2": 4,
    "r3c3 r3c4": 7,
  };
  for (const [cells, sum] of Object.entries(cages)) {
    await drag(page, cells.split(" "));
    await page.getByLabel("Sum", { exact: true }).fill(String(sum));
    await press(page, "Cage");
  }
  // The last by keyboard alone, at first with a wrong sum.
  await keys(page, "ArrowDown Shift+ArrowLeft 5 Enter");
  await heading(page, "No solution");
  await keys(page, "Shift+ArrowRight 3 Enter");
  await heading(page, "Exactly one solution");
  await page.getByLabel("Reveal the possible values").check();
  await page.getByRole("gridcell", { name: "Row 1, column 1, candidates 1" }).waitFor();
  await reloadIntact(page);
  await inspect();
  await press(page, "Solve");
  await heading(page, "Solved");
  assert.equal(await shownGrid(page), "1234341221434321");
});

scenario("draw lines, dots and regions, and remove them", async (page, inspect) => {
  await page.getByLabel("Size").selectOption("4");
  await press(page, "Empty grid");
  await heading(page, "An empty grid");
  const shapes = [
    ["Thermometer", "r1c1 r1c2 r2c3", "thermometer"],
    ["Arrow", "r4c1 r3c1 r3c2", "arrow"],
    ["White dot", "r4c3 r4c4", "white dot"],
    ["Black dot", "r1c4 r2c4", "black dot"],
    ["Region", "r1c1 r1c2 r1c3 r2c2", "outlined region"],
  ];
  for (const [tool, cells, words] of shapes) {
    await drag(page, cells.split(" "));
    await press(page, tool);
    await page.locator("#caption", { hasText: words }).waitFor();
  }
  assert.equal((await cellsWith(page, "loose")).length, 12);
  await inspect();
  await page.getByLabel("Select several").check();
  for (const cell of ["r3c3", "r4c1"]) await page.locator(`#${cell}`).click();
  assert.deepEqual(await cellsWith(page, "selected"), ["r3c3", "r4c1"]);
  await page.getByLabel("Select several").uncheck();
  for (const [, cells, words] of shapes) {
    await drag(page, words === "outlined region" ? ["r1c1", "r2c1"] : cells.split(" "));
    await press(page, "Remove");
    await page.locator("#caption", { hasText: words }).waitFor({ state: "detached" });
  }
  await heading(page, "An empty grid");
});

scenario("a hint on a new killer shows its cages", async (page, inspect) => {
  await page.getByLabel("Kind").selectOption("killer");
  await press(page, "New puzzle");
  await page.locator("#caption", { hasText: "cage" }).waitFor();
  await press(page, "Fill in marks");
  await page.locator(".marks span").first().waitFor();
  await press(page, "Hint");
  await press(page, "Show the digit");
  await heading(page, /^r\dc\d is \d$/);
  await inspect();
});

scenario("load a picture and correct a cell", async (page, inspect) => {
  const photo = readFileSync(new URL("../../puzzles/photo.jpg", import.meta.url));
  await page.locator("#open-file").setInputFiles({
    name: "smudged.png",
    mimeType: "image/png",
    buffer: await smudged(page, photo),
  });
  await page.locator(".cell.doubt").first().waitFor();
  const hasTouch = await page.evaluate(() => navigator.maxTouchPoints > 0);
  assert.equal(await page.getByRole("button", { name: "Camera" }).isVisible(), hasTouch);
  assert.deepEqual(await cellsWith(page, "doubt"), ["r5c5"]);
  await heading(page, "Exactly one solution");
  await reloadIntact(page);
  await page.getByRole("img", { name: "The picture that the puzzle was read from" }).waitFor();
  await inspect();
  await page.locator("#r5c5").click();
  await press(page, "Erase");
  assert.deepEqual(await cellsWith(page, "doubt"), []);
  assert.equal(await shownGrid(page), WIKIPEDIA);
  await press(page, "Solve");
  await heading(page, "Solved");
  assert.equal(await shownGrid(page), SOLVED);
});

scenario("make, zoom and solve a samurai", async (page, inspect) => {
  await page.getByLabel("Kind").selectOption("samurai");
  await press(page, "New puzzle");
  await page.getByRole("heading", { name: "5 overlapping grids" }).waitFor();
  await page.locator("#r1c9").click();
  await keys(page, "ArrowRight");
  assert.deepEqual(await cellsWith(page, "selected"), ["r1c13"]);
  await press(page, "Hint");
  await press(page, "Show the digit");
  await press(page, "Fill it in");
  await press(page, "Check");
  await heading(page, "No mistakes so far");
  await press(page, "Solve");
  await press(page, "Show it");
  await heading(page, "Solved");
  assert.match(await shownGrid(page), /^\d{369}$/);
  await inspect();
  const width = async () => (await page.locator("#r1c1").boundingBox())?.width ?? 0;
  const before = await width();
  await press(page, "Zoom in");
  assert.ok((await width()) > 1.9 * before);
});

scenario("branch twice and go back", async (page, inspect) => {
  await paste(page, INKALA);
  await heading(page, "21 clues");
  await mode(page, "Model");
  await press(page, "Show the relaxation");
  const trail = () => page.locator("#branches button").allInnerTexts();
  /** @param {number} to */
  const branch = async (to) => {
    await heading(page, "The relaxation is fractional");
    await page.locator(".weighted").first().click();
    await page
      .getByRole("button", { name: `Fix to ${to}` })
      .first()
      .click();
  };
  await heading(page, "The relaxation is fractional");
  const root = await page.locator("#cells").innerText();
  await branch(1);
  await branch(0);
  await heading(page, /^The relaxation is/);
  assert.match((await trail()).join(), /^Root,x_\d_\d_\d = 1,x_\d_\d_\d = 0$/);
  await reloadIntact(page);
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, "Download the LP")]);
  assert.match(readFileSync(await file.path(), "utf8"), /: x_\d_\d_\d = 0$/m);
  await press(page, "Go back");
  await heading(page, "The relaxation is fractional");
  assert.equal((await trail()).length, 2);
  await page.locator(".weighted").first().click();
  await inspect();
  await press(page, "Root");
  await heading(page, "The relaxation is fractional");
  assert.equal(await page.locator("#cells").innerText(), root);
  const size = await page.getByText(/^It has .* constraints/).innerText();
  await page.getByLabel("Formulation").selectOption("templates");
  await page
    .getByText(/^It has .* constraints/)
    .filter({ hasNotText: size })
    .waitFor();
});

scenario(
  "the model's size, its constraints, its file and an objective",
  async (page, inspect) => {
    await paste(page, INKALA);
    await heading(page, "21 clues");
    await mode(page, "Model");
    await press(page, "Solve");
    await page.getByText(/^Decided by CBC/).waitFor();
    const solved = await page.request.post(
      new URL("api/solve?stats=true&formulation=cells", page.url()).href,
      {
        data: INKALA,
      },
    );
    const { model, formulated } = (await solved.json()).stats;
    await page.locator("#presolved-constraints", { hasText: /\d/ }).waitFor();
    const sizes = [model.variables, model.rows, formulated.variables, formulated.rows];
    assert.deepEqual(await page.locator("tbody td").allInnerTexts(), sizes.map(String));
    await page.locator("#r1c2").click();
    await page.getByText("The 28 constraints that r1c2 is in").click();
    await page.getByText("column 2 has 9").waitFor();
    const [file] = await Promise.all([
      page.waitForEvent("download"),
      press(page, "Download the LP"),
    ]);
    assert.match(readFileSync(await file.path(), "utf8"), /clue_1_1: x_1_1_8 = 1/);

    await paste(page, ".".repeat(16));
    await page.getByRole("heading", { name: "4×4 Sudoku" }).waitFor();
    await page.getByLabel("Objective").fill("r1c1 + r9");
    await press(page, "Optimise");
    await page.locator("#words pre", { hasText: "^" }).waitFor();
    await page.getByLabel("Objective").fill("r5c1");
    await press(page, "Optimise");
    await page.locator("#words.bad", { hasText: "r5c1" }).waitFor();
    await page.getByLabel("Objective").fill("diagonal");
    await press(page, "Optimise");
    await heading(page, "The optimum is 14");
    await page.getByText("The relaxation’s bound is 14.").waitFor();
    await inspect();
  },
  REFUSAL,
);

scenario("an address of the second release opens", async (page) => {
  const rows = [
    [1, 0, 0, 0],
    [0, 0, 0, 0],
    [0, 0, 0, 0],
    [0, 0, 0, 2],
  ];
  const fields = {
    puzzle: JSON.stringify({ puzzle: rows, box: [2, 2] }),
    entries: ".2..............",
    rule: "diagonal",
  };
  await mode(page, "Model");
  await page.goto(new URL(`#${new URLSearchParams(fields)}`, page.url()).href);
  await heading(page, "2 clues, 1 entry");
  assert.equal(await shownGrid(page), "12.............2");
  await page.locator("#caption", { hasText: "diagonal" }).waitFor();
});

scenario("paste a killer link", async (page, inspect) => {
  const { link, killercage } = killerLink();
  await paste(page, link);
  await page.getByRole("heading", { name: "Dominoes" }).waitFor();
  await page.locator("#drawing text").first().waitFor();
  const sums = killercage.map(({ value }) => value);
  assert.deepEqual(await page.locator("#drawing text").allTextContents(), sums);
  await tap(page, "r1c1", 6);
  await page.locator("#r1c1.clash").waitFor();
  await press(page, "Solve");
  await press(page, "Show it");
  await heading(page, "Solved");
  const grid = await shownGrid(page);
  const valueOf = (/** @type {string} */ name) =>
    Number(grid[Number(name[1]) * 6 + Number(name[3]) - 7]);
  assert.deepEqual(
    killercage.map(({ cells }) => String(valueOf(cells[0]) + valueOf(cells[1]))),
    sums,
  );
  await inspect();
});

scenario("a mistake is found", async (page, inspect) => {
  await loadWikipedia(page);
  await tap(page, "r1c3", 5);
  await page.locator("#r1c3.clash").waitFor();
  assert.deepEqual(await cellsWith(page, "clash"), ["r1c1", "r1c3"]);
  await press(page, "Undo");
  assert.equal(await shownGrid(page), WIKIPEDIA);
  await tap(page, "r1c4", 6);
  await tap(page, "r1c3", 2);
  assert.deepEqual(await cellsWith(page, "clash"), []);
  await press(page, "Check");
  await heading(page, "1 mistake");
  assert.deepEqual(await cellsWith(page, "wrong"), ["r1c3"]);
  await page.getByRole("gridcell", { name: "Row 1, column 3, 2, your entry, wrong" }).waitFor();
  await inspect();
});

scenario("step by step", async (page, inspect) => {
  await page.getByLabel("Examples").selectOption("thermo.json");
  await heading(page, "3 clues");
  await press(page, "Reveal the steps");
  await heading(page, /^Step 1 of/);
  await press(page, "Next");
  await heading(page, /^Step 2 of/);
  await inspect();
  await press(page, "To the end");
  await heading(page, /^Solved in/);
  assert.match(await shownGrid(page), /^\d{36}$/);
});

scenario("explanations", async (page, inspect) => {
  await mode(page, "Set");
  await paste(page, `..${WIKIPEDIA.slice(2, -2)}..`);
  await press(page, "Show where they differ");
  await page.getByText("To leave one, add").waitFor();
  await inspect();
  await paste(page, `532${WIKIPEDIA.slice(3)}`);
  await press(page, "Explain why");
  await page.getByText("To mend it").waitFor();
  assert.ok((await cellsWith(page, "marked")).includes("r1c3"));
});

scenario("cancel a long solve", async (page) => {
  await startLongSolve(page, "cbc");
  await cancelSolve(page);
});

scenario("a new puzzle keeps the ticked rules", async (page) => {
  await mode(page, "Set");
  await page.getByText("Rules for the whole grid").click();
  await page.getByLabel("Diagonals").check();
  await page.getByLabel("Kind").selectOption("jigsaw");
  await page.getByLabel("Size").selectOption("6");
  await press(page, "New puzzle");
  await page.locator("#caption", { hasText: /outlined region.*diagonal/ }).waitFor();
  await heading(page, "Exactly one solution");
  await reloadIntact(page);
  assert.ok(await page.getByLabel("Diagonals").isChecked());
});

scenario("a title stays text", async (page, inspect) => {
  const title = `<script>document.body.remove()</script><img src=x onerror="alert(1)">`;
  const file = JSON.stringify({ title, box: [3, 3], puzzle: WIKIPEDIA.match(/.{9}/g) });
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "puzzle.json"));
    return transfer;
  }, file);
  await page.dispatchEvent("header", "drop", { dataTransfer });
  await heading(page, "30 clues");
  await page.reload();
  await heading(page, "30 clues");
  assert.equal(await page.locator("#title").textContent(), title);
  assert.equal(await page.locator("main script, main img").count(), 0);
  await inspect();
});

scenario(
  "text that cannot be read stays, and can be mended",
  async (page, inspect) => {
    const [before, box] = [await shownGrid(page), page.locator("#paste")];
    const killer = "aabc\nddbc\nefgg\nefhh\na=3 b=4 c=6 d=7 e=6 f=4 g=7 h=3";
    await paste(page, killer.replace("efgg", "efg"));
    await page.getByRole("alert").waitFor();
    assert.doesNotMatch(await page.getByRole("alert").innerText(), /--/);
    assert.equal(await shownGrid(page), before);
    await inspect();
    await page.reload();
    assert.equal(await box.inputValue(), killer.replace("efgg", "efg"));
    assert.ok(await box.evaluate((field) => field.scrollHeight <= field.clientHeight));
    await box.fill(killer);
    await press(page, "Solve");
    await heading(page, "Solved");
    assert.equal(await shownGrid(page), "1234341221434321");
  },
  REFUSAL,
);
