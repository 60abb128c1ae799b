// The ways that a user hands the page a puzzle: typing, pasting, dropping, a file and the camera.

import { byId, onClick } from "./dom.js";
import { isLoaded } from "./game.js";
import { load } from "./loading.js";
import { solve } from "./solve.js";
import { hasNewText, text } from "./textbox.js";

export function setUpInputs() {
  onClick("solve", loadAndSolve);
  onClick("load", () => void load(text()));
  setUpPasting();
  setUpFiles();
}

/** Text that was just typed is the puzzle that is meant. */
async function loadAndSolve() {
  const hasPuzzle = hasNewText() ? await load(text()) : isLoaded();
  if (hasPuzzle) solve();
}

function setUpPasting() {
  document.addEventListener("paste", (event) => {
    // Pasting into a field edits it, unless that is the empty text box.
    const field = event.target instanceof Element && event.target.closest("textarea, [type=text]");
    if (field && (field.id !== "paste" || text().trim())) return;
    // A spreadsheet copies its cells both as text and as a picture.
    const pasted = event.clipboardData?.getData("text/plain") || event.clipboardData?.files[0];
    event.preventDefault();
    if (pasted) void load(pasted);
  });
  // Enter ends a puzzle on one line, but only a row of one that has more to come.
  byId("paste").addEventListener("keydown", (event) => {
    const isWhole = event.ctrlKey || event.metaKey || /^\S{81,}$/.test(text());
    if (event.key !== "Enter" || !isWhole) return;
    event.preventDefault();
    void load(text());
  });
}

function setUpFiles() {
  // A desktop browser would only open a file with it.
  byId("camera").hidden = navigator.maxTouchPoints === 0;
  for (const name of ["open", "camera"]) {
    const picker = byId(`${name}-file`, HTMLInputElement);
    onClick(name, () => picker.click());
    picker.addEventListener("change", () => {
      if (picker.files?.[0]) void load(picker.files[0]);
      picker.value = "";
    });
  }
  document.addEventListener("dragover", (event) => {
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    document.body.classList.remove("dropping");
    const dropped = event.dataTransfer?.files[0] ?? event.dataTransfer?.getData("text/plain");
    if (dropped) void load(dropped);
  });
}
