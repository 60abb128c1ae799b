// Set mode: the clues, and the verdict after each change.

/** @import {Report} from "./api.js" */
/** @import {Marks} from "./grid.js" */
/** @import {Result} from "./result.js" */
import { askForStatus, explain, spoil } from "./ask.js";
import { focusCursor } from "./board.js";
import { byId, onClick } from "./dom.js";
import { editPuzzle, game, isUnderWay } from "./game.js";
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
import { counted, SEVERAL } from "./phrases.js";
import { showStatus } from "./result.js";
import { cursor, moveTo, selected } from "./selection.js";
import { choose, setting } from "./settings.js";

export function setUpSet() {
  onClick("accept", () => {
    const { puzzle, doubts } = game();
    if (includes(doubts, cursor())) setValue(at(puzzle.puzzle, cursor()) ?? 0);
    else moveTo(doubts[0]);
  });
  byId("possible").addEventListener("click", (event) => {
    if (!setting("possible") || !isUnderWay()) return;
    event.preventDefault();
    spoil("each cell’s values in the solutions", () => choose("possible", "on"));
  });
  onClick("start", () => {
    choose("mode", "play");
    scrollTo(0, 0);
    focusCursor();
  });
}

export function showSet() {
  const { puzzle, doubts } = game();
  byId("doubts").hidden = doubts.length === 0;
  byId("doubts-left").textContent =
    `Compare with the picture: ${doubts.map(nameOf).join(", ")}. Type the right digit, or 0 for none.`;
  if (!countFilled(puzzle.puzzle) && !puzzle.rules && !puzzle.regions && !puzzle.candidates) {
    const lines = ["Type the clues row by row, with 0 or a space for an empty cell."];
    return showStatus({ heading: "An empty grid", lines });
  }
  showStatus({ heading: "Checking…", lines: [countOfClues()] });
  const command = setting("possible") ? "candidates" : "check";
  void askForStatus({ command, label: "Checking…", present: verdict });
}

function countOfClues() {
  return counted(countFilled(game().puzzle.puzzle), "clue");
}

/** @param {Report & {possible?: Marks}} report @returns {Result} */
function verdict({ status, possible }) {
  const isUnique = status === "unique";
  return {
    heading: isUnique ? "Exactly one solution" : SEVERAL,
    tone: isUnique ? "good" : undefined,
    lines: [countOfClues(), game().grade],
    scene: { marks: possible },
    actions: { [isUnique ? "Find spare clues" : "Show where they differ"]: explain },
  };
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
  editPuzzle(
    { puzzle: withValues(puzzle.puzzle, filledWith(value)), candidates },
    { entries: withValues(entries, filledWith(0)), doubts: left },
  );
  if (left.length < doubts.length && left.length > 0) moveTo(left[0]);
  return left.length < doubts.length;
}
