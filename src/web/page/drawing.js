// The grid's lines and a variant's cages, lines and dots, as the server draws them for SVG.

import { file } from "./api.js";
import { byId } from "./dom.js";
import { game } from "./game.js";
import { mapCells } from "./grid.js";
import { showRemark } from "./result.js";
import { follow } from "./work.js";

/** The side of a cell in the server's picture. */
const CELL = 40;

const drawing = byId("drawing", SVGSVGElement);

/** The rules alone: the page sets the digits itself. */
function subject() {
  const { puzzle, entries } = game();
  const clues = mapCells(entries, () => 0);
  const blank = { ...puzzle, puzzle: clues, candidates: undefined, title: undefined };
  return JSON.stringify(blank);
}

export const updateDrawing = follow(subject, draw, ({ message }) => showRemark(message));

/** @param {string} body @param {AbortSignal} signal */
async function draw(body, signal) {
  const text = await (await file("show", { format: "svg" }, body, signal)).text();
  const picture = new DOMParser().parseFromString(text, "image/svg+xml");
  const caption = picture.querySelectorAll("g[data-puzzle] ~ text");
  byId("caption").textContent = Array.from(caption, (line) => line.textContent).join(" ");
  drawing.replaceChildren(...(picture.querySelector("g[data-puzzle]")?.children ?? []));

  const { entries } = game();
  const [right, bottom] = [entries[0].length * CELL, entries.length * CELL];
  const { x, y, width, height } = drawing.getBBox();
  const hasOutsideClues = Math.max(-x, -y, x + width - right, y + height - bottom) > CELL / 4;
  const margin = hasOutsideClues ? CELL : 0;
  const view = [-margin, -margin, right + 2 * margin, bottom + 2 * margin];
  drawing.setAttribute("viewBox", view.join(" "));
  byId("frame").style.setProperty("--margin", String(margin / CELL));
}
