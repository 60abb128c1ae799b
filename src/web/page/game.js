// The puzzle on the page, what the user has done with it, and the history of both.

/** @import {Puzzle} from "./api.js" */
/** @import {Cell, CellValue, Grid, Marks} from "./grid.js" */
import { at, cellsOf, countFilled, emptyGrid, mapCells } from "./grid.js";

/** @typedef {CellValue & {to: number}} Branch A variable that is fixed to 1 or to 0. */
/**
 * @typedef {object} Game Never changed in place, so undo is a list of them.
 * @property {Puzzle} puzzle
 * @property {string[]} rules The whole-grid rules that were added on the page.
 * @property {Grid} entries
 * @property {Marks} marks The player's pencil marks.
 * @property {Cell[]} doubts The cells of a picture that are still to be checked.
 * @property {Branch[]} branches
 */

/** @type {Game[]} */
const history = [];
/** @type {Game[]} */
let undone = [];
/** @type {(() => void)[]} */
const listeners = [];
/** An empty grid stands in until the first puzzle has come. */
const BEFORE_LOADING = newGame({ puzzle: emptyGrid(9), box: [3, 3] });

/** @param {Puzzle} puzzle @param {string[]} rules @returns {Game} */
export function newGame(puzzle, rules = []) {
  const entries = mapCells(puzzle.puzzle, () => 0);
  return { puzzle, rules, entries, marks: mapCells(entries, () => []), doubts: [], branches: [] };
}

export function game() {
  return history.at(-1) ?? BEFORE_LOADING;
}

/** @param {() => void} listener */
export function onChange(listener) {
  listeners.push(listener);
}

/** Shows the game again, in place of whatever answer is on the page. */
export function refresh() {
  for (const listener of listeners) listener();
}

/** @param {Partial<Game>} changes */
export function change(changes) {
  const next = { ...game(), ...changes };
  if (history.length === 0 || JSON.stringify(next) !== JSON.stringify(game())) {
    history.push(next);
    undone = [];
  }
  refresh();
}

export function canUndo() {
  return history.length > 1;
}

export function canRedo() {
  return undone.length > 0;
}

export function undo() {
  if (canUndo()) undone.push(...history.splice(-1));
  refresh();
}

export function redo() {
  history.push(...undone.splice(-1));
  refresh();
}

/** The clues and the entries together. */
export function filled() {
  const { puzzle, entries } = game();
  return mapCells(entries, (cell) => at(puzzle.puzzle, cell) || at(entries, cell) || 0);
}

export function emptyCells() {
  const grid = filled();
  return cellsOf(game().puzzle).filter((cell) => !at(grid, cell));
}

/** Whether the player has begun, and so has something to spoil. */
export function isUnderWay() {
  return countFilled(game().entries) + game().marks.flat(2).length > 0;
}
