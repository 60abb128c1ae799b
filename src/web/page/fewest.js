// "Make it unique" and "Fewest clues". Each offers a puzzle, which the user may take or leave.

/** @import {Optimum, Puzzle, Report} from "./api.js" */
/** @import {Grid} from "./grid.js" */
/** @import {Result} from "./result.js" */
import { CANCELLED, gaveUp, noSolution, reportOn, spoil } from "./ask.js";
import { onClick } from "./dom.js";
import { editPuzzle, game } from "./game.js";
import { at, cellsOf, countFilled, mapCells } from "./grid.js";
import { counted } from "./phrases.js";
import { failure, hideAnswer, showAnswer } from "./result.js";
import { cancel, run } from "./work.js";

/** @typedef {Report & {objective: Optimum & {value: number}, solution: Grid, isFromOwnClues?: boolean}} Proposal */

/** The search is run again for each of these times, so that there is soon a puzzle to stop at. */
const SECONDS_OF_ROUNDS = [0.5, 2, 8];

export function setUpFewest() {
  const what = "digits of a solution";
  onClick("make-unique", () => spoil(what, () => search("Looking for clues to add…", makeUnique)));
  onClick("fewest", () => spoil(what, () => findFewest(game().puzzle)));
}

/** The best puzzle of the search that is running. @type {Proposal | undefined} */
let best;

/** @param {string} label @param {(signal: AbortSignal) => Promise<Result>} work */
function search(label, work) {
  best = undefined;
  void run("answer", {
    label,
    work: async (signal) => showAnswer(await work(signal)),
    onFailure: (refusal) => showAnswer(failure(refusal)),
    onCancel: () => showAnswer(best ? offer(best) : CANCELLED),
  });
}

/** @param {AbortSignal} signal @returns {Promise<Result>} */
async function makeUnique(signal) {
  const { status } = await reportOn("check", {}, signal);
  if (status === "unique")
    return { heading: "Exactly one solution", tone: "good", lines: ["It needs no more clues."] };
  return runRounds(game().puzzle, signal, () => true);
}

/** @param {Puzzle} puzzle */
function findFewest(puzzle) {
  search("Looking for fewer clues…", (signal) =>
    runRounds(puzzle, signal, (found) => found.objective.optimal),
  );
}

/**
 * @param {Puzzle} puzzle @param {AbortSignal} signal @param {(found: Proposal) => boolean} isEnough
 * @returns {Promise<Result>}
 */
async function runRounds(puzzle, signal, isEnough) {
  /** @type {Result} */
  let ending = CANCELLED;
  for (const seconds of SECONDS_OF_ROUNDS) {
    /** @type {Proposal} */
    const report = await reportOn("clues", { "time-limit": seconds }, signal, puzzle);
    if (report.status === "none") return noSolution(report);
    if (report.status !== "solved") ending = gaveUp(report);
    else if (!best || report.objective.value <= best.objective.value)
      best = { ...report, isFromOwnClues: puzzle === game().puzzle };
    if (best && isEnough(best)) break;
    if (best) showAnswer({ ...offer(best), actions: { Stop: () => cancel("answer") } });
  }
  return best ? offer(best) : ending;
}

/** @param {Proposal} proposal @returns {Result} */
function offer({ puzzle: clues, objective, solution, message, isFromOwnClues }) {
  const { puzzle } = game();
  const added = cellsOf(puzzle).filter((cell) => at(clues, cell) && !at(puzzle.puzzle, cell));
  const dropped = countFilled(puzzle.puzzle) + added.length - objective.value;
  const isSubset = isFromOwnClues && added.length === 0;
  const scope = isSubset ? " among the clues that are there" : "";
  const lines = [
    `It has one solution, with ${counted(added.length, "clue")} added and ${dropped} taken away.`,
    objective.optimal
      ? `That is proved to be the fewest${scope}.`
      : `At least ${objective.bound} are needed${scope}.`,
    message,
  ];
  const actions = {
    "Use these clues": added.length + dropped > 0 ? () => take(clues) : undefined,
    ...(isSubset && { "Try any cells": () => findFewest({ ...puzzle, puzzle: solution }) }),
    Leave: hideAnswer,
  };
  const tone = objective.optimal ? "good" : undefined;
  return {
    heading: counted(objective.value, "clue"),
    tone,
    lines,
    actions,
    scene: { grid: clues, marked: added },
  };
}

/** @param {Grid} clues */
function take(clues) {
  const { entries } = game();
  const kept = mapCells(entries, (cell) => (at(clues, cell) ? 0 : (at(entries, cell) ?? 0)));
  editPuzzle({ puzzle: clues }, { entries: kept }, "Undo brings back the clues that were here.");
}
