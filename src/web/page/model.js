// Model mode: the relaxation, branches made by hand, and an objective.

/** @import {Flags, Report} from "./api.js" */
/** @import {Branch} from "./game.js" */
/** @import {CellValue, Marks} from "./grid.js" */
/** @import {Result} from "./result.js" */
import { askForStatus, spoil } from "./ask.js";
import { currentScene, focusCursor } from "./board.js";
import { button, byId, element, onClick } from "./dom.js";
import { change, game } from "./game.js";
import { at, cellsOf, countFilled, mapCells } from "./grid.js";
import { counted } from "./phrases.js";
import { onResult, showStatus } from "./result.js";
import { cursor, onSelect } from "./selection.js";
import { choose, setting } from "./settings.js";

/** A smaller weight is the solver's rounding. */
const TOLERANCE = 1e-6;

export function setUpModel() {
  onClick("relax", () => {
    if (setting("relaxed")) choose("relaxed", "");
    else spoil("values that may be the solution’s", () => choose("relaxed", "on"));
  });
  onSelect(showSplit);
  onResult(showSplit);
}

/** The formulation, the objective and the requirements. @returns {Flags} */
export function modelFlags() {
  return {
    formulation: setting("formulation"),
    [setting("sense")]: setting("objective").trim(),
    require: requirements(),
  };
}

/** Those that were typed, and the branches. */
export function requirements() {
  return [...typedRequirements(), ...branchesInView().map(requirement)];
}

function typedRequirements() {
  return setting("require")
    .split(";")
    .filter((text) => text.trim());
}

function branchesInView() {
  return setting("relaxed") ? game().branches : [];
}

/** Where a statement about the model holds, as words to end it with. Empty if that is everywhere. */
export function scope() {
  const onBranch = branchesInView().length > 0 ? " on this branch" : "";
  return onBranch + (typedRequirements().length > 0 ? " with these requirements" : "");
}

export function showModel() {
  const isRelaxed = Boolean(setting("relaxed"));
  byId("relax").textContent = `${isRelaxed ? "Hide" : "Show"} the relaxation`;
  showBranches(branchesInView());
  const lines = [
    "Each cell and value has a variable that is 0 or 1. The relaxation lets it lie between.",
  ];
  showStatus({ heading: "A mixed-integer linear program", lines });
  if (!isRelaxed) return;
  void askForStatus({
    command: "relax",
    label: "Solving the relaxation…",
    flags: { ...modelFlags(), stats: true },
    present: relaxation,
    ifNone: {
      heading: "The relaxation is infeasible",
      tone: "bad",
      lines: [`So there is no solution${scope()}.`],
      actions: branchActions(game().branches),
    },
  });
}

/** @param {CellValue} candidate */
function variable({ row, column, value }) {
  return `x_${row}_${column}_${value}`;
}

/** @param {Branch} branch */
function requirement(branch) {
  return `${variable(branch)} = ${branch.to}`;
}

/** @param {Report & {weights: Marks}} report @returns {Result} */
function relaxation({ status, weights, objective, stats }) {
  const { puzzle, branches } = game();
  const marks = mapCells(weights, (cell) =>
    (at(weights, cell) ?? []).flatMap((weight, index) => (weight > TOLERANCE ? index + 1 : [])),
  );
  const grid = marks.map((row) => row.map((values) => (values.length === 1 ? values[0] : 0)));
  const split = counted(cellsOf(puzzle).length - countFilled(grid), "cell is", "cells are");
  const size = stats?.formulated;
  const lines = [
    status === "integral"
      ? "This point is a solution."
      : `${split} split. Click a split value to branch on it.`,
    objective && `The objective’s bound${scope()} is ${Number(objective.bound?.toFixed(3))}.`,
    size &&
      `It has ${counted(size.variables, "variable")} and ${counted(size.rows, "constraint")}.`,
  ];
  return {
    heading: `The relaxation is ${status}`,
    lines,
    actions: branchActions(branches),
    scene: { grid, marks, weights, marked: branches },
  };
}

/** @param {Branch[]} branches @returns {Result["actions"]} */
function branchActions(branches) {
  const [before, last] = [branches.slice(0, -1), branches.at(-1)];
  return (
    last && {
      "Go back": () => change({ branches: before }),
      "Take the other branch": () =>
        change({ branches: [...before, { ...last, to: 1 - last.to }] }),
    }
  );
}

/** The way from the root, with a button to go back to each point on it. @param {Branch[]} branches */
function showBranches(branches) {
  const steps = ["Root", ...branches.map(requirement)].map((label, depth) => {
    const step = button(label, () => change({ branches: branches.slice(0, depth) }));
    if (depth === branches.length) step.ariaCurrent = "step";
    return element("li", {}, step);
  });
  byId("branches").replaceChildren(...(branches.length > 0 ? steps : []));
}

/** The values that the cursor's cell is split between, each with its two branches. */
function showSplit() {
  const { weights, marks } = currentScene();
  const values = weights ? (at(marks, cursor()) ?? []) : [];
  const items = (values.length > 1 ? values : []).map((value) => {
    const candidate = { ...cursor(), value };
    const buttons = [1, 0].map((to) => {
      const fix = () => {
        change({ branches: [...game().branches, { ...candidate, to }] });
        focusCursor({ preventScroll: true });
      };
      return Object.assign(button(`Fix to ${to}`, fix), {
        ariaLabel: `Fix to ${to}: ${variable(candidate)}`,
      });
    });
    const weight = at(weights, candidate)?.[value - 1].toFixed(2);
    const words = `${variable(candidate)} = ${weight}`;
    return element("li", {}, element("span", {}, words), ...buttons);
  });
  byId("split").replaceChildren(...items);
}
