// Shows deductions on the grid, one step at a time.

/** @import {Report, Step} from "./api.js" */
/** @import {Scene} from "./board.js" */
/** @import {Result} from "./result.js" */
import { filled } from "./game.js";
import { isSame, mapCells, withValues } from "./grid.js";
import { counted, graded, SEVERAL } from "./phrases.js";
import { hideAnswer, showAnswer } from "./result.js";

/** @typedef {Report & {steps: Step[]}} Steps */

/** @param {Step} step */
export function reasons({ reason, chain }) {
  return [reason, ...chain];
}

/** The candidates that a step talks about, as they were before it. @param {Step} step @returns {Scene} */
export function sceneOf({ cells, groups, candidates, place, remove }) {
  return {
    target: place,
    marked: cells,
    named: groups.flatMap((group) => group.cells),
    marks: mapCells(filled(), (cell) => cells.find((each) => isSame(each, cell))?.marks ?? []),
    pattern: [...place, ...candidates],
    removed: remove,
  };
}

/**
 * Gives a function that makes the action of going from page `index` to another, if there is that one.
 * @param {number} index @param {number} last @param {(index: number) => Result} page
 */
export function paging(index, last, page) {
  return (/** @type {number} */ next) =>
    next === index || next < 0 || next > last ? undefined : () => showAnswer(page(next));
}

/** Step `index`, or the ending if that is past the last. @param {Steps} report @param {number} index @returns {Result} */
export function walk(report, index) {
  const { steps } = report;
  const placed = steps.slice(0, index).flatMap((step) => step.place);
  const grid = withValues(filled(), placed);
  const goTo = paging(index, steps.length, (next) => walk(report, next));
  const actions = {
    Back: goTo(index - 1),
    Next: goTo(index + 1),
    "To the end": goTo(steps.length),
    Leave: hideAnswer,
  };
  const step = steps.at(index);
  if (!step) return { ...ending(report), actions, scene: { grid } };
  return {
    heading: `Step ${index + 1} of ${steps.length} · ${step.pattern ?? step.technique}`,
    lines: reasons(step),
    scene: { ...sceneOf(step), grid },
    actions,
  };
}

/** @param {Steps} report @returns {Result} */
function ending(report) {
  const { status, steps, message } = report;
  if (status === "multiple") return { heading: SEVERAL, lines: ["Deduction can go no further."] };
  if (status !== "solved") return { heading: "The steps stop here", lines: [message] };
  const heading = `Solved in ${counted(steps.length, "step")}`;
  return { heading, tone: "good", lines: [graded(report)] };
}
