// Play mode: entries and pencil marks.

/** @import {CellValue, Marks} from "./grid.js" */
import { highlight } from "./board.js";
import { constraints, fetchConstraints } from "./constraints.js";
import { onClick } from "./dom.js";
import { change, emptyCells, filled, game, newGame } from "./game.js";
import { at, countFilled, includes, mapCells, nameOf, oneTo, sizeOf, withValues } from "./grid.js";
import { ruledOut } from "./lp.js";
import { counted } from "./phrases.js";
import { failure, showAnswer, showStatus } from "./result.js";
import { selected } from "./selection.js";
import { setting } from "./settings.js";
import { run } from "./work.js";
import { zoomToRead } from "./zoom.js";

export function setUpPlay() {
  onClick("fill-marks", () => {
    void run("marks", {
      label: "Filling in the marks…",
      work: fillMarks,
      onFailure: (refusal) => showAnswer(failure(refusal)),
    });
  });
  onClick("restart", () => {
    const { entries, marks } = newGame(game().puzzle);
    change({ entries, marks }, "Undo brings back your entries and marks.");
  });
}

export function showPlay() {
  const { puzzle, entries, grade } = game();
  const [clues, entered] = [countFilled(puzzle.puzzle), countFilled(entries)];
  const entriesMade = entered > 0 ? `, ${counted(entered, "entry", "entries")}` : "";
  const lines = [grade, "Pick a cell and type. Drag to select several."];
  showStatus({ heading: counted(clues, "clue") + entriesMade, lines });
}

/** Whether a digit that is typed now is a pencil mark. Several cells take only marks. */
export function isPencilling() {
  return setting("typing") === "pencil" || selected().length > 1;
}

/** Writes in the selected cells; 0 erases. @param {number} value @param {boolean} isMark */
export function playValue(value, isMark) {
  const { puzzle, entries, marks } = game();
  const cells = selected().filter((cell) => !at(puzzle.puzzle, cell));
  highlight(value);
  if (value === 0 && cells.some((cell) => at(entries, cell))) {
    enter(cells.map((cell) => ({ ...cell, value })));
  } else if (value === 0 || isMark) {
    const empty = cells.filter((cell) => !at(entries, cell));
    const isInAll = empty.every((cell) => at(marks, cell)?.includes(value));
    /** @param {number[]} own */
    const changed = (own) =>
      oneTo(sizeOf(puzzle)).filter((each) =>
        each === value ? !isInAll : value && own.includes(each),
      );
    const toggled = mapCells(marks, (cell) => {
      const own = at(marks, cell) ?? [];
      return includes(empty, cell) ? changed(own) : own;
    });
    change({ marks: toggled });
  } else enter(cells.map((cell) => ({ ...cell, value })));
}

/** Also rubs out the marks that the new values rule out. @param {CellValue[]} changes */
export function enter(changes) {
  const { puzzle, entries, marks } = game();
  const added = withValues(newGame(puzzle).entries, changes);
  // A cell keeps its own marks, for when its entry is erased.
  const gone = ruledOut(constraints(), added).filter((mark) => !includes(changes, mark));
  change({ entries: withValues(entries, changes), marks: without(marks, gone) });
}

/** @param {Marks} marks @param {CellValue[]} gone */
function without(marks, gone) {
  const names = new Set(gone.map((mark) => `${nameOf(mark)}=${mark.value}`));
  return mapCells(marks, (cell) =>
    (at(marks, cell) ?? []).filter((value) => !names.has(`${nameOf(cell)}=${value}`)),
  );
}

/** @param {AbortSignal} signal */
async function fillMarks(signal) {
  const { puzzle } = game();
  const known = await fetchConstraints({}, signal);
  if (game().puzzle !== puzzle) return;
  const empty = emptyCells();
  const all = mapCells(puzzle.puzzle, (cell) =>
    includes(empty, cell) ? (at(puzzle.candidates, cell) ?? oneTo(sizeOf(puzzle))) : [],
  );
  const hadMarks = game().marks.flat(2).length > 0;
  const marks = without(all, ruledOut(known, filled()));
  change({ marks }, hadMarks ? "Undo brings back your own marks." : "");
  zoomToRead();
}
