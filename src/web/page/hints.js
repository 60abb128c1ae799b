// Checks a player's entries and pencil marks, and gives hints that start from them.

/** @import {Flags, Report, Step} from "./api.js" */
/** @import {Cell, CellValue} from "./grid.js" */
/** @import {Result} from "./result.js" */
import { ask, askForStatus, reportOn, spoil } from "./ask.js";
import { onClick } from "./dom.js";
import { change, emptyCells, game } from "./game.js";
import { at, cellsOf, countFilled, includes, mapCells, nameOf, withValues } from "./grid.js";
import { counted, listed, SEVERAL } from "./phrases.js";
import { enter } from "./play.js";
import { reveal, showAnswer } from "./result.js";
import { moveTo } from "./selection.js";
import { paging, reasons, sceneOf, walk } from "./steps.js";

/**
 * @typedef {Report & {place: CellValue[], pattern: string | null, steps: Step[], deduced: boolean,
 *   mistakes: CellValue[], look: {names: string[], cells: Cell[]} | null}} Hint
 */

const HINTING = "Looking for a hint…";
const CHECKING = "Checking…";

export function setUpHints() {
  onClick("hint", () => askAfterCheck(HINTING, nudge));
  onClick("check", () => askAfterCheck(CHECKING, verdict));
  onClick("steps", () =>
    spoil("every digit in turn", () => askAfterCheck("Finding the steps…", firstStep)),
  );
}

export async function judgeFullGrid() {
  await askForStatus({ command: "hint", label: CHECKING, flags: progress(false), present: ending });
  reveal();
}

/** A full grid. Its mistakes are named only if the player asks. @param {Hint} report @returns {Result} */
function ending(report) {
  if (report.status !== "mistake") return verdict(report);
  const actions = { "Show the mistakes": () => showAnswer(verdict(report)) };
  const lines = ["The grid is full, but not right."];
  return { heading: "Not quite", tone: "bad", lines, actions };
}

/** The player's cells by name. A slash after each mark tells it from an entry. @param {boolean} usesMarks */
function progress(usesMarks) {
  const { puzzle, entries, marks } = game();
  const words = cellsOf(puzzle).flatMap((cell) => {
    const own = usesMarks ? (at(marks, cell) ?? []) : [];
    const word = at(entries, cell) || own.map((mark) => `${mark}/`).join("");
    return word && !at(puzzle.puzzle, cell) ? `${nameOf(cell)}=${word}` : [];
  });
  return { progress: words.join(" ") };
}

/**
 * Looks for mistakes first, since nothing else is worth saying then.
 * @param {string} label
 * @param {(report: Hint, flags: Flags, signal: AbortSignal) => Result | Promise<Result>} present
 */
function askAfterCheck(label, present, usesMarks = true) {
  const flags = progress(usesMarks);
  void ask({
    command: "hint",
    label,
    flags: { ...flags, nudge: true },
    present: (/** @type {Hint} */ report, signal) =>
      report.status === "mistake"
        ? mistakes(report, () => askAfterCheck(label, present, false))
        : present(report, flags, signal),
  });
}

/** @param {Hint} _ @param {Flags} flags @param {AbortSignal} signal */
async function firstStep(_, flags, signal) {
  return walk(await reportOn("steps", flags, signal), 0);
}

/** @param {Hint} report @returns {Result} */
function verdict(report) {
  if (report.status === "mistake") return mistakes(report);
  if (report.status === "complete")
    return { heading: "Finished", tone: "good", lines: ["Every cell is right. Well done."] };
  const heading = countFilled(game().entries) > 0 ? "No mistakes so far" : "No entries yet";
  return { heading, tone: "good", lines: [`${counted(emptyCells().length, "cell")} to go.`] };
}

/** A mistake in pencil marks has the value 0. @param {Hint} report @param {() => void} [ignoreMarks] @returns {Result} */
function mistakes({ mistakes: wrong }, ignoreMarks) {
  const entries = wrong.filter((cell) => cell.value > 0);
  const marked = wrong.filter((cell) => cell.value === 0).map(nameOf);
  const lines = [
    entries.length > 0 && `${listed(entries)} cannot be right.`,
    marked.length > 0 && `The right digit is missing from the marks of ${listed([], marked)}.`,
  ];
  // Some players note only a few of a cell's candidates.
  const actions = {
    "Erase them": () => erase(wrong),
    ...(marked.length > 0 && { "Ignore my marks": ignoreMarks }),
  };
  return {
    heading: counted(wrong.length, "mistake"),
    tone: "bad",
    lines,
    actions,
    scene: { wrong },
  };
}

/** @param {CellValue[]} wrong */
function erase(wrong) {
  const { entries, marks } = game();
  const marked = wrong.filter((cell) => cell.value === 0);
  change({
    entries: withValues(
      entries,
      wrong.map((cell) => ({ ...cell, value: 0 })),
    ),
    marks: mapCells(marks, (cell) => (includes(marked, cell) ? [] : (at(marks, cell) ?? []))),
  });
}

/** @param {Hint} report @param {Flags} flags @returns {Result} */
function nudge(report, flags) {
  const { status, place, pattern, look } = report;
  if (status === "multiple") return { heading: SEVERAL, lines: ["No empty cell is forced."] };
  if (status !== "hint") return verdict(report);
  const showDigit = () =>
    void ask({
      command: "hint",
      label: HINTING,
      flags,
      present: (/** @type {Hint} */ full) => digit(full, 0),
    });
  const actions = { "Show the digit": showDigit };
  if (!pattern || !look) {
    const lines = [`No deduction was found. The solution can give you ${nameOf(place[0])}.`];
    return { heading: "Hint", lines, scene: { target: place }, actions };
  }
  const lines = [`Look at ${listed([], look.names)}.`];
  return { heading: `Hint · ${pattern}`, lines, scene: { named: look.cells }, actions };
}

/** The digit, with one of the steps that lead to it. @param {Hint} report @param {number} index @returns {Result} */
function digit(report, index) {
  const { place, steps } = report;
  const heading = `${nameOf(place[0])} is ${place[0].value}`;
  const step = steps.at(index);
  const fill = { "Fill it in": () => enter(place) };
  moveTo(place[0]);
  if (!step) {
    const lines = ["This digit is from the solution."];
    return { heading, lines, scene: { target: place }, actions: fill };
  }
  const scene = { ...sceneOf(step), target: place };
  if (steps.length === 1) return { heading, lines: reasons(step), scene, actions: fill };
  const goTo = paging(index, steps.length - 1, (next) => digit(report, next));
  const lines = [`Step ${index + 1} of ${steps.length}: ${step.reason}`, ...step.chain];
  return {
    heading,
    lines,
    scene,
    actions: { Back: goTo(index - 1), Next: goTo(index + 1), ...fill },
  };
}
