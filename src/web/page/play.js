// Play mode: entries, pencil marks, checks and hints.

/** @import {Flags, Report, Step} from "./api.js" */
/** @import {CellValue, Marks} from "./grid.js" */
/** @import {Result} from "./result.js" */
import { reasons, sceneOf, SEVERAL, walk } from "./answers.js";
import { ask, spoil } from "./ask.js";
import { highlight } from "./board.js";
import { constraints, fetchConstraints } from "./constraints.js";
import { onClick } from "./dom.js";
import { change, emptyCells, filled, game, newGame, refresh } from "./game.js";
import { at, countFilled, includes, mapCells, nameOf, oneTo, sizeOf, withValues } from "./grid.js";
import { ruledOut } from "./lp.js";
import { counted, listed } from "./phrases.js";
import { reveal, showResult } from "./result.js";
import { moveTo, selected } from "./selection.js";
import { choose, setting } from "./settings.js";
import { run } from "./work.js";

/**
 * @typedef {Report & {place: CellValue[], pattern: string | null, steps: Step[], deduced: boolean,
 *   mistakes: CellValue[]}} Hint
 */

export function setUpPlay() {
  onClick("hint", () => askHint("Looking for a hint…", nudge));
  onClick("check", () => askHint("Checking…", verdict));
  onClick("steps", () =>
    spoil("every digit in turn", () => ask("steps", "Finding the steps…", progress(), firstStep)),
  );
  onClick("fill-marks", () => void run("Filling in the marks…", fillMarks));
  onClick("restart", () => {
    const { entries, marks } = newGame(game().puzzle);
    change({ entries, marks });
  });
}

export function showPlay() {
  // Otherwise a visit to another mode would give answers away without asking.
  for (const name of ["possible", "relaxed"]) choose(name, "");
  const { puzzle, entries } = game();
  const [clues, entered] = [countFilled(puzzle.puzzle), countFilled(entries)];
  const entriesMade = entered > 0 ? `, ${counted(entered, "entry", "entries")}` : "";
  const lines = ["Pick a cell and type. Drag to select several."];
  showResult({ heading: counted(clues, "clue") + entriesMade, lines });
  if (emptyCells().length === 0) ask("hint", "Checking…", { ...progress(), nudge: true }, ending);
}

export function togglePencil() {
  choose("typing", setting("typing") === "pencil" ? "digit" : "pencil");
  refresh();
}

/** Writes in the selected cells; 0 erases. Several cells take only marks. @param {number} value @param {boolean} isMark */
export function playValue(value, isMark) {
  const { puzzle, entries, marks } = game();
  const cells = selected().filter((cell) => !at(puzzle.puzzle, cell));
  highlight(value);
  if (value === 0 && cells.some((cell) => at(entries, cell))) {
    enter(cells.map((cell) => ({ ...cell, value })));
  } else if (value === 0 || isMark || selected().length > 1) {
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
function enter(changes) {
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
  const gone = ruledOut(await fetchConstraints(signal), filled());
  const [{ puzzle }, empty] = [game(), emptyCells()];
  const all = mapCells(puzzle.puzzle, (cell) =>
    includes(empty, cell) ? (at(puzzle.candidates, cell) ?? oneTo(sizeOf(puzzle))) : [],
  );
  change({ marks: without(all, gone) });
  return undefined;
}

/** @param {Parameters<typeof walk>[0]} report */
function firstStep(report) {
  return walk(report, 0);
}

/** @returns {Flags} */
function progress() {
  const { puzzle, entries } = game();
  const { box, grids } = puzzle;
  return countFilled(entries) > 0
    ? { progress: JSON.stringify({ puzzle: filled(), box, grids }) }
    : {};
}

/** @param {string} label @param {(report: Hint) => Result} present */
function askHint(label, present, keepsDigitBack = true) {
  reveal();
  ask("hint", label, { ...progress(), nudge: keepsDigitBack }, present);
}

/** A full grid. Its mistakes are named only if the player asks. @param {Hint} report @returns {Result} */
function ending(report) {
  if (report.status !== "mistake") return verdict(report);
  const actions = { "Show the mistakes": () => showResult(verdict(report)) };
  return {
    heading: "Not quite",
    tone: "bad",
    lines: ["The grid is full, but not right."],
    actions,
  };
}

/** @param {Hint} report @returns {Result} */
function verdict({ status, mistakes }) {
  if (status === "mistake") {
    const lines = [`${listed(mistakes)} cannot be right.`];
    const actions = { "Erase them": () => enter(mistakes.map((cell) => ({ ...cell, value: 0 }))) };
    const heading = counted(mistakes.length, "mistake");
    return { heading, tone: "bad", lines, actions, scene: { wrong: mistakes } };
  }
  if (status === "complete")
    return { heading: "Finished", tone: "good", lines: ["Every cell is right. Well done."] };
  const heading = countFilled(game().entries) > 0 ? "No mistakes so far" : "No entries yet";
  return { heading, tone: "good", lines: [`${counted(emptyCells().length, "cell")} to go.`] };
}

/** @param {Hint} report @returns {Result} */
function nudge(report) {
  const { status, place, pattern } = report;
  if (status === "multiple") return { heading: SEVERAL, lines: ["No empty cell is forced."] };
  if (status !== "hint") return verdict(report);
  moveTo(place[0]);
  return {
    heading: pattern ? `Hint · ${pattern}` : "Hint",
    lines: [
      pattern
        ? `You can work out ${nameOf(place[0])}.`
        : `No deduction was found. The solution can give you ${nameOf(place[0])}.`,
    ],
    scene: { target: place },
    actions: { "Show the digit": () => askHint("Looking for a hint…", digit, false) },
  };
}

/** @param {Hint} report @returns {Result} */
function digit({ place, steps, deduced }) {
  return {
    heading: `${nameOf(place[0])} is ${place[0].value}`,
    lines: deduced ? steps.flatMap(reasons) : ["This digit is from the solution."],
    scene: sceneOf(steps, place),
    actions: { "Fill it in": () => enter(place) },
  };
}
