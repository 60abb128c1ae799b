// What a digit does, from the keyboard or from the pad below the grid.

import { focusCursor } from "./board.js";
import { button, byId, onClick } from "./dom.js";
import { filled, game, undo } from "./game.js";
import { at, oneTo, sizeOf } from "./grid.js";
import { isPencilling, playValue } from "./play.js";
import { cursor, onSelect } from "./selection.js";
import { advance, setValue } from "./set.js";
import { setting } from "./settings.js";

/** A second digit this soon after the first makes one number with it, as in 12. */
const SECOND_DIGIT_MS = 800;
/** More keys than this on a line are too narrow for a finger. */
const MOST_KEYS_ACROSS = 10;

/**
 * A digit that a second may still join, with the game before it and after it.
 * @type {{digit: number, before: object, after: object, timer: ReturnType<typeof setTimeout>} | undefined}
 */
let pending;

export function setUpPad() {
  onClick("erase", () => fill(0));
  onSelect(() => {
    forgetPending();
    showMarksOnPad();
  });
}

export function updatePad() {
  const pad = byId("pad");
  const size = sizeOf(game().puzzle);
  if (pad.children.length !== size) {
    pad.replaceChildren(...oneTo(size).map((value) => button(String(value), () => fill(value))));
    pad.style.setProperty("--keys", String(Math.ceil(size / Math.ceil(size / MOST_KEYS_ACROSS))));
  }
  showMarksOnPad();
}

/** The pad repeats the cursor's pencil marks, which may be small on the grid. */
function showMarksOnPad() {
  const isShown = setting("mode") === "play" && !at(filled(), cursor());
  const marks = (isShown && at(game().marks, cursor())) || [];
  for (const [index, key] of [...byId("pad").children].entries())
    key.classList.toggle("noted", marks.includes(index + 1));
}

/** Writes a whole value, or erases with 0. @param {number} value */
export function fill(value, isMark = isPencilling()) {
  endNumber();
  write(value, isMark, true);
}

/** @param {number} digit A to P count from 10. @param {boolean} isShifted */
export function typeDigit(digit, isShifted) {
  const size = sizeOf(game().puzzle);
  const isMark = setting("mode") === "play" && (isShifted || isPencilling());
  const first = pending?.after === game() ? pending : undefined;
  const joined = 10 * (first?.digit ?? 0) + digit;
  // Marks come in quick runs, so 1 and 4 are two of them. Only a 0 cannot be meant by itself.
  if (first && digit < 10 && joined <= size && (!isMark || digit === 0)) {
    forgetPending();
    if (first.before !== first.after) undo();
    return write(joined, isMark, true);
  }
  if (digit > size) return;
  endNumber();
  const before = game();
  const isWhole = digit === 0 || 10 * digit > size;
  write(digit, isMark, isWhole);
  if (!isWhole)
    pending = { digit, before, after: game(), timer: setTimeout(endNumber, SECOND_DIGIT_MS) };
}

/** The pending digit is a whole value after all, so a setter goes on to the next cell. */
function endNumber() {
  const isWaiting = pending?.after === game();
  forgetPending();
  if (isWaiting && setting("mode") === "set") advance(1);
}

function forgetPending() {
  clearTimeout(pending?.timer);
  pending = undefined;
}

/** @param {number} value @param {boolean} isMark @param {boolean} isWhole False if a second digit may follow. */
function write(value, isMark, isWhole) {
  if (setting("mode") === "play") return playValue(value, isMark);
  const wasInDoubt = setValue(value);
  if (isWhole && !wasInDoubt) advance(1);
  if (document.activeElement === document.body) focusCursor();
}
