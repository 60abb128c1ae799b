// Moving and typing in the grid by keyboard.

/** @import {Cell} from "./grid.js" */
import { focusCursor } from "./board.js";
import { byId } from "./dom.js";
import { startSum } from "./draw.js";
import { game, isLoaded, redo, undo } from "./game.js";
import { at, cellsOf } from "./grid.js";
import { isSelectingSeveral } from "./pointer.js";
import { cursor, moveTo, selected } from "./selection.js";
import { advance, setValue } from "./set.js";
import { choose, setting } from "./settings.js";
import { fill, typeDigit } from "./typing.js";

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

/** Whether the focus was last moved with Tab, and not by a click. */
let isTabbing = false;

export function setUpKeys() {
  byId("cells").addEventListener("keydown", (event) => {
    if (!event.altKey && (move(event) || type(event))) event.preventDefault();
  });
  document.addEventListener("keydown", undoOrRedo);
  document.addEventListener("keydown", passToGrid);
  document.addEventListener("keydown", ({ key }) => (isTabbing ||= key === "Tab"));
  document.addEventListener("pointerdown", () => (isTabbing = false));
}

/** @param {KeyboardEvent} event */
function undoOrRedo(event) {
  const isInText = event.target instanceof Element && event.target.matches("textarea, [type=text]");
  const key = (event.ctrlKey || event.metaKey) && !isInText && event.key.toLowerCase();
  if (key !== "z" && key !== "y") return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) redo();
  else undo();
}

/** After pressing a button, one can go on in the grid without first clicking a cell. @param {KeyboardEvent} event */
function passToGrid(event) {
  const { target, key, altKey } = event;
  if (!isLoaded() || !(target instanceof Element) || altKey || key === " ") return;
  if (target.matches("textarea, select, [type=text], .cell")) return;
  // Somebody who has no mouse needs the arrows to work a switch, or to scroll a box.
  const keepsArrows = isTabbing && target.matches("[type=radio], [tabindex]");
  const isUsed = key.startsWith("Arrow") ? !keepsArrows && move(event) : type(event);
  if (!isUsed) return;
  event.preventDefault();
  if (!document.activeElement?.matches("[type=text]")) focusCursor();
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
function type({ key, code, shiftKey, ctrlKey, metaKey }) {
  const mode = setting("mode");
  if (ctrlKey || metaKey || mode === "model") return false;
  // Some keyboards need Shift for a digit, and there it cannot also mean a pencil mark.
  const shifted = shiftKey && /^Digit\d$/.test(code) && !/^\d$/.test(key);
  if (shifted && mode === "play") typeDigit(Number(code.at(-1)), true);
  else if (key === " " && mode === "play")
    choose("typing", setting("typing") === "pencil" ? "digit" : "pencil");
  else if (key === "Backspace" && mode === "set") eraseBackwards();
  else if (key === "Delete" && mode === "set") setValue(0);
  else if ([" ", ".", "Backspace", "Delete"].includes(key)) fill(0);
  else if (/^\d$/.test(key) && mode === "set" && selected().length > 1) startSum(key);
  else if (/^[\da-p]$/i.test(key)) typeDigit(Number.parseInt(key, 36), shiftKey && /\D/.test(key));
  else return false;
  return true;
}

function eraseBackwards() {
  if (!at(game().puzzle.puzzle, cursor())) advance(-1);
  setValue(0);
}
