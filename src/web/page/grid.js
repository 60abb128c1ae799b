// Grids and cells, as the API's JSON has them.

/** @import {Puzzle} from "./api.js" */

/** @typedef {number[][]} Grid Rows of values, with 0 for a hole. */
/** @typedef {number[][][]} Marks For each cell, a list of values. */
/** @typedef {{row: number, column: number}} Cell Counted from 1. */
/** @typedef {Cell & {value: number}} CellValue */

const SYMBOLS = ".123456789ABCDEFGHIJKLMNOP";

/** @param {number} last */
export function oneTo(last) {
  return Array.from({ length: last }, (_, index) => index + 1);
}

/** @param {number} size @returns {Grid} */
export function emptyGrid(size) {
  return oneTo(size).map(() => oneTo(size).fill(0));
}

/**
 * Rows of the same shape as `rows`.
 * @template T @param {unknown[][]} rows @param {(cell: Cell) => T} valueOf
 */
export function mapCells(rows, valueOf) {
  return rows.map((row, y) => row.map((_, x) => valueOf({ row: y + 1, column: x + 1 })));
}

/** @template T @param {T[][] | null | undefined} rows @param {Cell} cell */
export function at(rows, { row, column }) {
  return rows?.[row - 1]?.[column - 1];
}

/** The largest value. @param {Puzzle} puzzle */
export function sizeOf({ box }) {
  return box[0] * box[1];
}

/** In reading order, without the gaps between overlapping grids. @param {Puzzle} puzzle */
export function cellsOf(puzzle) {
  const { grids = [{ row: 1, column: 1 }] } = puzzle;
  /** @param {number} offset */
  const isInside = (offset) => offset >= 0 && offset < sizeOf(puzzle);
  return mapCells(puzzle.puzzle, (cell) => cell)
    .flat()
    .filter(({ row, column }) =>
      grids.some((corner) => isInside(row - corner.row) && isInside(column - corner.column)),
    );
}

/** @param {Cell} a @param {Cell} b */
export function isSame(a, b) {
  return a.row === b.row && a.column === b.column;
}

/** Whether they share an edge. @param {Cell} a @param {Cell} b */
export function areAdjacent(a, b) {
  return Math.abs(a.row - b.row) + Math.abs(a.column - b.column) === 1;
}

/** @param {Cell[]} cells @param {Cell} cell */
export function includes(cells, cell) {
  return cells.some((other) => isSame(other, cell));
}

/** @param {Grid} grid @param {CellValue[]} changes */
export function withValues(grid, changes) {
  const changed = grid.map((row) => [...row]);
  for (const { row, column, value } of changes) changed[row - 1][column - 1] = value;
  return changed;
}

/** @param {Grid} grid */
export function countFilled(grid) {
  return grid.flat().filter(Boolean).length;
}

/** @param {Cell} cell */
export function nameOf({ row, column }) {
  return `r${row}c${column}`;
}

/** As a rule in JSON names it, such as R1C2. @param {Cell} cell */
export function nameInRule(cell) {
  return nameOf(cell).toUpperCase();
}

/** One character for each. @param {number[]} values */
export function toSymbols(values) {
  return values.map((value) => SYMBOLS[value]).join("");
}

/** What is not a value of this size is 0. @param {string} text @param {number} size */
export function fromSymbols(text, size) {
  return Array.from(text, (symbol) => Math.max(0, SYMBOLS.slice(0, size + 1).indexOf(symbol)));
}
