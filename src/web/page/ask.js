// Asks the server about the puzzle on the page, and shows what comes of it.

/** @import {Flags, Report} from "./api.js" */
/** @import {Result} from "./result.js" */
import { file, Refusal, reports } from "./api.js";
import { explanation } from "./explanation.js";
import { game, isUnderWay } from "./game.js";
import { failure, hideAnswer, showAnswer, showStatus } from "./result.js";
import { run } from "./work.js";

/**
 * @template {Report} R
 * @typedef {object} Question
 * @property {string} command
 * @property {string} label What is shown while it runs.
 * @property {Flags} [flags]
 * @property {(report: R, signal: AbortSignal) => Result | Promise<Result>} present
 * @property {Result} [ifNone] What it means that there is no solution, if not the usual.
 */

/** @type {Record<string, string>} */
const ADVICE = {
  "another-backend": "Try another engine.",
  "auto-backend": "Try the automatic engine, with presolve.",
  "more-time": "The server’s time limit is set when it is started.",
};
export const CANCELLED = { heading: "Cancelled", lines: ["The solver has stopped."] };

/**
 * @template {Report} R
 * @param {string} command @param {Flags} flags @param {AbortSignal} signal @returns {Promise<R>}
 */
export async function reportOn(command, flags, signal, puzzle = game().puzzle) {
  /** @type {R[]} */
  const [report] = await reports(command, flags, JSON.stringify(puzzle), signal);
  if (report.status === "error") throw new Refusal({ message: report.message ?? "it failed" });
  return report;
}

/** The puzzle as a model, a sheet or a link. @param {string} command @param {Flags} flags @param {AbortSignal} signal */
export function fileOn(command, flags, signal) {
  return file(command, flags, JSON.stringify(game().puzzle), signal);
}

/** Puts the user's question. @template {Report} R @param {Question<R>} question */
export function ask(question) {
  return runAndShow("answer", showAnswer, question);
}

/** Puts a mode's own question. @template {Report} R @param {Question<R>} question */
export function askForStatus(question) {
  return runAndShow("status", showStatus, question);
}

/**
 * @template {Report} R
 * @param {string} slot @param {(result: Result) => void} show @param {Question<R>} question
 */
function runAndShow(slot, show, question) {
  return run(slot, {
    label: question.label,
    work: async (signal) => {
      const result = await resultOf(question, signal);
      signal.throwIfAborted();
      show(result);
    },
    onFailure: (refusal) => show(failure(refusal)),
    onCancel: () => show(CANCELLED),
  });
}

/** @template {Report} R @param {Question<R>} question @param {AbortSignal} signal @returns {Promise<Result>} */
async function resultOf({ command, flags = {}, present, ifNone }, signal) {
  /** @type {R} */
  const report = await reportOn(command, flags, signal);
  if (report.status === "gave-up") return gaveUp(report);
  if (report.status === "none" && command !== "explain") return ifNone ?? noSolution(report);
  const result = await present(report, signal);
  return { ...result, lines: [...(result.lines ?? []), ...(report.warnings ?? [])] };
}

/** The clues and the rules alone have none. @param {Report} report @returns {Result} */
export function noSolution({ message }) {
  const cause = message?.replace(/^no solution:? ?/, "");
  return {
    heading: "No solution",
    tone: "bad",
    lines: [cause || "No grid obeys these clues and rules."],
    actions: { "Explain why": explain },
  };
}

export function explain() {
  void ask({ command: "explain", label: "Looking for the reason…", present: explanation });
}

/** Does something that gives answers away, but asks first if a game is under way. @param {string} what @param {() => void} act */
export function spoil(what, act) {
  if (!isUnderWay()) return act();
  const show = () => {
    hideAnswer();
    act();
  };
  showAnswer({
    heading: "This gives answers away",
    lines: [`It shows ${what}. Your game stays as it is.`],
    actions: { "Show it": show, "Not now": hideAnswer },
  });
}

/** @param {Report} report @returns {Result} */
export function gaveUp({ message, advice }) {
  return {
    heading: "Gave up",
    lines: [message?.replace(/^gave up: /, ""), ADVICE[advice?.try ?? ""]],
  };
}
