// Reads the constraints of an exported model, and finds what they say of a part-filled grid.

/** @import {Cell, CellValue, Grid} from "./grid.js" */
import { at } from "./grid.js";

/** @typedef {{weight: number, letter: string, indices: number[], cell?: Cell}} Term */
/** @typedef {{name: string, terms: Term[], sense: string, bound: number}} Constraint */

const CONSTRAINT = /^ (\S+): ([^:<>=]+) ([<>]?=) (-?\d+)$/gm;
const TERM = /(- )?(?:(\d+) )?([xy])_([\d_]+)/g;
/** These repeat the clues, or follow from others and would blame half the grid. */
const NOT_RULES = /^(clue|implied)_/;

/** @param {string} text A model in LP format. @returns {Constraint[]} */
export function parseConstraints(text) {
  return Array.from(text.matchAll(CONSTRAINT), ([, name, sum, sense, bound]) => {
    return { name, terms: Array.from(sum.matchAll(TERM), parseTerm), sense, bound: Number(bound) };
  });
}

/** @param {RegExpExecArray} match @returns {Term} */
function parseTerm([, minus, size, letter, subscript]) {
  const indices = subscript.split("_").map(Number);
  const cell = letter === "x" ? { row: indices[0], column: indices[1] } : undefined;
  return { weight: Number(size ?? 1) * (minus ? -1 : 1), letter, indices, cell };
}

/** What a solver has to work on. @param {Constraint[]} constraints */
export function measure(constraints) {
  // A presolved file lists the cells that are already settled in one more constraint.
  const open = constraints.filter((each) => each.name !== "settled");
  const names = open.flatMap((each) => each.terms.map((term) => term.letter + term.indices.join()));
  return { variables: new Set(names).size, rows: open.length };
}

/** @param {Term} term @param {Cell} cell */
export function isAbout(term, { row, column }) {
  return term.cell?.row === row && term.cell.column === column;
}

/**
 * The cells whose values put a constraint out of reach of its bound, whatever the empty cells take.
 * Working from the model makes this hold for every variant, though the page knows none.
 * @param {Constraint[]} constraints @param {Grid} grid @returns {Cell[]}
 */
export function clashes(constraints, grid) {
  return constraints
    .filter((each) => !NOT_RULES.test(each.name))
    .flatMap((each) => culprits(each, grid));
}

/** @param {Constraint} constraint @param {Grid} grid */
function culprits({ terms, sense, bound }, grid) {
  let [least, most] = [0, 0];
  const chosen = [];
  for (const { weight, indices, cell } of terms) {
    const value = cell && at(grid, cell);
    if (!value) {
      least += Math.min(weight, 0);
      most += Math.max(weight, 0);
    } else if (value === indices[2]) {
      least += weight;
      most += weight;
      chosen.push(cell);
    }
  }
  return (sense !== ">=" && least > bound) || (sense !== "<=" && most < bound) ? chosen : [];
}

/**
 * The candidates that a value in the grid rules out by itself, such as its like in its box.
 * @param {Constraint[]} constraints @param {Grid} grid @returns {CellValue[]}
 */
export function ruledOut(constraints, grid) {
  return constraints.filter(allowsOne).flatMap(({ terms }) => {
    const candidates = terms.flatMap(({ cell, indices }) =>
      cell ? { ...cell, value: indices[2] } : [],
    );
    return candidates.some((each) => at(grid, each) === each.value) ? candidates : [];
  });
}

/** @param {Constraint} constraint */
function allowsOne({ name, terms, sense, bound }) {
  const isCount = terms.every((term) => term.weight === 1);
  return !NOT_RULES.test(name) && isCount && sense !== ">=" && bound === 1;
}
