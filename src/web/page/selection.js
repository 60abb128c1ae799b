// The cursor, and the selected cells in the order in which they were taken.

/** @import {Cell} from "./grid.js" */
import { includes, isSame } from "./grid.js";

/** @type {Cell} */
let current = { row: 1, column: 1 };
let cells = [current];
/** @type {(() => void)[]} */
const listeners = [];

export function cursor() {
  return current;
}

export function selected() {
  return cells;
}

/** @param {() => void} listener */
export function onSelect(listener) {
  listeners.push(listener);
}

/**
 * Moves the cursor. `how` says what becomes of the selection.
 * @param {Cell} target @param {"replace" | "add" | "toggle" | "keep"} how
 */
export function moveTo({ row, column }, how = "replace") {
  const cell = (current = { row, column });
  const isIn = includes(cells, cell);
  if (how === "replace") cells = [cell];
  else if (how !== "keep" && !isIn) cells = [...cells, cell];
  else if (how === "toggle") cells = cells.filter((other) => !isSame(other, cell));
  for (const listener of listeners) listener();
}

export function selectNone() {
  cells = [];
  moveTo(current, "keep");
}
