// The rules for the whole grid, under the names that the command has for them.

/** @import {Puzzle} from "./api.js" */
import { nameInRule, oneTo, sizeOf } from "./grid.js";
import { rulesOf, withoutRules, withRules } from "./rules.js";

/** The keys that each whole-grid rule sets. Windoku has none of its own. @type {Record<string, string[]>} */
const KEYS_OF_GRID_RULES = {
  diagonal: ["diagonal+", "diagonal-"],
  "anti-knight": ["antiknight"],
  "anti-king": ["antiking"],
  "non-consecutive": ["nonconsecutive"],
  disjoint: ["disjointgroups"],
};

/** The names of those that the puzzle has in full. @param {Puzzle} puzzle */
export function gridRulesOf(puzzle) {
  return [...Object.keys(KEYS_OF_GRID_RULES), "windoku"].filter((name) => {
    const wanted = partsOf(name, puzzle).length;
    return wanted > 0 && partsIn(puzzle, name).length >= wanted;
  });
}

/** Overlapping grids can have none. @param {Puzzle} puzzle @param {string} name */
export function withGridRule(puzzle, name) {
  if (puzzle.grids) return puzzle;
  return withRules(puzzle, [...rulesOf(withoutGridRule(puzzle, name)), ...partsOf(name, puzzle)]);
}

/** @param {Puzzle} puzzle @param {string} name */
export function withoutGridRule(puzzle, name) {
  return withoutRules(puzzle, partsIn(puzzle, name));
}

/** The rules that make up a whole-grid rule. @param {string} name @param {Puzzle} puzzle @returns {{key: string, entry: unknown}[]} */
function partsOf(name, puzzle) {
  if (name === "windoku")
    return windows(puzzle).map((cells) => ({ key: "extraregion", entry: { cells } }));
  return (KEYS_OF_GRID_RULES[name] ?? []).map((key) => ({ key, entry: true }));
}

/** Those of them that the puzzle has. @param {Puzzle} puzzle @param {string} name */
function partsIn(puzzle, name) {
  const parts = new Set(partsOf(name, puzzle).map((part) => JSON.stringify(part)));
  return rulesOf(puzzle).filter(({ key, entry }) => parts.has(JSON.stringify({ key, entry })));
}

/** Each has the shape of a box, and one cell lies between it and the edge or the next. @param {Puzzle} puzzle */
function windows(puzzle) {
  const size = sizeOf(puzzle);
  const [rows, columns] = puzzle.box;
  /** @param {number} length */
  const starts = (length) => oneTo(size - length - 1).filter((start) => start % (length + 1) === 1);
  /** @param {number} top @param {number} left */
  const cellsFrom = (top, left) =>
    oneTo(rows).flatMap((down) =>
      oneTo(columns).map((across) => nameInRule({ row: top + down, column: left + across })),
    );
  return starts(rows).flatMap((top) => starts(columns).map((left) => cellsFrom(top, left)));
}
