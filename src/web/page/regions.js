// Draws the regions of a jigsaw in place of its boxes. A cell that is in none has null.

/** @import {Puzzle} from "./api.js" */
/** @import {Cell} from "./grid.js" */
import { areAdjacent, at, cellsOf, includes, mapCells, oneTo, sizeOf } from "./grid.js";

/**
 * The regions that the new one cuts into lose all their cells. The first takes the place of all the
 * boxes, because those that it leaves whole would often make a half-drawn jigsaw impossible.
 * @param {Puzzle} puzzle @param {Cell[]} cells @returns {Puzzle}
 */
export function withRegion(puzzle, cells) {
  const rest = cleared(puzzle.regions ?? mapCells(puzzle.puzzle, () => null), cells);
  const free = oneTo(sizeOf(puzzle)).filter((label) => !rest.flat().includes(label));
  const loose = cellsOf(puzzle).filter((cell) => !at(rest, cell) && !includes(cells, cell));
  // Whatever is left is the last region, if it could be one.
  const last = loose.length === sizeOf(puzzle) && isInOnePiece(loose) ? free[1] : null;
  const regions = mapCells(rest, (cell) =>
    includes(cells, cell) ? free[0] : (at(rest, cell) ?? last),
  );
  return { ...puzzle, regions };
}

/** With the last region gone, the boxes come back. @param {Puzzle} puzzle @param {Cell[]} cells @returns {Puzzle} */
export function withoutRegionsAt(puzzle, cells) {
  const regions = cleared(puzzle.regions ?? [], cells);
  return { ...puzzle, regions: regions.flat().some(Boolean) ? regions : undefined };
}

/** @param {Cell[]} cells */
function isInOnePiece(cells) {
  const reached = cells.slice(0, 1);
  // The loop goes on through the cells that it adds.
  for (const cell of reached)
    reached.push(...cells.filter((next) => areAdjacent(cell, next) && !includes(reached, next)));
  return reached.length === cells.length;
}

/** @param {(number | null)[][]} regions @param {Cell[]} cells */
function cleared(regions, cells) {
  const labels = new Set(cells.map((cell) => at(regions, cell)));
  return regions.map((row) => row.map((label) => (labels.has(label) ? null : label)));
}
