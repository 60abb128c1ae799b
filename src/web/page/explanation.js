// Turns the report of `explain` into words and a scene.

/** @import {Report} from "./api.js" */
/** @import {CellValue, Marks} from "./grid.js" */
/** @import {Result} from "./result.js" */
import { earlierGames, editPuzzle, game } from "./game.js";
import { at, nameOf, withValues } from "./grid.js";
import { counted, listed, SEVERAL } from "./phrases.js";
import { setting } from "./settings.js";

/**
 * @typedef {Report & {conflict: CellValue[], conflict_rules: string[], remove: CellValue[],
 *   remove_rules: string[], suspects: (CellValue | {rule: string})[], undecided: CellValue[],
 *   add: CellValue[], redundant: CellValue[], redundant_rules: string[], possible: Marks}} Explanation
 */

/** More buttons than this would bury the words. */
const MOST_OFFERED = 2;

/** @param {Explanation} report @returns {Result} */
export function explanation(report) {
  if (report.status === "none") return contradiction(report);
  return report.status === "multiple" ? ambiguity(report) : spareParts(report);
}

/** @param {Explanation} report @returns {Result} */
function contradiction({ conflict, conflict_rules, remove, remove_rules, suspects, message }) {
  const clues = latestFirst(suspects.filter((suspect) => "row" in suspect));
  const rules = suspects.filter((suspect) => "rule" in suspect).map(({ rule }) => rule);
  const all = listed(conflict, conflict_rules);
  const cure = listed(clues, rules, "disjunction") || listed(remove, remove_rules);
  const offered = setting("mode") === "set" ? clues.slice(0, MOST_OFFERED) : [];
  return {
    heading: "No solution",
    tone: "bad",
    lines: [
      cure ? `To mend it, remove ${cure}.` : null,
      all ? `These cannot all hold: ${all}.` : null,
      message?.replace(/^no solution: /, ""),
    ],
    scene: { marked: conflict, wrong: suspects.length > 0 ? clues : remove },
    actions: Object.fromEntries(
      offered.map((clue) => [`Erase ${nameOf(clue)}`, () => erase(clue)]),
    ),
  };
}

/** The clue that was typed last is the likeliest to be wrong. @param {CellValue[]} clues */
function latestFirst(clues) {
  const earlier = earlierGames();
  /** @param {CellValue} clue */
  const age = (clue) =>
    earlier.filter(({ puzzle }) => at(puzzle.puzzle, clue) === clue.value).length;
  return clues.toSorted((one, other) => age(one) - age(other));
}

/** @param {CellValue} clue */
function erase(clue) {
  editPuzzle({ puzzle: withValues(game().puzzle.puzzle, [{ ...clue, value: 0 }]) });
}

/** @param {Explanation} report @returns {Result} */
function ambiguity({ undecided, add, possible, message }) {
  const lines = [
    `The solutions differ in the ${counted(undecided.length, "marked cell")}.`,
    add.length > 0 && `To leave one, add ${listed(add)}.`,
    message,
  ];
  return { heading: SEVERAL, lines, scene: { marked: undecided, marks: possible, pattern: add } };
}

/** @param {Explanation} report @returns {Result} */
function spareParts({ redundant, redundant_rules, message }) {
  const lines = [
    redundant.length > 0
      ? "Any one of the marked clues could go, and it would still have one."
      : !message && "Every clue is needed.",
    redundant_rules.length > 0 &&
      `It could do without ${listed([], redundant_rules, "disjunction")}.`,
    message,
  ];
  return { heading: "Exactly one solution", tone: "good", lines, scene: { marked: redundant } };
}
