// Moving and typing in the grid, by keyboard or on the pad below it.

/** @import {Cell} from "./grid.js" */
import { focusCursor } from "./board.js";
import { button, byId, onClick } from "./dom.js";
import { game, redo, undo } from "./game.js";
import { cellsOf, nameOf, oneTo, sizeOf } from "./grid.js";
import { playValue, togglePencil } from "./play.js";
import { isSelectingSeveral } from "./pointer.js";
import { cursor, moveTo, selected } from "./selection.js";
import { advance, setValue, startSum } from "./set.js";
import { setting } from "./settings.js";

/** Which cells lie in a key's direction. @type {Record<string, ((from: Cell, to: Cell) => boolean) | undefined>} */
const DIRECTIONS = {
  ArrowUp: (from, to) => to.column === from.column && to.row < from.row,
  ArrowDown: (from, to) => to.column === from.column && to.row > from.row,
  ArrowLeft: (from, to) => to.row === from.row && to.column < from.column,
  ArrowRight: (from, to) => to.row === from.row && to.column > from.column,
  Home: (from, to) => to.row === from.row,
  End: (from, to) => to.row === from.row,
};
/** These keys go to the last such cell in reading order, and the others to the first. */
const TO_THE_LAST = new Set(["ArrowUp", "ArrowLeft", "End"]);
/** A second digit this soon after the first makes one number with it, as in 12. */
const SECOND_DIGIT_MS = 800;
/** More keys than this on a line are too narrow for a finger. */
const MOST_KEYS_ACROSS = 10;

/** The last digit typed, and the game before it. */
let previous = { cell: "", value: 0, time: 0, before: game() };

export function setUpKeys() {
  byId("cells").addEventListener("keydown", (event) => {
    if (!event.altKey && (move(event) || type(event))) event.preventDefault();
  });
  document.addEventListener("keydown", (event) => {
    const isInText =
      event.target instanceof Element && event.target.matches("textarea, [type=text]");
    const key = (event.ctrlKey || event.metaKey) && !isInText && event.key.toLowerCase();
    if (key !== "z" && key !== "y") return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) redo();
    else undo();
  });
  // After pressing a button, one can go on typing without first clicking the cell again.
  document.addEventListener("keydown", (event) => {
    const isTaken =
      event.target instanceof Element &&
      event.target.matches("textarea, select, [type=text], .cell");
    if (isTaken || event.key === " " || event.altKey || !type(event)) return;
    event.preventDefault();
    if (!document.activeElement?.matches("[type=text]")) focusCursor();
  });
  onClick("erase", () => fill(0));
}

export function updatePad() {
  const [pad, size] = [byId("pad"), sizeOf(game().puzzle)];
  if (pad.children.length === size) return;
  pad.replaceChildren(...oneTo(size).map((value) => button(String(value), () => fill(value))));
  pad.style.setProperty("--keys", String(Math.ceil(size / Math.ceil(size / MOST_KEYS_ACROSS))));
}

/** Whether the key moved the cursor or changed the selection. @param {KeyboardEvent} event */
function move({ key, shiftKey, ctrlKey, metaKey }) {
  const liesThatWay = DIRECTIONS[key];
  if (key === "Enter") moveTo(cursor(), "toggle");
  else if (key === "Escape") moveTo(cursor());
  else if (!liesThatWay) return false;
  else {
    const cells = cellsOf(game().puzzle).filter((cell) => liesThatWay(cursor(), cell));
    const target = cells.at(TO_THE_LAST.has(key) ? -1 : 0) ?? cursor();
    const keeps = ctrlKey || metaKey || isSelectingSeveral();
    moveTo(target, shiftKey ? "add" : keeps ? "keep" : "replace");
  }
  return true;
}

/** Whether the key wrote or erased something. @param {KeyboardEvent} event */
function type({ key, code, shiftKey, ctrlKey, metaKey, timeStamp }) {
  const mode = setting("mode");
  if (ctrlKey || metaKey || mode === "model") return false;
  // Some keyboards need Shift for a digit, and there it cannot also mean a pencil mark.
  const shifted = shiftKey && /^Digit\d$/.test(code) && !/^\d$/.test(key);
  if (shifted && mode === "play") typeDigit(Number(code.at(-1)), timeStamp, true);
  else if (key === " " && mode === "play") togglePencil();
  else if (key === "Backspace" && mode === "set") eraseBackwards();
  else if (key === "Delete" && mode === "set") setValue(0);
  else if ([" ", ".", "Backspace", "Delete"].includes(key)) fill(0);
  else if (/^\d$/.test(key) && mode === "set" && selected().length > 1) startSum(key);
  else if (/^[\da-p]$/i.test(key))
    typeDigit(Number.parseInt(key, 36), timeStamp, shiftKey && /\D/.test(key));
  else return false;
  return true;
}

function eraseBackwards() {
  if (!game().puzzle.puzzle[cursor().row - 1][cursor().column - 1]) advance(-1);
  setValue(0);
}

/** @param {number} digit A to P count from 10. @param {number} time @param {boolean} isMark */
function typeDigit(digit, time, isMark) {
  const [cell, size] = [nameOf(cursor()), sizeOf(game().puzzle)];
  const joined = previous.value * 10 + digit;
  const follows = previous.cell === cell && time - previous.time < SECOND_DIGIT_MS;
  const isSecond = follows && previous.value > 0 && digit < 10 && joined <= size;
  const value = isSecond ? joined : digit;
  // The first digit was not meant as a value of its own.
  if (isSecond && game() !== previous.before) undo();
  previous = { cell, value, time, before: game() };
  if (value > size) return;
  if (isMark && setting("mode") === "play") playValue(value, true);
  else fill(value, value === 0 || value * 10 > size);
}

/** @param {number} value @param {boolean} isWhole False if a second digit may follow. */
function fill(value, isWhole = true) {
  if (setting("mode") === "play") return playValue(value, setting("typing") === "pencil");
  const wasInDoubt = setValue(value);
  if (isWhole && !wasInDoubt) advance(1);
  if (document.activeElement === document.body) focusCursor();
}
