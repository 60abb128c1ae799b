// Shows the game on the grid, with what an answer has to add.

/** @import {Cell, CellValue, Grid, Marks} from "./grid.js" */
import { byId, element } from "./dom.js";
import { filled, game } from "./game.js";
import { at, cellsOf, isSame, nameOf, sizeOf } from "./grid.js";
import { cursor, moveTo, onSelect, selected } from "./selection.js";
import { setting } from "./settings.js";

/**
 * @typedef {object} Scene What an answer shows on the grid.
 * @property {Grid} [grid] In place of the clues and entries.
 * @property {Marks | null} [marks] In place of the player's pencil marks.
 * @property {Marks} [weights] Each cell's share of each value.
 * @property {Cell[]} [named] The cells of the houses and cages that it names.
 * @property {Cell[]} [marked] The cells that it is about.
 * @property {Cell[]} [target] The cells to fill.
 * @property {Cell[]} [wrong] The cells to change.
 * @property {CellValue[]} [pattern] The candidates that make a pattern.
 * @property {CellValue[]} [removed] The candidates that the pattern removes.
 */

/** What a screen reader says for a cell's classes. */
const SPOKEN = {
  clue: "clue",
  entry: "your entry",
  found: "from the solver",
  marked: "marked",
  target: "to fill",
  wrong: "wrong",
  clash: "clashes",
  doubt: "in doubt",
  loose: "in no region",
};

const LARGEST_WITH_PLACES = 9;

const container = byId("cells");
/** @type {Map<string, {cell: Cell, box: HTMLElement}>} */
let places = new Map();
/** @type {Scene} */
let scene = {};
/** @type {Cell[]} */
let clashing = [];
/** The digit that stands out wherever it is, or 0. */
let highlighted = 0;

onSelect(() => {
  const hadFocus = container.contains(document.activeElement);
  highlight(at(shownGrid(), cursor()) ?? 0);
  if (hadFocus && !places.get(nameOf(cursor()))?.box.matches(":focus")) focusCursor();
});

export function currentScene() {
  return scene;
}

/** @param {Scene} next */
export function showScene(next) {
  scene = next;
  render();
}

/** @param {Cell[]} cells */
export function showClashes(cells) {
  clashing = cells;
  render();
}

/** @param {number} value */
export function highlight(value) {
  highlighted = value;
  render();
}

/** @param {FocusOptions} [options] */
export function focusCursor(options) {
  places.get(nameOf(cursor()))?.box.focus(options);
}

/** The cell under a pointer, and how far that is from its centre, in cells. @param {MouseEvent} event */
export function cellAt({ clientX, clientY }) {
  const { left, top, width } = container.getBoundingClientRect();
  const side = width / game().entries[0].length;
  const [x, y] = [(clientX - left) / side, (clientY - top) / side];
  const cell = places.get(nameOf({ row: Math.floor(y) + 1, column: Math.floor(x) + 1 }))?.cell;
  return cell && { cell, distance: Math.hypot((x % 1) - 0.5, (y % 1) - 0.5) };
}

function shownGrid() {
  return scene.grid ?? (setting("mode") === "play" ? filled() : game().puzzle.puzzle);
}

function marksAcross() {
  return Math.ceil(Math.sqrt(sizeOf(game().puzzle)));
}

/** On a large grid, a place for every value would leave each too small, so marks close up. */
function packsMarks() {
  return sizeOf(game().puzzle) > LARGEST_WITH_PLACES;
}

/** @param {Cell[]} cells */
function build(cells) {
  const rows = game().entries.map(() => element("div", { role: "row" }));
  places = new Map();
  for (const cell of cells) {
    const box = element("div", { id: nameOf(cell), role: "gridcell" });
    box.style.gridColumn = String(cell.column);
    rows[cell.row - 1].append(box);
    places.set(box.id, { cell, box });
  }
  container.replaceChildren(...rows);
  moveTo(cells[0]);
}

function render() {
  const { puzzle, entries, marks, doubts } = game();
  const cells = cellsOf(puzzle);
  if (cells.map(nameOf).join() !== [...places.keys()].join()) build(cells);
  const [across, isPlaying] = [marksAcross(), setting("mode") === "play"];
  const down = Math.ceil(sizeOf(puzzle) / across);
  const counts = { width: entries[0].length, height: entries.length, across, down };
  for (const [name, count] of Object.entries(counts))
    byId("frame").style.setProperty(`--${name}`, String(count));
  container.classList.toggle("caged", Boolean(puzzle.rules?.killercage));

  const grid = shownGrid();
  const { named, marked, target, wrong } = scene;
  // Clashes are among the player's values, which a scene's own grid replaces.
  const clash = scene.grid ? [] : clashing;
  const loose = cells.filter(
    (cell) => setting("mode") === "set" && at(puzzle.regions, cell) === null,
  );
  const lists = { named, marked, target, wrong, clash, doubt: doubts, loose, selected: selected() };
  const states = Object.entries(lists).map(([name, list]) => ({
    name,
    names: new Set(list?.map(nameOf)),
  }));
  for (const [name, { cell, box }] of places) {
    const value = at(grid, cell) ?? 0;
    const classes = states.filter(({ names }) => names.has(name)).map((state) => state.name);
    if (at(puzzle.puzzle, cell)) classes.unshift("clue");
    else if (value) classes.unshift(isPlaying && value === at(entries, cell) ? "entry" : "found");
    if (isPlaying && value && value === highlighted) classes.push("same");
    const own = isPlaying && !scene.grid ? (at(marks, cell) ?? []) : [];
    const shown = [at(scene.marks, cell), own, at(puzzle.candidates, cell)].find(
      (list) => list?.length,
    );
    renderCell(box, { ...cell, value }, (!value && shown) || [], classes);
  }
}

/** @param {HTMLElement} box @param {CellValue} cell @param {number[]} marks @param {string[]} classes */
function renderCell(box, cell, marks, classes) {
  const weights = at(scene.weights, cell);
  const shares = weights && marks.length > 0 && marks.map((mark) => weights[mark - 1].toFixed(2));
  const words = Object.entries(SPOKEN).filter(([name]) => classes.includes(name));
  const content = cell.value || (marks.length > 0 ? `candidates ${marks.join(", ")}` : "empty");
  box.className = ["cell", ...classes].join(" ");
  box.tabIndex = isSame(cell, cursor()) ? 0 : -1;
  box.ariaSelected = String(classes.includes("selected"));
  box.title = shares ? `Weights ${shares.join(", ")}` : "";
  box.ariaLabel = [
    `Row ${cell.row}`,
    `column ${cell.column}`,
    content,
    ...words.map(([, word]) => word),
  ].join(", ");
  box.replaceChildren(
    cell.value
      ? element("span", { className: "value" }, String(cell.value))
      : renderMarks(cell, marks),
  );
}

/** @param {Cell} cell @param {number[]} marks */
function renderMarks(cell, marks) {
  const spans = marks.flatMap((value) => [renderMark({ ...cell, value }), " "]);
  const holder = element("span", { className: "marks" }, ...spans);
  if (packsMarks() && marks.length > 0) {
    holder.classList.add("packed");
    const across = Math.max(2, Math.ceil(Math.sqrt(marks.length)));
    holder.style.setProperty("--across", String(across));
    holder.style.setProperty("--down", String(Math.max(2, Math.ceil(marks.length / across))));
  }
  return holder;
}

/** @param {CellValue} candidate */
function renderMark(candidate) {
  const { value } = candidate;
  const mark = element("span", {}, String(value));
  const across = marksAcross();
  if (!packsMarks())
    mark.style.gridArea = `${Math.ceil(value / across)} / ${((value - 1) % across) + 1}`;
  /** @param {CellValue} other */
  const isIt = (other) => other.value === value && isSame(other, candidate);
  const weight = at(scene.weights, candidate)?.[value - 1];
  if (weight) {
    mark.className = "weighted";
    mark.style.setProperty("--weight", weight.toFixed(3));
  } else if (scene.removed?.some(isIt)) mark.className = "removed";
  else if (scene.pattern?.some(isIt)) mark.className = "pattern";
  else if (value === highlighted && setting("mode") === "play") mark.className = "same";
  return mark;
}
