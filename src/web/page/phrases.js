// Numbers, lists and the server's clauses as English.

/** @import {Report} from "./api.js" */
/** @import {CellValue} from "./grid.js" */
import { nameOf } from "./grid.js";

export const SEVERAL = "More than one solution";

/** @param {number} count @param {string} one */
export function counted(count, one, many = `${one}s`) {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

/** Such as "the 5 at r1c2 and the killer cage at r3c3". @param {CellValue[]} cells @param {string[]} rules @param {Intl.ListFormatType} type */
export function listed(cells, rules = [], type = "conjunction") {
  const names = cells.map((cell) => `the ${cell.value} at ${nameOf(cell)}`);
  return new Intl.ListFormat("en", { type }).format([...names, ...rules]);
}

/** Nothing if the report has no difficulty. @param {Report} report */
export function graded({ difficulty, rating }) {
  if (!difficulty) return undefined;
  return `Its difficulty is ${difficulty}${rating ? `, and its rating about ${rating.toFixed(1)}` : ""}.`;
}

/** The server's messages are clauses. One may start with a cell, such as r1c2. @param {string} text */
export function sentence(text) {
  const opened = text.replace(/^[a-z](?![\d_])/, (letter) => letter.toUpperCase());
  return /[.:?…]$/.test(opened) ? opened : `${opened}.`;
}
