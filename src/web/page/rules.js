// A puzzle's rules, one by one, so that each can be picked, changed or removed.

/** @import {Puzzle} from "./api.js" */
/** @import {Cell} from "./grid.js" */
import { nameOf } from "./grid.js";

/**
 * @typedef {object} Rule
 * @property {string} key
 * @property {unknown} entry One of the list under that key, or `true` for a whole-grid rule.
 * @property {Cell[]} cells
 */

/** For the keys that do not read as English. @type {Record<string, string>} */
const NAMES = {
  killercage: "cage",
  difference: "white dot",
  ratio: "black dot",
  "diagonal+": "rising diagonal",
  "diagonal-": "falling diagonal",
  antiknight: "anti-knight",
  antiking: "anti-king",
  nonconsecutive: "non-consecutive",
  disjointgroups: "disjoint groups",
  extraregion: "extra region",
  littlekillersum: "little killer",
  sandwichsum: "sandwich",
  regionsumline: "region sum line",
  betweenline: "between line",
};

/** @param {Puzzle} puzzle @returns {Rule[]} */
export function rulesOf(puzzle) {
  return Object.entries(puzzle.rules ?? {}).flatMap(([key, entries]) =>
    [entries].flat().map((entry) => ({ key, entry, cells: cellsIn(entry) })),
  );
}

/** Every cell that an entry names, whichever of its fields has it. @param {unknown} entry */
function cellsIn(entry) {
  const names = new Set(JSON.stringify(entry).match(/"R\d+C\d+"/g));
  return Array.from(names, (name) => {
    const [row, column] = (name.match(/\d+/g) ?? []).map(Number);
    return { row, column };
  });
}

/** The puzzle with just these rules. @param {Puzzle} puzzle @param {Omit<Rule, "cells">[]} rules @returns {Puzzle} */
export function withRules(puzzle, rules) {
  /** @type {NonNullable<Puzzle["rules"]>} */
  const byKey = {};
  for (const { key, entry } of rules) {
    const others = byKey[key];
    byKey[key] = entry === true ? true : [...(Array.isArray(others) ? others : []), entry];
  }
  return { ...puzzle, rules: rules.length > 0 ? byKey : undefined };
}

/** @param {Puzzle} puzzle @param {Rule[]} gone */
export function withoutRules(puzzle, gone) {
  return withRules(
    puzzle,
    rulesOf(puzzle).filter((rule) => !gone.some((other) => isSameRule(rule, other))),
  );
}

/** The puzzle with another sum, difference or the like in one rule. @param {Puzzle} puzzle @param {Rule} changed @param {string} value */
export function withValue(puzzle, changed, value) {
  const entry = { ...Object(changed.entry), value: value || undefined };
  return withRules(
    puzzle,
    rulesOf(puzzle).map((rule) => (isSameRule(rule, changed) ? { ...rule, entry } : rule)),
  );
}

/** @param {Rule} one @param {Rule} other */
function isSameRule(one, other) {
  return one.key === other.key && one.entry === other.entry;
}

/** A cage has a place for a sum even if it has none. @param {Rule} rule */
export function valueOf({ key, entry }) {
  const { value } = Object(entry);
  if (value === undefined) return key === "killercage" ? "" : undefined;
  return String(value);
}

/** Such as "cage at r1c2". @param {Rule} rule */
export function describe({ key, entry, cells: [first] }) {
  const name = typeof entry === "string" ? `${key} ${entry}` : (NAMES[key] ?? key);
  return first ? `${name} at ${nameOf(first)}` : name;
}
