// The Solve button, and what it says of the engine's work.

/** @import {Flags, Report, Stats} from "./api.js" */
/** @import {Grid} from "./grid.js" */
/** @import {Result} from "./result.js" */
import { request } from "./api.js";
import { ask, reportOn, spoil } from "./ask.js";
import { byId } from "./dom.js";
import { refresh } from "./game.js";
import { modelFlags } from "./model.js";
import { counted } from "./phrases.js";
import { setting } from "./settings.js";

/** @type {Record<string, string>} */
const ENGINES = {
  auto: "Automatic",
  cbc: "CBC (MILP)",
  highs: "HiGHS (MILP)",
  search: "Search",
  sat: "CaDiCaL (SAT)",
};

export async function listEngines() {
  const names = (await (await request("backends.txt", {})).text()).trim().split("\n");
  byId("engine").append(
    ...names.map(
      (name) => new Option(ENGINES[name] ?? name, name === "auto" ? "" : name, name === "auto"),
    ),
  );
}

/** Model mode's choices apply only while they are in view. */
export function solve() {
  /** @type {Flags} */
  const chosen = {
    ...modelFlags(),
    backend: setting("engine"),
    "no-presolve": Boolean(setting("no-presolve")),
  };
  const flags = setting("mode") === "model" ? chosen : {};
  spoil("the whole solution", () => ask("solve", "Solving…", { ...flags, stats: true }, solution));
}

/** @param {Report & {solution: Grid, unique: boolean | null}} report @param {AbortSignal} signal @returns {Promise<Result>} */
async function solution({ solution: grid, unique, message, objective, stats }, signal) {
  const actions = { "Hide the solution": refresh };
  const work =
    stats?.decided_by &&
    `Decided by ${ENGINES[stats.decided_by] ?? stats.decided_by} in ${effort(stats)}.`;
  if (!objective) {
    const verdict = unique ? "This is its only solution." : "This is one of several solutions.";
    const lines = [unique === null ? message : verdict, work];
    return {
      heading: "Solved",
      tone: unique ? "good" : undefined,
      lines,
      actions,
      scene: { grid },
    };
  }
  const heading = `${objective.optimal ? "The optimum" : "The best so far"} is ${objective.value}`;
  const bound = (await reportOn("relax", modelFlags(), signal)).objective?.bound;
  const lines = [
    typeof bound === "number" && `The relaxation’s bound is ${Number(bound.toFixed(3))}.`,
    unique !== null && (unique ? "No other grid is as good." : "Another grid is as good."),
    work,
  ];
  return { heading, tone: "good", lines, actions, scene: { grid } };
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
