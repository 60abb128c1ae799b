// Enlarges the board within its frame, and keeps what matters in view there.

/** @import {Cell} from "./grid.js" */
import { currentScene } from "./board.js";
import { byId, onClick } from "./dom.js";
import { game } from "./game.js";
import { nameOf } from "./grid.js";
import { onResult } from "./result.js";
import { cursor } from "./selection.js";

/** Zooming goes on until about this many cells are in view. */
const CELLS_IN_VIEW = 7;
/** In a smaller cell, several pencil marks cannot be read. In pixels. */
const SMALLEST_FOR_MARKS = 30;

const frame = byId("frame");
let zoom = 1;

export function setUpZoom() {
  onClick("zoom", () => zoomTo(zoom < mostZoom() ? zoom + 1 : 1));
  onResult(() => {
    const { marked, named, wrong, target, weights } = currentScene();
    // A relaxation marks its old branches, and the user is looking for the next.
    const cells = weights ? [] : [wrong, marked, named, target].find((list) => list?.length);
    if (cells?.length) centre(cells);
  });
}

/** @param {number} level */
export function zoomTo(level) {
  zoom = level;
  byId("zoom").textContent = zoom < mostZoom() ? "Zoom in" : "Zoom out";
  frame.style.setProperty("--zoom", String(zoom));
  frame.classList.toggle("zoomed", zoom > 1);
  centre([cursor()]);
}

/** Zooms in if the cells are too small for their pencil marks. */
export function zoomToRead() {
  const side = frame.clientWidth / game().entries[0].length;
  const needed = Math.min(mostZoom(), Math.ceil(SMALLEST_FOR_MARKS / side));
  if (needed > zoom) zoomTo(needed);
}

function mostZoom() {
  return Math.max(2, Math.round(game().entries[0].length / CELLS_IN_VIEW));
}

/** Scrolls the frame, and not the page, to the middle of some cells. @param {Cell[]} cells */
function centre(cells) {
  const boxes = cells.flatMap(
    (cell) => document.getElementById(nameOf(cell))?.getBoundingClientRect() ?? [],
  );
  if (zoom === 1 || boxes.length === 0) return;
  const view = frame.getBoundingClientRect();
  /** @param {(box: DOMRect) => number} middle */
  const offset = (middle) =>
    boxes.reduce((sum, box) => sum + middle(box), 0) / boxes.length - middle(view);
  frame.scrollBy(
    offset((box) => box.x + box.width / 2),
    offset((box) => box.y + box.height / 2),
  );
}
