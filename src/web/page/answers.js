// Turns the reports of `steps` and `explain` into words and a scene.

/** @import {Report, Step} from "./api.js" */
/** @import {Scene} from "./board.js" */
/** @import {CellValue, Grid, Marks} from "./grid.js" */
/** @import {Result} from "./result.js" */
import { filled, refresh } from "./game.js";
import { isSame, mapCells, withValues } from "./grid.js";
import { counted, listed } from "./phrases.js";
import { showResult } from "./result.js";

/**
 * @typedef {Report & {conflict: CellValue[], conflict_rules: string[], remove: CellValue[],
 *   remove_rules: string[], undecided: CellValue[], add: CellValue[], redundant: CellValue[],
 *   possible: Marks, grid?: Grid}} Explanation
 */
/** @typedef {Report & {steps: Step[], difficulty: string | null}} Steps */

export const SEVERAL = "More than one solution";

/** @param {boolean} isFromEntries */
export function noSolution(isFromEntries) {
  return isFromEntries ? "No solution from here" : "No solution";
}

/** @param {Step} step */
export function reasons({ reason, chain }) {
  return [reason, ...chain];
}

/** The candidates that some steps talk about, as they were first. @param {Step[]} steps @param {CellValue[]} place @returns {Scene} */
export function sceneOf(steps, place) {
  const cells = steps.flatMap((step) => step.cells);
  return {
    target: place,
    marked: cells,
    named: steps.flatMap((step) => step.groups).flatMap((group) => group.cells),
    marks: mapCells(filled(), (cell) => cells.find((each) => isSame(each, cell))?.marks ?? []),
    pattern: [...place, ...steps.flatMap((step) => step.candidates)],
    removed: steps.flatMap((step) => step.remove),
  };
}

/** Step `index`, or the ending if that is past the last. @param {Steps} report @param {number} index @returns {Result} */
export function walk(report, index) {
  const { steps } = report;
  const placed = steps.slice(0, index).flatMap((step) => step.place);
  const grid = withValues(filled(), placed);
  /** @param {number} next */
  const goTo = (next) =>
    next === index || next < 0 || next > steps.length
      ? undefined
      : () => showResult(walk(report, next));
  const actions = {
    Back: goTo(index - 1),
    Next: goTo(index + 1),
    "To the end": goTo(steps.length),
    Leave: refresh,
  };
  const step = steps.at(index);
  if (!step) return { ...ending(report), actions, scene: { grid } };
  return {
    heading: `Step ${index + 1} of ${steps.length} · ${step.pattern ?? step.technique}`,
    lines: reasons(step),
    scene: { ...sceneOf([step], step.place), grid },
    actions,
  };
}

/** @param {Steps} report @returns {Result} */
function ending({ status, steps, difficulty, message }) {
  if (status === "multiple") return { heading: SEVERAL, lines: ["Deduction can go no further."] };
  if (status !== "solved") return { heading: "The steps stop here", lines: [message] };
  const lines = [difficulty && `Its difficulty is ${difficulty}.`];
  return { heading: `Solved in ${counted(steps.length, "step")}`, tone: "good", lines };
}

/** @param {Explanation} report @returns {Result} */
export function explanation(report) {
  const { status, message, conflict, remove, undecided, add, redundant, possible } = report;
  if (status === "none") {
    const lines = [
      `These cannot all hold: ${listed(conflict, report.conflict_rules)}.`,
      `To mend it, remove ${listed(remove, report.remove_rules)}.`,
      message,
    ];
    const scene = { marked: conflict, wrong: remove };
    return { heading: noSolution(Boolean(report.grid)), tone: "bad", lines, scene };
  }
  if (status === "multiple") {
    const lines = [
      `The solutions differ in the ${counted(undecided.length, "marked cell")}.`,
      add.length > 0 && `To leave one, add ${listed(add)}.`,
      message,
    ];
    return { heading: SEVERAL, lines, scene: { marked: undecided, marks: possible, pattern: add } };
  }
  const spare =
    redundant.length > 0 && "Any one of the marked clues could go, and it would still have one.";
  const lines = [spare || message || "Every clue is needed.", spare && message];
  return { heading: "Exactly one solution", tone: "good", lines, scene: { marked: redundant } };
}
