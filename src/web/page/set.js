// Set mode: clues, drawn rules, and the verdict after each change.

/** @import {Puzzle, Report} from "./api.js" */
/** @import {Marks} from "./grid.js" */
/** @import {Result} from "./result.js" */
import { SEVERAL } from "./answers.js";
import { puzzleOf, reports } from "./api.js";
import { ask, explain, spoil } from "./ask.js";
import { focusCursor } from "./board.js";
import { byId, onClick } from "./dom.js";
import { change, game, isUnderWay, refresh } from "./game.js";
import {
  at,
  cellsOf,
  countFilled,
  includes,
  isSame,
  mapCells,
  nameOf,
  oneTo,
  sizeOf,
  withValues,
} from "./grid.js";
import { counted } from "./phrases.js";
import { isSelectingSeveral } from "./pointer.js";
import { reveal, showResult } from "./result.js";
import { cursor, moveTo, selected, selectNone } from "./selection.js";
import { choose, setting } from "./settings.js";
import { EDITS } from "./shapes.js";
import { run } from "./work.js";

const sum = byId("sum", HTMLInputElement);
const ruleBoxes = [...byId("rules").querySelectorAll("input")];

export function setUpSet() {
  for (const name of Object.keys(EDITS)) onClick(name, () => draw(name));
  sum.addEventListener("keydown", ({ key }) => {
    if (key === "Enter") draw("cage");
    else if (key === "Escape") focusCursor();
  });
  byId("rules").addEventListener("change", () => {
    change({ rules: ruleBoxes.filter((box) => box.checked).map((box) => box.value), branches: [] });
  });
  onClick("accept", () => {
    const { puzzle, doubts } = game();
    if (includes(doubts, cursor())) setValue(at(puzzle.puzzle, cursor()) ?? 0);
    else moveTo(doubts[0]);
  });
  byId("possible").addEventListener("click", (event) => {
    if (!setting("possible") || !isUnderWay()) return;
    event.preventDefault();
    spoil("each cell’s values in the solutions", () => {
      choose("possible", "on");
      refresh();
    });
  });
  onClick("start", () => {
    choose("mode", "play");
    refresh();
    reveal();
    focusCursor();
  });
}

export function showSet() {
  const { puzzle, rules, doubts } = game();
  for (const box of ruleBoxes) box.checked = rules.includes(box.value);
  byId("doubts").hidden = doubts.length === 0;
  byId("doubts-left").textContent =
    `Compare with the picture: ${doubts.map(nameOf).join(", ")}. Type the right digit, or 0 for none.`;
  const clues = counted(countFilled(puzzle.puzzle), "clue");
  if (
    !puzzle.puzzle.flat().some(Boolean) &&
    !puzzle.rules &&
    !puzzle.regions &&
    !puzzle.candidates
  ) {
    const lines = ["Type the clues row by row, with 0 or a space for an empty cell."];
    return showResult({ heading: "An empty grid", lines });
  }
  showResult({ heading: "Checking…", lines: [clues] });
  /** @param {Report & {possible?: Marks}} report @returns {Result} */
  const present = ({ status, possible }) => ({
    heading: status === "unique" ? "Exactly one solution" : SEVERAL,
    tone: status === "unique" ? "good" : undefined,
    lines: [clues],
    scene: { marks: possible },
    actions: {
      [status === "unique" ? "Find spare clues" : "Show where they differ"]: () => explain(),
    },
  });
  ask(setting("possible") ? "candidates" : "check", "Checking…", {}, present);
}

/** Moves the cursor on, or back, in reading order. @param {1 | -1} step */
export function advance(step) {
  const cells = cellsOf(game().puzzle);
  const next = cells[cells.findIndex((cell) => isSame(cell, cursor())) + step];
  if (next) moveTo(next);
}

/**
 * Sets the selected cells' clue, or erases it with 0. If that settles a cell in doubt, the cursor
 * goes to the next one and this returns true.
 * @param {number} value
 */
export function setValue(value) {
  const [{ puzzle, entries, doubts }, cells] = [game(), value ? [cursor()] : selected()];
  // A cell with one pencil mark is a clue too, so its marks go with the old clue.
  const candidates =
    puzzle.candidates &&
    mapCells(entries, (cell) =>
      includes(cells, cell) ? oneTo(sizeOf(puzzle)) : (at(puzzle.candidates, cell) ?? []),
    );
  /** @param {number} each */
  const filledWith = (each) => cells.map((cell) => ({ ...cell, value: each }));
  const left = doubts.filter((cell) => !includes(cells, cell));
  change({
    puzzle: { ...puzzle, puzzle: withValues(puzzle.puzzle, filledWith(value)), candidates },
    entries: withValues(entries, filledWith(0)),
    doubts: left,
    branches: [],
  });
  if (left.length < doubts.length && left.length > 0) moveTo(left[0]);
  return left.length < doubts.length;
}

/** A digit typed over several cells begins their cage's sum. @param {string} digit */
export function startSum(digit) {
  sum.value = digit;
  sum.focus({ preventScroll: true });
}

/** @param {string} name A key of `EDITS`. */
function draw(name) {
  const cells = selected();
  const edited =
    cells.length > 0
      ? EDITS[name](game().puzzle, cells, sum.value.trim())
      : "Select its cells first.";
  if (typeof edited === "string")
    return showResult({ heading: "Nothing changed", tone: "bad", lines: [edited] });
  sum.value = "";
  if (isSelectingSeveral()) selectNone();
  else moveTo(cursor());
  focusCursor({ preventScroll: true });
  // Only the server knows what a board cannot have, and it refuses that when it reads the puzzle.
  if (edited.grids) void run("Drawing…", (signal) => adoptIfRead(edited, signal));
  else change({ puzzle: edited, branches: [] });
}

/** @param {Puzzle} puzzle @param {AbortSignal} signal */
async function adoptIfRead(puzzle, signal) {
  const [report] = await reports("show", {}, JSON.stringify(puzzle), signal);
  change({ puzzle: puzzleOf(report), branches: [] });
  return undefined;
}
