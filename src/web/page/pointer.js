// Selecting cells with a mouse or a finger, and zooming in on them.

import { cellAt, focusCursor } from "./board.js";
import { byId, onClick } from "./dom.js";
import { game } from "./game.js";
import { cursor, moveTo, selectNone } from "./selection.js";

/** A drag takes a cell only this near its centre, in cells, so that it can go diagonally. */
const REACH = 0.45;
/** Zooming goes on until about this many cells are in view. */
const CELLS_IN_VIEW = 7;

const [container, frame] = [byId("cells"), byId("frame")];
let zoom = 1;

export function setUpPointer() {
  container.addEventListener("pointerdown", (event) => {
    const cell = cellAt(event)?.cell;
    if (!cell || event.button !== 0) return;
    const adds = event.shiftKey || event.ctrlKey || event.metaKey || isSelectingSeveral();
    moveTo(cell, adds ? "toggle" : "replace");
    container.setPointerCapture(event.pointerId);
    const drag = new AbortController();
    const { signal } = drag;
    let last = cell;
    /** @param {PointerEvent} move */
    const extend = (move) => {
      const found = cellAt(move);
      if (found && found.cell !== last && found.distance < REACH)
        moveTo((last = found.cell), "add");
    };
    container.addEventListener("pointermove", extend, { signal });
    container.addEventListener("lostpointercapture", () => drag.abort(), { signal });
    focusCursor({ preventScroll: true });
  });
  // The browser would move the focus again, to a cell that may be a gap.
  container.addEventListener("mousedown", (event) => event.preventDefault());
  onClick("several", () => (isSelectingSeveral() ? selectNone() : moveTo(cursor())));
  onClick("zoom", () => {
    const most = Math.max(2, Math.round(game().entries[0].length / CELLS_IN_VIEW));
    zoom = zoom < most ? zoom + 1 : 1;
    byId("zoom").textContent = zoom < most ? "Zoom in" : "Zoom out";
    frame.style.setProperty("--zoom", String(zoom));
    frame.classList.toggle("zoomed", zoom > 1);
    container
      .querySelector("[tabindex='0']")
      ?.scrollIntoView({ block: "nearest", inline: "center" });
  });
}

export function isSelectingSeveral() {
  const box = byId("several", HTMLInputElement);
  return box.checked && box.checkVisibility();
}
