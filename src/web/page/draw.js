// The tools of Set mode that draw rules on the selected cells, and remove them.

/** @import {Puzzle} from "./api.js" */
/** @import {Rule} from "./rules.js" */
import { reportOn } from "./ask.js";
import { focusCursor } from "./board.js";
import { byId, onSingleClick } from "./dom.js";
import { editPuzzle, game } from "./game.js";
import { at, includes } from "./grid.js";
import { isSelectingSeveral } from "./pointer.js";
import { withoutRegionsAt } from "./regions.js";
import { hideAnswer, showAnswer } from "./result.js";
import { describe, rulesOf, withoutRules } from "./rules.js";
import { cursor, moveTo, selected, selectNone } from "./selection.js";
import { EDITS } from "./shapes.js";
import { run } from "./work.js";

/** More buttons than this would bury the words, and the list of rules serves better. */
const MOST_OFFERED = 6;

const sum = byId("sum", HTMLInputElement);

export function setUpDraw() {
  for (const name of Object.keys(EDITS)) onSingleClick(byId(name), () => draw(name));
  onSingleClick(byId("remove"), remove);
  sum.addEventListener("keydown", ({ key }) => {
    if (key === "Enter") draw("cage");
    else if (key === "Escape") focusCursor();
  });
}

/** A digit typed over several cells begins their cage's sum. @param {string} digit */
export function startSum(digit) {
  sum.value = digit;
  sum.focus({ preventScroll: true });
}

/** @param {string} name A key of `EDITS`. */
function draw(name) {
  const { puzzle } = game();
  if (selected().length === 0) return refuse("Select its cells first.");
  const cells = selected();
  const total = sum.value.trim();
  const edit = (/** @type {Puzzle} */ current) => EDITS[name](current, cells, total);
  const edited = edit(puzzle);
  if (typeof edited === "string") return refuse(edited);
  const hasReplaced = name !== "region" && rulesOf(edited).length <= rulesOf(puzzle).length;
  sum.value = "";
  release();
  const remark = hasReplaced ? "Undo brings back what was on these cells." : "";
  if (puzzle.grids) void editIfRead(edit, remark);
  else adopt(edited, remark);
}

function release() {
  if (isSelectingSeveral()) selectNone();
  else moveTo(cursor());
  focusCursor({ preventScroll: true });
}

/** @param {string} cause */
function refuse(cause) {
  showAnswer({ heading: "Nothing changed", tone: "bad", lines: [cause] });
}

/** Removes one rule. If the selection could mean several, the user picks. */
function remove() {
  const { puzzle } = game();
  const meant = rulesMeant();
  /** @param {Rule} rule */
  const removeOne = (rule) => {
    release();
    adopt(withoutRules(puzzle, [rule]));
  };
  if (meant.length === 1) return removeOne(meant[0]);
  if (meant.length === 0) {
    if (!selected().some((cell) => at(puzzle.regions, cell)))
      return refuse("The selected cells have no cage, line, dot or drawn region.");
    return adopt(withoutRegionsAt(puzzle, selected()));
  }
  const choices = meant
    .slice(0, MOST_OFFERED)
    .map((rule) => [`The ${describe(rule)}`, () => removeOne(rule)]);
  showAnswer({
    heading: "Remove which rule?",
    lines: [meant.length > MOST_OFFERED && "The list of rules has the others."],
    actions: { ...Object.fromEntries(choices), None: hideAnswer },
  });
}

/** The rules on just the selected cells, or else on all of them, or else on any. */
function rulesMeant() {
  const cells = selected();
  const onAny = rulesOf(game().puzzle).filter((rule) =>
    cells.some((cell) => includes(rule.cells, cell)),
  );
  const onAll = onAny.filter((rule) => cells.every((cell) => includes(rule.cells, cell)));
  const onJustThese = onAll.filter((rule) => rule.cells.length === cells.length);
  return [onJustThese, onAll].find((rules) => rules.length > 0) ?? onAny;
}

/** Takes a puzzle's rules and regions into the game. @param {Puzzle} edited */
export function adopt({ rules, regions }, remark = "") {
  editPuzzle({ rules, regions }, {}, remark);
}

/**
 * Only the server knows what each rule allows, and what a board cannot have. So it reads the edited
 * puzzle first. The edit is then made afresh, because others may have been made meanwhile.
 * @param {(puzzle: Puzzle) => Puzzle | string} edit
 */
export function editIfRead(edit, remark = "") {
  const { puzzle, opening } = game();
  const trial = edit(puzzle);
  if (typeof trial === "string") return refuse(trial);
  return run(`rules ${JSON.stringify(trial.rules)}`, {
    label: "Drawing…",
    work: async (signal) => {
      await reportOn("show", {}, signal, trial);
      const edited = edit(game().puzzle);
      if (game().opening === opening && typeof edited !== "string") adopt(edited, remark);
    },
    onFailure: ({ message }) => refuse(message.replace(/^line \d+: (in `\w+` number \d+, )?/, "")),
  });
}
