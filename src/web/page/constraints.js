// The constraints of the puzzle's rules, and the cells that break them.

/** @import {Flags} from "./api.js" */
/** @import {Constraint} from "./lp.js" */
import { modelOf } from "./api.js";
import { showClashes } from "./board.js";
import { filled, game } from "./game.js";
import { clashes, constraintsOf } from "./lp.js";
import { showRemark } from "./result.js";
import { setting } from "./settings.js";
import { follow } from "./work.js";

/** @type {Constraint[]} */
let known = [];
/** The rules that `known` was made for. */
let rulesOfKnown = "";

/** None until the server has sent them. */
export function constraints() {
  return rulesOfKnown === rulesInForce() ? known : [];
}

/** @param {Flags} flags @param {AbortSignal} signal */
export async function fetchConstraints(flags, signal) {
  return constraintsOf(await modelOf(flags, game().puzzle, signal));
}

/** Clashes need only the rules, so the same constraints serve whatever the clues are. */
function rulesInForce() {
  return JSON.stringify({ ...game().puzzle, puzzle: null, title: null });
}

const followRules = follow(
  rulesInForce,
  async (rules, signal) => {
    known = await fetchConstraints({}, signal);
    rulesOfKnown = rules;
    updateConstraints();
  },
  ({ message }) => showRemark(`Clashes cannot be shown: ${message}`),
);

export function updateConstraints() {
  showClashes(clashes(constraints(), setting("mode") === "play" ? filled() : game().puzzle.puzzle));
  followRules();
}
