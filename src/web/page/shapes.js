// Adds cages, regions, lines and dots to a puzzle.

/** @import {Puzzle} from "./api.js" */
/** @import {Cell} from "./grid.js" */
import { areAdjacent, includes, nameInRule, sizeOf } from "./grid.js";
import { withRegion } from "./regions.js";
import { rulesOf, withoutRules, withRules, withValue } from "./rules.js";

/** A puzzle, or why the cells will not do. @typedef {(puzzle: Puzzle, cells: Cell[], sum: string) => Puzzle | string} Edit */

/** @type {Record<string, Edit>} */
export const EDITS = {
  cage: withCage,
  region(puzzle, cells) {
    if (cells.length !== sizeOf(puzzle))
      return `Select all ${sizeOf(puzzle)} cells of the region. You have ${cells.length}.`;
    return withRegion(puzzle, cells);
  },
  thermometer: (puzzle, cells) =>
    lineFault(cells) ?? withEntry(puzzle, "thermometer", { lines: [names(cells)] }),
  arrow: (puzzle, cells) =>
    lineFault(cells) ??
    withEntry(puzzle, "arrow", { cells: names(cells).slice(0, 1), lines: [names(cells)] }),
  "white-dot": (puzzle, cells) => withDot(puzzle, cells, "difference"),
  "black-dot": (puzzle, cells) => withDot(puzzle, cells, "ratio"),
};

/** One cell of a cage stands for that cage, which gets the new sum. @type {Edit} */
function withCage(puzzle, cells, sum) {
  if (!/^\d{0,3}$/.test(sum))
    return "A cage’s sum is a whole number below 1,000. Leave it empty for none.";
  if (cells.length > sizeOf(puzzle)) return `A cage has at most ${sizeOf(puzzle)} cells.`;
  if (cells.length === 1 && !sum) return "Select the cage’s cells, or type its sum.";
  const under = rulesOf(puzzle).filter(
    (rule) => rule.key === "killercage" && cells.some((cell) => includes(rule.cells, cell)),
  );
  if (cells.length === 1 && under.length > 0) return withValue(puzzle, under[0], sum);
  const entry = { cells: names(cells), value: sum || undefined };
  return withEntry(withoutRules(puzzle, under), "killercage", entry);
}

/** @param {Cell[]} cells */
function names(cells) {
  return cells.map(nameInRule);
}

/** @param {Cell[]} cells */
function lineFault(cells) {
  const touches = cells.slice(1).every(({ row, column }, index) => {
    const before = cells[index];
    return Math.max(Math.abs(row - before.row), Math.abs(column - before.column)) === 1;
  });
  if (cells.length > 1 && touches) return undefined;
  return "Select the line’s cells in order, from its bulb. Each must touch the one before.";
}

/** @param {Puzzle} puzzle @param {Cell[]} cells @param {string} key */
function withDot(puzzle, cells, key) {
  if (cells.length !== 2 || !areAdjacent(cells[0], cells[1]))
    return "Select two cells that share an edge.";
  const under = rulesOf(puzzle).filter(
    (rule) =>
      ["difference", "ratio"].includes(rule.key) &&
      cells.every((cell) => includes(rule.cells, cell)),
  );
  return withEntry(withoutRules(puzzle, under), key, { cells: names(cells) });
}

/** @param {Puzzle} puzzle @param {string} key @param {object} entry */
function withEntry(puzzle, key, entry) {
  return withRules(puzzle, [...rulesOf(puzzle), { key, entry }]);
}
