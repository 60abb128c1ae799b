// Asks the server about the puzzle on the page.

/** @import {Flags, Report} from "./api.js" */
/** @import {Result} from "./result.js" */
import { explanation, noSolution } from "./answers.js";
import { file, Refusal, reports } from "./api.js";
import { game, isUnderWay, refresh } from "./game.js";
import { reveal, showResult } from "./result.js";
import { run, stop } from "./work.js";

/** @type {Record<string, string>} */
const ADVICE = {
  "another-backend": "Try another engine.",
  "auto-backend": "Try the automatic engine, with presolve.",
  "more-time": "The server’s time limit is set when it is started.",
};

/**
 * @template {Report} R
 * @param {string} command @param {Flags} flags @param {AbortSignal} signal @returns {Promise<R>}
 */
export async function reportOn(command, flags, signal) {
  const { puzzle, rules } = game();
  /** @type {R[]} */
  const found = await reports(command, { ...flags, rule: rules }, JSON.stringify(puzzle), signal);
  const [report] = found;
  if (report.status === "error") throw new Refusal({ message: report.message ?? "it failed" });
  return report;
}

/** The puzzle as a model, a sheet or a link. @param {string} command @param {Flags} flags @param {AbortSignal} signal */
export function fileOn(command, flags, signal) {
  const { puzzle, rules } = game();
  return file(command, { ...flags, rule: rules }, JSON.stringify(puzzle), signal);
}

/**
 * Shows the answer as `present` words it, unless there is no solution or the server gave up.
 * @template {Report} R
 * @param {string} command @param {string} label @param {Flags} flags
 * @param {(report: R, signal: AbortSignal) => Result | Promise<Result>} present
 */
export function ask(command, label, flags, present) {
  void run(label, async (signal) => {
    /** @type {R} */
    const report = await reportOn(command, flags, signal);
    if (report.status === "gave-up") return gaveUp(report);
    if (report.status !== "none" || command === "explain") return present(report, signal);
    const { progress, require } = flags;
    if (Array.isArray(require) && require.length > 0)
      return { heading: "No solution on this branch", tone: "bad" };
    const cause = report.message?.replace(/^no solution:? ?/, "");
    const usual = progress
      ? "The grid cannot be completed."
      : "No grid obeys these clues and rules.";
    const actions = { "Explain why": () => explain({ progress }) };
    return {
      heading: noSolution(Boolean(progress)),
      tone: "bad",
      lines: [cause || usual],
      actions,
    };
  });
}

/** @param {Flags} flags */
export function explain(flags = {}) {
  reveal();
  ask("explain", "Looking for the reason…", flags, explanation);
}

/** Does something that gives answers away, but asks first if a game is under way. @param {string} what @param {() => void} act */
export function spoil(what, act) {
  reveal();
  if (!isUnderWay()) return act();
  stop();
  showResult({
    heading: "This gives answers away",
    lines: [`It shows ${what}. Your game stays as it is.`],
    actions: { "Show it": act, "Not now": refresh },
  });
}

/** @param {Report} report @returns {Result} */
export function gaveUp({ message, advice }) {
  return {
    heading: "Gave up",
    lines: [message?.replace(/^gave up: /, ""), ADVICE[advice?.try ?? ""]],
  };
}
