// The ways that a puzzle gets onto the page. The server reads them all.

/** @import {Flags, Report} from "./api.js" */
/** @import {Result} from "./result.js" */
import { readAddress, restoreGame } from "./address.js";
import { puzzleOf, Refusal, reports, request } from "./api.js";
import { gaveUp } from "./ask.js";
import { focusCursor } from "./board.js";
import { byId, onClick } from "./dom.js";
import { change, game, newGame } from "./game.js";
import { at, cellsOf, emptyGrid, mapCells } from "./grid.js";
import { restorePicture, showPicture } from "./picture.js";
import { reveal } from "./result.js";
import { moveTo } from "./selection.js";
import { choose, restoreSettings, setting } from "./settings.js";
import { solve } from "./solve.js";
import { setText, showFault, showNotice, text } from "./textbox.js";
import { run } from "./work.js";

/** A player can make a start on this one, and its relaxation has split values to branch on. */
const FIRST_EXAMPLE = "expert.txt";
const SAMURAI_CELLS = 369;
const READING = "Reading…";

const [example, kind, size] = ["example", "kind", "size"].map((id) => byId(id, HTMLSelectElement));

export function setUpLoading() {
  onClick("solve", async () => (!text().trim() || (await load(text()))) && solve());
  onClick("load", () => void load(text()));
  example.addEventListener("change", () => {
    if (example.value) void loadExample(example.value);
    example.value = "";
  });
  kind.addEventListener("change", () => (size.disabled = kind.value === "samurai"));
  onClick("generate", () => void run("Making a puzzle…", generate));
  onClick("empty", startEmpty);
  setUpPasting();
  setUpFiles();
  addEventListener("hashchange", () => void loadAddress());
}

function setUpPasting() {
  document.addEventListener("paste", (event) => {
    // Pasting into a field edits it, unless that is the empty text box.
    const field = event.target instanceof Element && event.target.closest("textarea, [type=text]");
    if (field && (field.id !== "paste" || text().trim())) return;
    // A spreadsheet copies its cells both as text and as a picture.
    const pasted = event.clipboardData?.getData("text/plain") || event.clipboardData?.files[0];
    event.preventDefault();
    if (pasted) void load(pasted);
  });
  // Enter ends a puzzle on one line, but only a row of one that has more to come.
  byId("paste").addEventListener("keydown", (event) => {
    const isWhole = event.ctrlKey || event.metaKey || /^\S{81,}$/.test(text());
    if (event.key !== "Enter" || !isWhole) return;
    event.preventDefault();
    void load(text());
  });
}

function setUpFiles() {
  // A desktop browser would only open a file with it.
  byId("camera").hidden = navigator.maxTouchPoints === 0;
  for (const name of ["open", "camera"]) {
    const picker = byId(`${name}-file`, HTMLInputElement);
    onClick(name, () => picker.click());
    picker.addEventListener("change", () => {
      if (picker.files?.[0]) void load(picker.files[0]);
      picker.value = "";
    });
  }
  document.addEventListener("dragover", (event) => {
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    document.body.classList.remove("dropping");
    const dropped = event.dataTransfer?.files[0] ?? event.dataTransfer?.getData("text/plain");
    if (dropped) void load(dropped);
  });
}

export async function loadAddress() {
  const fields = readAddress();
  const puzzleText = fields.get("puzzle");
  restoreSettings(fields);
  if (!puzzleText) return loadExample(FIRST_EXAMPLE);
  await restorePicture();
  await run(READING, async (signal) => {
    const report = await read(puzzleText, {}, signal);
    if (!report) return undefined;
    const { puzzle, entries } = gameOf(report);
    change({ ...restoreGame(fields, puzzle), ...(fields.has("entries") ? {} : { entries }) });
    moveTo(game().doubts[0] ?? cellsOf(puzzle)[0]);
    return undefined;
  });
}

/** @param {string} name */
async function loadExample(name) {
  const title = [...example.options].find((option) => option.value === name)?.text;
  await run(READING, async (signal) => {
    const report = await read(
      await (await request(`examples/${name}`, { signal })).text(),
      {},
      signal,
    );
    if (report) await start({ title, ...report });
    return undefined;
  });
}

/** Whether it held a puzzle. @param {string | Blob} input @param {Flags} flags */
async function load(input, flags = {}) {
  let isLoaded = false;
  await run(READING, async (signal) => {
    const report = await read(input, flags, signal);
    if (!report) return undefined;
    await start(report, report.picture && input instanceof Blob ? input : undefined);
    isLoaded = true;
    return undefined;
  });
  return isLoaded;
}

/**
 * The input's first puzzle. The notice says what is doubtful, or why there is none.
 * @param {string | Blob} input @param {Flags} flags @param {AbortSignal} signal
 */
async function read(input, flags, signal) {
  const found = await reports("show", flags, input, signal).catch((error) => {
    if (!(error instanceof Refusal)) throw error;
    return showFault(error, input);
  });
  const report = found?.find((each) => each.puzzle);
  if (found && !report)
    showFault(new Refusal({ message: found[0].message ?? "there is no puzzle in it" }), input);
  if (!found || !report) return undefined;
  const notes = [...(report.warnings ?? [])];
  if (found.length > 1)
    notes.push(`This is puzzle ${found.indexOf(report) + 1} of ${found.length}.`);
  const box = report.advice?.box?.join("x");
  showNotice(notes, box ? { [`Use ${box} boxes`]: () => void load(input, { box }) } : {});
  return report;
}

/** @param {Report} report */
function gameOf(report) {
  const clues = mapCells(report.puzzle, (cell) =>
    at(report.entries, cell) ? 0 : (at(report.puzzle, cell) ?? 0),
  );
  const fresh = newGame({ ...puzzleOf(report), puzzle: clues });
  const { doubtful = [], corrected = [] } = report.picture ?? {};
  const doubts = [...corrected, ...doubtful].map(({ row, column }) => ({ row, column }));
  return { ...fresh, entries: report.entries ?? fresh.entries, doubts };
}

/** A picture's reading may need mending, so it opens in Set. @param {Report} report @param {Blob} [picture] @param {string[]} rules */
async function start(report, picture, rules = []) {
  const next = { ...gameOf(report), rules };
  setText("");
  await showPicture(picture);
  if (picture) choose("mode", "set");
  change(next);
  moveTo(next.doubts[0] ?? cellsOf(next.puzzle)[0]);
  reveal();
  if (next.doubts.length > 0) focusCursor();
}

async function startEmpty() {
  choose("mode", "set");
  if (kind.value === "samurai") await load(".".repeat(SAMURAI_CELLS), { board: "samurai" });
  else await load(JSON.stringify(emptyGrid(Number(size.value))));
  focusCursor();
}

/** @param {AbortSignal} signal @returns {Promise<Result | undefined>} */
async function generate(signal) {
  // The ticked rules are in view only in Set.
  const rules = setting("mode") === "set" ? game().rules : [];
  const shape =
    kind.value === "samurai" ? { board: "samurai" } : { size: size.value, variant: kind.value };
  const difficulty = byId("difficulty", HTMLSelectElement).value;
  reveal();
  /** @type {Report[]} */
  const [report] = await reports(
    "generate",
    { ...shape, rule: rules, difficulty, symmetry: "rotate" },
    "",
    signal,
  );
  if (!report.puzzle) return { ...gaveUp(report), heading: "No puzzle was made" };
  // Its other rules are those ticked on the page, which must stay free to be unticked.
  const killercage = report.rules?.killercage;
  showNotice();
  await start({ ...report, rules: killercage ? { killercage } : undefined }, undefined, rules);
  return undefined;
}
