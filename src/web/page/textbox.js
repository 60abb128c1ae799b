// The box for a puzzle's text. What is in it stays until that very text has been read.

import { byId } from "./dom.js";

const KEY = "text";
/** In pixels. A box that is narrower than this gets a shorter placeholder. */
const WIDTH_OF_PLACEHOLDER = 310;

const box = byId("paste", HTMLTextAreaElement);
let isNew = false;

export function setUpTextBox() {
  box.addEventListener("input", () => setText(box.value));
  setText(sessionStorage.getItem(KEY) ?? "");
  isNew = false;
  if (box.clientWidth < WIDTH_OF_PLACEHOLDER) box.placeholder = "Paste a puzzle";
}

export function text() {
  return box.value;
}

/** Whether the text was typed after the puzzle on the page was opened. */
export function hasNewText() {
  return isNew && box.value.trim() !== "";
}

/** A puzzle was opened, from this input or from none. @param {string | Blob} [input] */
export function noteOpening(input) {
  if (input === box.value) setText("");
  isNew = false;
}

/** Keeps text that could not be read, unless the box has other text, and selects its faulty line. @param {string} input @param {number} [line] */
export function keepFaulty(input, line) {
  if (box.value.trim() && box.value !== input) return;
  setText(input);
  if (!line) return;
  const lines = box.value.split("\n");
  const end = lines.slice(0, line).join("\n").length;
  box.focus();
  box.setSelectionRange(end - (lines[line - 1]?.length ?? 0), end);
}

/** The box grows to fit, and a reload keeps it. @param {string} value */
function setText(value) {
  if (box.value !== value) box.value = value;
  box.rows = value.split("\n").length;
  byId("load").hidden = !value.trim();
  isNew = true;
  try {
    sessionStorage.setItem(KEY, value);
  } catch {
    // A text too long for the browser's storage stays in the box all the same.
    sessionStorage.removeItem(KEY);
  }
}
