// The page's one state: the puzzle, what the user has done with it, and the history of both.
// Only `open`, `change`, `undo` and `redo` alter it, and everything on the page follows from that.

/** @import {Puzzle} from "./api.js" */
/** @import {Cell, CellValue, Grid, Marks} from "./grid.js" */
import { at, cellsOf, countFilled, emptyGrid, mapCells } from "./grid.js";

/** @typedef {CellValue & {to: number}} Branch A variable that is fixed to 1 or to 0. */
/** @typedef {{lines: string[], actions?: Record<string, () => void>}} Notice */
/**
 * @typedef {object} Game Never changed in place, so undo is a list of them.
 * @property {Puzzle} puzzle
 * @property {Grid} entries
 * @property {Marks} marks The player's pencil marks.
 * @property {Cell[]} doubts The cells of a picture that are still to be checked.
 * @property {Branch[]} branches
 * @property {number} [opening] The same for all the games that come from opening one puzzle.
 * @property {string} [picture] What the puzzle was read from, as a JPEG in base 64.
 * @property {Notice} [notice] What was doubtful in reading the puzzle.
 * @property {string} [grade] A new puzzle's difficulty and rating.
 * @property {boolean} [isExample]
 */

/** @type {Game[]} */
const history = [];
/** @type {Game[]} */
let undone = [];
let openings = 0;
/** @type {((remark: string) => void)[]} */
const listeners = [];
/** An empty grid stands in until the first puzzle has come. */
const BEFORE_LOADING = newGame({ puzzle: emptyGrid(9), box: [3, 3] });

/** @param {Puzzle} puzzle @returns {Game} */
export function newGame(puzzle) {
  const entries = mapCells(puzzle.puzzle, () => 0);
  return { puzzle, entries, marks: mapCells(entries, () => []), doubts: [], branches: [] };
}

export function game() {
  return history.at(-1) ?? BEFORE_LOADING;
}

export function isLoaded() {
  return history.length > 0;
}

/** `remark` tells the user what the change took away. @param {(remark: string) => void} listener */
export function onChange(listener) {
  listeners.push(listener);
}

function announce(remark = "") {
  for (const listener of listeners) listener(remark);
}

/** Puts another puzzle on the page. @param {Game} next */
export function open(next) {
  // An example that was only looked at is not worth going back to.
  if (game().isExample && !isUnderWay() && !earlierGames().length) history.pop();
  openings += 1;
  history.push({ ...next, opening: openings });
  undone = [];
  announce(canUndo() ? "Undo brings back the puzzle that was here." : "");
}

/** Does nothing until a puzzle has loaded. @param {Partial<Game>} changes */
export function change(changes, remark = "") {
  const next = { ...game(), ...changes };
  if (!isLoaded() || JSON.stringify(next) === JSON.stringify(game())) return;
  history.push(next);
  undone = [];
  announce(remark);
}

/**
 * Changes the clues or the rules, and drops whatever was true only of the old ones.
 * @param {Partial<Puzzle>} edits @param {Partial<Game>} changes
 */
export function editPuzzle(edits, changes = {}, remark = "") {
  const { puzzle, isExample } = game();
  const edited = { ...puzzle, ...edits };
  if (JSON.stringify(edited) === JSON.stringify(puzzle))
    return change({ ...changes, notice: changes.doubts?.length ? game().notice : undefined });
  const outdated = { branches: [], notice: undefined, grade: undefined, isExample: undefined };
  const title = isExample ? undefined : puzzle.title;
  change({ puzzle: { ...edited, title }, ...outdated, ...changes }, remark);
}

/** The games that led to this one since its puzzle was opened, the latest first. */
export function earlierGames() {
  const own = history.filter(({ opening }) => opening === game().opening);
  return own.slice(0, -1).toReversed();
}

export function canUndo() {
  return history.length > 1;
}

export function canRedo() {
  return undone.length > 0;
}

export function undo() {
  if (!canUndo()) return;
  const leavesPuzzle = earlierGames().length === 0;
  undone.push(...history.splice(-1));
  announce(leavesPuzzle ? "This is your earlier puzzle. Redo returns to the later one." : "");
}

export function redo() {
  if (!canRedo()) return;
  history.push(...undone.splice(-1));
  announce();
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
