// The Solve button, and what it says of the engine's work.

/** @import {Flags, Optimum, Report, Stats} from "./api.js" */
/** @import {Grid} from "./grid.js" */
/** @import {Result} from "./result.js" */
import { request } from "./api.js";
import { ask, reportOn, spoil } from "./ask.js";
import { byId } from "./dom.js";
import { modelFlags, scope } from "./model.js";
import { counted } from "./phrases.js";
import { hideAnswer } from "./result.js";
import { setting } from "./settings.js";

/** @typedef {Report & {solution: Grid, unique: boolean | null}} Solved */

const HIDE = { "Hide the solution": hideAnswer };
/** @type {Record<string, string>} */
const ENGINES = {
  auto: "Automatic",
  cbc: "CBC (MILP)",
  highs: "HiGHS (MILP)",
  search: "Search",
  sat: "CaDiCaL (SAT)",
};

/** @param {AbortSignal} signal */
export async function listEngines(signal) {
  const list = byId("engine", HTMLSelectElement);
  if (list.length > 0) return;
  const names = (await (await request("backends.txt", { signal })).text()).trim().split("\n");
  list.append(
    ...names.map(
      (name) => new Option(ENGINES[name] ?? name, name === "auto" ? "" : name, name === "auto"),
    ),
  );
}

/** Model mode's choices apply only while they are in view. */
export function solve() {
  const isModel = setting("mode") === "model";
  const [model, where] = isModel ? [modelFlags(), scope()] : [{}, ""];
  const engine = { backend: setting("engine"), "no-presolve": Boolean(setting("no-presolve")) };
  const question = {
    command: "solve",
    label: "Solving…",
    flags: { ...model, ...(isModel && engine), stats: true },
    /** @param {Solved} report @param {AbortSignal} signal */
    present: async (report, signal) =>
      report.objective
        ? optimum(report, report.objective, where, await boundOf(model, signal))
        : solution(report, where),
    ifNone: where
      ? /** @type {Result} */ ({ heading: `No solution${where}`, tone: "bad" })
      : undefined,
  };
  spoil("the whole solution", () => void ask(question));
}

/** @param {Solved} report @param {string} where @returns {Result} */
function solution({ solution: grid, unique, message, stats }, where) {
  const verdict = unique
    ? `This is its only solution${where}.`
    : `This is one of several solutions${where}.`;
  const lines = [unique === null ? message : verdict, work(stats)];
  return {
    heading: "Solved",
    tone: unique ? "good" : undefined,
    lines,
    actions: HIDE,
    scene: { grid },
  };
}

/** @param {Solved} report @param {Optimum} objective @param {string} where @param {number} [bound] @returns {Result} */
function optimum({ solution: grid, unique, stats }, { optimal, value }, where, bound) {
  const heading = `${optimal ? "The optimum" : "The best so far"}${where} is ${value}`;
  const lines = [
    bound !== undefined && `The relaxation’s bound is ${Number(bound.toFixed(3))}.`,
    unique !== null && `${unique ? "No other" : "Another"} grid${where} is as good.`,
    work(stats),
  ];
  return { heading, tone: optimal ? "good" : undefined, lines, actions: HIDE, scene: { grid } };
}

/**
 * The bound is an extra, so an optimum stands without it. If there are too many templates, the
 * solver was given cells, and then the bound is of those too.
 * @param {Flags} model @param {AbortSignal} signal
 */
async function boundOf(model, signal) {
  const report = await reportOn("relax", model, signal)
    .catch(() => reportOn("relax", { ...model, formulation: "cells" }, signal))
    .catch(() => undefined);
  return report?.objective?.bound ?? undefined;
}

/** @param {Stats} [stats] */
function work(stats) {
  const engine = stats?.decided_by;
  return engine ? `Decided by ${ENGINES[engine] ?? engine} in ${effort(stats)}.` : undefined;
}

/** @param {Stats} stats */
function effort({ seconds, nodes, iterations, branches, conflicts }) {
  const time =
    seconds < 1 ? `${Number((seconds * 1000).toPrecision(2))} ms` : `${seconds.toFixed(1)} s`;
  const counts = [
    nodes !== null && counted(nodes, "node"),
    iterations && counted(iterations, "iteration"),
    branches && counted(branches, "branch", "branches"),
    conflicts && counted(conflicts, "conflict"),
  ];
  return [time, ...counts.filter(Boolean)].join(", ").replaceAll(/(?<=\d) /g, "\u00a0");
}
