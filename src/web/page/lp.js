// Finds what a model's constraints say of a part-filled grid.

/** @import {Model} from "./api.js" */
/** @import {Cell, CellValue, Grid} from "./grid.js" */
import { at } from "./grid.js";

/** @typedef {{weight: number, name: string, candidate?: CellValue}} Term Only a cell's variable has a candidate. */
/** @typedef {{name: string, kind: string, terms: Term[], relation: string, bound: number}} Constraint */

/** These repeat the clues, or follow from others and would blame half the grid. */
const NOT_RULES = new Set(["clue", "implied"]);

/** The constraints, with each term's variable looked up. @param {Model} model @returns {Constraint[]} */
export function constraintsOf({ variables, constraints }) {
  const candidates = new Map(
    variables.map(({ name, row, column, value }) => [
      name,
      row && column && value ? { row, column, value } : undefined,
    ]),
  );
  return constraints.map((constraint) => ({
    ...constraint,
    terms: Object.entries(constraint.terms).map(([name, weight]) => {
      return { weight, name, candidate: candidates.get(name) };
    }),
  }));
}

/**
 * The cells whose values put a constraint out of reach of its bound, whatever the empty cells take.
 * Working from the model makes this hold for every variant, though the page knows none.
 * @param {Constraint[]} constraints @param {Grid} grid @returns {Cell[]}
 */
export function clashes(constraints, grid) {
  return constraints
    .filter((each) => !NOT_RULES.has(each.kind))
    .flatMap((each) => culprits(each, grid));
}

/** @param {Constraint} constraint @param {Grid} grid */
function culprits({ terms, relation, bound }, grid) {
  let [least, most] = [0, 0];
  const chosen = [];
  for (const { weight, candidate } of terms) {
    const value = candidate && at(grid, candidate);
    if (!value) {
      least += Math.min(weight, 0);
      most += Math.max(weight, 0);
    } else if (value === candidate.value) {
      least += weight;
      most += weight;
      chosen.push(candidate);
    }
  }
  return (relation !== ">=" && least > bound) || (relation !== "<=" && most < bound) ? chosen : [];
}

/**
 * The candidates that a value in the grid rules out by itself, such as its like in its box.
 * @param {Constraint[]} constraints @param {Grid} grid @returns {CellValue[]}
 */
export function ruledOut(constraints, grid) {
  return constraints.filter(allowsOne).flatMap(({ terms }) => {
    const candidates = terms.flatMap(({ candidate }) => candidate ?? []);
    return candidates.some((each) => at(grid, each) === each.value) ? candidates : [];
  });
}

/** @param {Constraint} constraint */
function allowsOne({ kind, terms, relation, bound }) {
  const isCount = terms.every((term) => term.weight === 1);
  return !NOT_RULES.has(kind) && isCount && relation !== ">=" && bound === 1;
}
