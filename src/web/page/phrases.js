// Numbers, lists and the server's clauses as English.

/** @import {CellValue} from "./grid.js" */
import { nameOf } from "./grid.js";

/** @param {number} count @param {string} one */
export function counted(count, one, many = `${one}s`) {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

/** Such as "the 5 at r1c2 and the killer cage at r3c3". @param {CellValue[]} cells @param {string[]} rules */
export function listed(cells, rules = []) {
  const names = cells.map((cell) => `the ${cell.value} at ${nameOf(cell)}`);
  return new Intl.ListFormat("en").format([...names, ...rules]);
}

/** The server's messages are clauses. One may start with a cell, such as r1c2. @param {string} text */
export function sentence(text) {
  const opened = text.replace(/^[a-z](?![\d_])/, (letter) => letter.toUpperCase());
  return /[.:?…]$/.test(opened) ? opened : `${opened}.`;
}
