// Selecting cells with a mouse or a finger.

import { cellAt, focusCursor } from "./board.js";
import { byId, onClick } from "./dom.js";
import { cursor, moveTo, selectNone } from "./selection.js";

/** A drag takes a cell only this near its centre, in cells, so that it can go diagonally. */
const REACH = 0.45;

const container = byId("cells");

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
}

export function isSelectingSeveral() {
  const box = byId("several", HTMLInputElement);
  return box.checked && box.checkVisibility();
}
