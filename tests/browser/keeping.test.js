// The page never loses or changes a user's work.

/** @import {Page} from "playwright-core" */
import assert from "node:assert/strict";
import {
  cancelSolve,
  emptyGrid,
  example,
  INKALA,
  killerLink,
  loadWikipedia,
  openFile,
  REFUSAL,
  saved,
  says,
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
  scenario,
  shownGrid,
} from "./harness.js";

const FAILED_REQUEST = /ERR_FAILED/;

/** The puzzle's rules, as the address has them. @param {Page} page */
function rules(page) {
  const fields = new URLSearchParams(new URL(page.url()).hash.slice(1));
  return JSON.parse(fields.get("puzzle") ?? "").rules;
}

scenario("the page's own address, pasted, is the same game", async (page) => {
  await paste(page, killerLink().link);
  await heading(page, "0 clues");
  await tap(page, "r1c1", 1);
  await keys(page, "ArrowRight Shift+Digit2 Shift+Digit5");
  const address = page.url();
  await loadWikipedia(page);
  await paste(page, address);
  await heading(page, "0 clues, 1 entry");
  assert.equal(page.url(), address);
  assert.equal(await page.locator("#paste").inputValue(), "");
});

scenario("an address of the third release opens whole", async (page) => {
  const puzzle =
    "%7B%22puzzle%22:[[1,0,0,0],[0,0,0,0],[0,0,0,0],[0,0,0,0]],%22box%22:[2,2],%22title%22:%22Old%22,%22rules%22:%7B%22killercage%22:[%7B%22cells%22:[%22R4C1%22,%22R4C2%22],%22value%22:%225%22%7D]%7D%7D";
  const game =
    "entries=.2..............&marks=,,34,,,,,,,,,,,,,&rule=diagonal&doubt=r1c1&branch=2,1,3,0";
  const settings =
    "relaxed=on&mode=model&typing=pencil&formulation=cells&sense=minimize&objective=r2c2&engine=cbc&no-presolve=on";
  await page.goto(new URL(`#puzzle=${puzzle}&${game}&${settings}`, page.url()).href);
  await heading(page, /^The relaxation is/);
  await page.locator("#caption", { hasText: "diagonal" }).waitFor();
  assert.deepEqual(Object.keys(rules(page)), ["killercage", "diagonal+", "diagonal-"]);
  for (const field of `${game}&${settings}&title%22:%22Old`
    .split("&")
    .filter((each) => !each.startsWith("rule")))
    assert.ok(page.url().includes(field), field);
});

scenario(
  "a game survives keys and a failure while it is read",
  async (page) => {
    await tap(page, "r1c1", 4);
    const address = page.url();
    for (const path of ["**/backends.txt", "**/api/show?"]) {
      await page.route(path, (route) => route.abort(), { times: 1 });
      await page.reload();
      await page.getByRole("alert").waitFor();
      await keys(page, "5");
      assert.equal(page.url(), address);

      /** @type {Promise<import("playwright-core").Route>} */
      const held = new Promise((resolve) => void page.route("**/api/show?", resolve, { times: 1 }));
      await press(page, "Try again");
      await page.locator("#running progress").waitFor();
      await keys(page, "5 Escape");
      await (await held).continue();
      await heading(page, "26 clues, 1 entry");
      assert.equal(page.url(), address);
    }
  },
  FAILED_REQUEST,
);

scenario(
  "typed text stays until it has been read",
  async (page) => {
    const box = page.locator("#paste");
    const two = "1 . . .\n. . 2\n. 3 . .\n. . . 4\n\n1 . . .\n. . 2 .\n. 3 . .\n. . . 4";
    await paste(page, two);
    await page.getByRole("alert").getByText("Line 2: row 2 has 3 cells").waitFor();
    assert.equal(await page.evaluate(() => String(getSelection())), ". . 2");
    await press(page, "Open puzzle 2");
    await heading(page, "4 clues");
    await loadWikipedia(page);
    for (const text of [INKALA, "no puzzle"]) {
      await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
      await page.locator("#r1c1").click();
      await keys(page, "ControlOrMeta+v");
      await heading(page, "21 clues");
    }
    await page.getByRole("alert").waitFor();
    await press(page, "Solve");
    await heading(page, "Solved");
    assert.equal(await box.inputValue(), two);
  },
  REFUSAL,
);

scenario("one rule is picked, changed or removed", async (page, inspect) => {
  const killercage = [{ cells: ["R1C1", "R1C2", "R2C1"], value: "6" }];
  const difference = [{ cells: ["R1C1", "R1C2"] }, { cells: ["R1C2", "R1C3"] }];
  await mode(page, "Set");
  await paste(page, JSON.stringify({ size: 6, killercage, difference, antiking: true }));
  await page.getByText("The puzzle’s 4 rules").click();
  await drag(page, ["r1c1", "r1c2"]);
  await press(page, "Remove");
  assert.deepEqual(
    rules(page).difference.map((/** @type {{cells: string[]}} */ dot) => dot.cells),
    [difference[1].cells],
  );
  await page.locator("#r1c2").click();
  await press(page, "Remove");
  await heading(page, "Remove which rule?");
  await press(page, "The white dot at r1c2");
  await press(page, "cage at r1c1");
  assert.deepEqual(await cellsWith(page, "selected"), ["r1c1", "r1c2", "r2c1"]);
  await page.getByLabel("Value of the cage at r1c1").fill("7");
  await keys(page, "Enter");
  await page.locator("#drawing text", { hasText: "7" }).waitFor();
  await page.getByText("Rules for the whole grid").click();
  await inspect();
  await page.getByRole("checkbox", { name: "Anti-king" }).uncheck();
  assert.deepEqual(rules(page), { killercage: [{ ...killercage[0], value: "7" }] });
  await page.getByLabel("Windoku").check();
  await page.getByText("The puzzle’s 2 rules").waitFor();
  await page.getByLabel("Windoku").uncheck();
  assert.deepEqual(Object.keys(rules(page)), ["killercage"]);
});

scenario("a cage keeps its cells", async (page) => {
  await emptyGrid(page, 4);
  const sum = page.getByLabel("Sum", { exact: true });
  await drag(page, ["r1c1", "r1c2"]);
  await sum.fill("3");
  await page.locator("#cage").dblclick();
  assert.deepEqual(rules(page).killercage, [{ cells: ["R1C1", "R1C2"], value: "3" }]);
  await page.locator("#r1c2").click();
  await sum.fill("5");
  await press(page, "Cage");
  assert.deepEqual(rules(page).killercage, [{ cells: ["R1C1", "R1C2"], value: "5" }]);
});

scenario("digits on a large grid join only where they are meant to", async (page) => {
  await emptyGrid(page, 16);
  await keys(page, "5 1");
  await page.locator("#r1c3.selected").waitFor();
  await keys(page, "7 1 2 1 8");
  assert.match(await shownGrid(page), /^5171218\./);
  assert.equal(await page.locator("#r1c4").innerText(), "12");
  await mode(page, "Play");
  await page.locator("#r2c1").click();
  await keys(page, "Space 1 4");
  await page.getByRole("gridcell", { name: "Row 2, column 1, candidates 1, 4" }).waitFor();
  const size = await page
    .locator("#r2c1 .marks")
    .evaluate((marks) => getComputedStyle(marks).fontSize);
  assert.ok(Number.parseFloat(size) >= 8, size);
});

scenario("whatever replaces work says that Undo brings it back", async (page) => {
  const undo = page.getByRole("button", { name: "Undo" });
  await paste(page, WIKIPEDIA);
  await heading(page, "30 clues");
  assert.equal(await undo.getAttribute("aria-disabled"), "true");
  await page.locator("#r1c3").click();
  await keys(page, "Shift+Digit4");
  const address = page.url();
  await page.getByLabel("Examples").focus();
  await keys(page, "ArrowDown Escape");
  for (const replace of [
    () => press(page, "Fill in marks"),
    () => press(page, "New puzzle"),
    () => page.getByLabel("Examples").selectOption("4x4.txt"),
  ]) {
    assert.equal(page.url(), address);
    await replace();
    await says(page, "Undo brings back");
    await undo.click();
  }
  assert.equal(page.url(), address);
});

scenario("the photo and the settings follow Undo", async (page) => {
  await openFile(page, "photo.jpg", example("photo.jpg"));
  await page.locator("#picture").waitFor();
  await press(page, "New puzzle");
  await page.locator("#picture").waitFor({ state: "hidden" });
  await mode(page, "Model");
  await page.getByLabel("Objective").fill("r1c1");
  await press(page, "Undo");
  await page.locator("#picture").waitFor();
  await press(page, "Redo");
  assert.equal(await page.getByLabel("Objective").inputValue(), "r1c1");
});

scenario("a download or a switch stops nothing", async (page) => {
  await press(page, "Hint");
  await heading(page, "Hint · hidden single");
  await page.getByRole("radio", { name: "Pencil" }).check();
  await heading(page, "Hint · hidden single");
  await startLongSolve(page, "cbc");
  assert.match(await saved(page, "Download the LP"), /^Maximize/m);
  await mode(page, "Play");
  await page.getByRole("radio", { name: "Digit" }).check();
  await cancelSolve(page);
  await startLongSolve(page, "cbc");
  await mode(page, "Play");
  await tap(page, "r1c1", 1);
  await says(page, "“Solving…” was stopped");
});

scenario("what is saved opens again, with its title", async (page) => {
  await page.getByLabel("Examples").selectOption("thermo.json");
  await heading(page, "3 clues");
  await page.getByText("Save, print or share").click();
  await page.getByLabel("Title").fill("Warm <up>");
  const before = rules(page);
  for (const kind of ["JSON", "SVG"]) {
    const text = await saved(page, `Save as ${kind}`);
    await loadWikipedia(page);
    await openFile(page, `puzzle.${kind}`, Buffer.from(text));
    await page.getByRole("heading", { name: "Warm <up>" }).waitFor();
    assert.deepEqual(rules(page), before);
  }
});

scenario(
  "the list of rules does just what is asked of it",
  async (page) => {
    await page.getByLabel("Examples").selectOption("killer.json");
    await heading(page, "0 clues");
    await mode(page, "Set");
    await page.getByText("The puzzle’s 12 rules").click();
    const [first, second] = ["r1c1", "r1c4"].map((cell) =>
      page.getByLabel(`Value of the cage at ${cell}`),
    );
    await first.fill("4");
    await second.click();
    await heading(page, "No solution");
    await keys(page, "ControlOrMeta+a x Enter");
    await heading(page, "Nothing changed");
    assert.deepEqual([await first.inputValue(), await second.inputValue()], ["4", "8"]);
    assert.match(await shownGrid(page), /^\.+$/);
    await press(page, "Undo");
    await page.getByLabel("Remove the cage at r1c4").dblclick();
    assert.equal(rules(page).killercage.length, 11);
  },
  REFUSAL,
);

scenario("windoku is ticked just when the server's own windows are all there", async (page) => {
  await mode(page, "Set");
  await page.getByText("Rules for the whole grid").click();
  for (const size of [4, 6, 8, 12, 16, 9]) {
    await emptyGrid(page, size);
    await page.getByLabel("Windoku").check();
    const data = JSON.stringify(Array(size).fill(Array(size).fill(0)));
    const own = await page.request.post(new URL("api/show?rule=windoku", page.url()).href, {
      data,
    });
    assert.deepEqual(rules(page), (await own.json()).rules);
  }
  await page.getByText("The puzzle’s 4 rules").click();
  await page.getByLabel("Remove the extra region at r2c2").click();
  assert.ok(!(await page.getByLabel("Windoku").isChecked()));
});

scenario(
  "a tick that overlapping grids could never have does not bar their address",
  async (page) => {
    await page.getByLabel("Examples").selectOption("samurai.txt");
    await page.getByRole("heading", { name: "Samurai" }).waitFor();
    const address = page.url();
    await page.goto("about:blank");
    await page.goto(`${address}&rule=diagonal`);
    await page.getByRole("heading", { name: "Samurai" }).waitFor();
    assert.equal(page.url(), address);
  },
);
