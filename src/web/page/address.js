// Keeps the game and the settings in the address, after the `#`.

/** @import {Puzzle} from "./api.js" */
/** @import {Game} from "./game.js" */
import { newGame } from "./game.js";
import { at, cellsOf, fromSymbols, mapCells, nameOf, sizeOf, toSymbols } from "./grid.js";
import { settings } from "./settings.js";

/** @param {Game} game */
export function writeAddress({ puzzle, entries, marks, doubts, branches, grade, isExample }) {
  const fields = new URLSearchParams({ puzzle: JSON.stringify(puzzle) });
  if (entries.flat().some(Boolean)) fields.set("entries", toSymbols(entries.flat()));
  if (marks.flat(2).length > 0) fields.set("marks", marks.flat().map(toSymbols).join(","));
  for (const cell of doubts) fields.append("doubt", nameOf(cell));
  for (const { row, column, value, to } of branches)
    fields.append("branch", [row, column, value, to].join());
  if (grade) fields.set("grade", grade);
  if (isExample) fields.set("example", "on");
  for (const [name, value] of settings()) if (value) fields.set(name, value);
  // Brackets and commas need no escape here, and are most of a grid in JSON.
  const fragment = String(fields).replaceAll(/%(5B|5D|2C|3A)/g, decodeURIComponent);
  history.replaceState(null, "", `#${fragment}`);
}

/**
 * The fields of a text that is such an address. Its `puzzle` is any text that the server reads, and
 * each `rule` is a whole-grid rule to add to that.
 * @param {string} text
 */
export function fieldsOf(text) {
  const fields = new URLSearchParams(text.trim().match(/^[^\s#]*#(\S+)$/)?.[1]);
  return fields.get("puzzle") ? fields : undefined;
}

/**
 * What an address adds to its puzzle. Whatever does not fit the puzzle is left out.
 * @param {URLSearchParams} fields @param {Puzzle} puzzle @returns {Game}
 */
export function restoreGame(fields, puzzle) {
  const [size, cells, clues] = [sizeOf(puzzle), cellsOf(puzzle), puzzle.puzzle];
  const index = mapCells(clues, ({ row, column }) => (row - 1) * clues[0].length + column - 1);
  const entries = fromSymbols(fields.get("entries") ?? "", size);
  const marks = fields.get("marks")?.split(",") ?? [];
  const branches = fields.getAll("branch").map((text) => {
    const [row, column, value, to] = text.split(",").map(Number);
    return { row, column, value, to };
  });
  return {
    ...newGame(puzzle),
    grade: fields.get("grade") ?? undefined,
    isExample: fields.has("example") || undefined,
    entries: index.map((row) => row.map((place) => entries[place] ?? 0)),
    marks: index.map((row) =>
      row.map((place) => fromSymbols(marks[place] ?? "", size).filter(Boolean)),
    ),
    doubts: cells.filter((cell) => fields.has("doubt", nameOf(cell))),
    branches: branches.filter(
      (branch) => at(clues, branch) === 0 && branch.value <= size && [0, 1].includes(branch.to),
    ),
  };
}
