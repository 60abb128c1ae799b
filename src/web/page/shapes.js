// Adds cages, regions, lines and dots to a puzzle, and removes them.

/** @import {Puzzle} from "./api.js" */
/** @import {Cell} from "./grid.js" */
import { at, cellsOf, includes, mapCells, nameOf, oneTo, sizeOf } from "./grid.js";

/** A puzzle, or why the cells will not do. @typedef {(puzzle: Puzzle, cells: Cell[], sum: string) => Puzzle | string} Edit */

/** @type {Record<string, Edit>} */
export const EDITS = {
  cage(puzzle, cells, sum) {
    if (!/^\d*$/.test(sum)) return "A cage’s sum is a whole number. Leave it empty for none.";
    if (cells.length > sizeOf(puzzle)) return `A cage has at most ${sizeOf(puzzle)} cells.`;
    const entry = { cells: names(cells), value: sum || undefined };
    return withEntry(withoutEntries(puzzle, cells, ["killercage"]), "killercage", entry);
  },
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
  remove(puzzle, cells) {
    const rest = withoutEntries(puzzle, cells, Object.keys(puzzle.rules ?? {}));
    if (JSON.stringify(rest.rules) !== JSON.stringify(puzzle.rules)) return rest;
    if (!puzzle.regions) return "The selected cells have no cage, line, dot or drawn region.";
    const regions = withoutRegions(puzzle.regions, cells);
    // Where only whole boxes are left, the others come back too.
    const boxes = boxesOf(puzzle).flat();
    const labels = regions.flat();
    const isPlain = labels.every(
      (label, place) => !label || boxes[place] === boxes[labels.indexOf(label)],
    );
    return { ...puzzle, regions: isPlain ? undefined : regions };
  },
};

/** @param {Cell[]} cells */
function names(cells) {
  return cells.map((cell) => nameOf(cell).toUpperCase());
}

/** Rows apart, and columns apart. @param {Cell} a @param {Cell} b */
function gaps(a, b) {
  return [Math.abs(a.row - b.row), Math.abs(a.column - b.column)];
}

/** @param {Cell[]} cells */
function lineFault(cells) {
  const touches = cells
    .slice(1)
    .every((cell, index) => Math.max(...gaps(cell, cells[index])) === 1);
  if (cells.length > 1 && touches) return undefined;
  return "Select the line’s cells in order, from its bulb. Each must touch the one before.";
}

/** @param {Puzzle} puzzle @param {Cell[]} cells @param {string} key */
function withDot(puzzle, cells, key) {
  if (cells.length !== 2 || gaps(cells[0], cells[1]).toSorted().join() !== "0,1")
    return "Select two cells that share an edge.";
  const rest = withoutEntries(puzzle, cells, ["difference", "ratio"], "every");
  return withEntry(rest, key, { cells: names(cells) });
}

/** @param {Puzzle} puzzle @param {string} key @param {object} entry @returns {Puzzle} */
function withEntry(puzzle, key, entry) {
  const others = puzzle.rules?.[key];
  const entries = [...(Array.isArray(others) ? others : []), entry];
  return { ...puzzle, rules: { ...puzzle.rules, [key]: entries } };
}

/**
 * Drops the entries of these keys that are on some, or on every one, of the cells.
 * @param {Puzzle} puzzle @param {Cell[]} cells @param {string[]} keys
 * @param {"some" | "every"} quantifier @returns {Puzzle}
 */
function withoutEntries(puzzle, cells, keys, quantifier = "some") {
  /** @param {unknown} entry */
  const stays = (entry) =>
    !names(cells)[quantifier]((name) => JSON.stringify(entry).includes(`"${name}"`));
  const kept = Object.entries(puzzle.rules ?? {}).flatMap(([key, entries]) => {
    if (!Array.isArray(entries) || !keys.includes(key)) return [[key, entries]];
    return entries.some(stays) ? [[key, entries.filter(stays)]] : [];
  });
  return { ...puzzle, rules: kept.length > 0 ? Object.fromEntries(kept) : undefined };
}

/** The regions that the new one cuts into lose all their cells. @param {Puzzle} puzzle @param {Cell[]} cells */
function withRegion(puzzle, cells) {
  const rest = withoutRegions(puzzle.regions ?? boxesOf(puzzle), cells);
  const free = oneTo(sizeOf(puzzle)).filter((label) => !rest.flat().includes(label));
  const loose = cellsOf(puzzle).filter((cell) => !at(rest, cell) && !includes(cells, cell));
  // The last region is whatever is left.
  const last = loose.length === sizeOf(puzzle) ? free[1] : null;
  const regions = mapCells(rest, (cell) =>
    includes(cells, cell) ? free[0] : (at(rest, cell) ?? last),
  );
  return { ...puzzle, regions };
}

/** @param {(number | null)[][]} regions @param {Cell[]} cells */
function withoutRegions(regions, cells) {
  const labels = new Set(cells.map((cell) => at(regions, cell)));
  return regions.map((row) => row.map((label) => (labels.has(label) ? null : label)));
}

/** Each cell's box, from 1. @param {Puzzle} puzzle */
function boxesOf({ puzzle, box: [rows, columns] }) {
  return mapCells(
    puzzle,
    ({ row, column }) => (Math.ceil(row / rows) - 1) * rows + Math.ceil(column / columns),
  );
}
