// The list of the puzzle's rules in Set mode, and the ticks of the whole-grid ones.

/** @import {Rule} from "./rules.js" */
import { button, byId, element, onSingleClick } from "./dom.js";
import { adopt, editIfRead } from "./draw.js";
import { game } from "./game.js";
import { cellsOf, includes } from "./grid.js";
import { gridRulesOf, withGridRule, withoutGridRule } from "./gridrules.js";
import { counted } from "./phrases.js";
import { describe, rulesOf, valueOf, withoutRules, withValue } from "./rules.js";
import { moveTo } from "./selection.js";

const list = byId("rule-list");
const ticks = [...byId("rules").querySelectorAll("input")];
/** The names in the list. Its rows stay for as long as those do, since one may have the focus. */
let listed = "";

export function setUpRuleList() {
  for (const tick of ticks)
    tick.addEventListener("change", () => {
      adopt((tick.checked ? withGridRule : withoutGridRule)(game().puzzle, tick.value));
    });
}

export function updateRuleList() {
  const { puzzle } = game();
  const rules = rulesOf(puzzle);
  const ticked = gridRulesOf(puzzle);
  for (const tick of ticks) tick.checked = ticked.includes(tick.value);
  byId("grid-rules").hidden = Boolean(puzzle.grids);
  byId("rule-list-holder").hidden = rules.length === 0;
  byId("rule-list-summary").textContent = `The puzzle’s ${counted(rules.length, "rule")}`;
  const names = rules.map(describe).join();
  if (names !== listed) list.replaceChildren(...rules.map(renderRule));
  listed = names;
  for (const [index, field] of list.querySelectorAll("input").entries())
    if (field !== document.activeElement) showValue(field, index);
}

/** @param {number} index */
function ruleAt(index) {
  return rulesOf(game().puzzle)[index];
}

/** @param {HTMLInputElement} field @param {number} index */
function showValue(field, index) {
  const value = valueOf(ruleAt(index));
  field.value = value ?? "";
  field.hidden = value === undefined;
}

/** @param {Rule} rule @param {number} index */
function renderRule(rule, index) {
  const name = describe(rule);
  const remove = element("button", { ariaLabel: `Remove the ${name}` }, "Remove");
  onSingleClick(remove, () => adopt(withoutRules(game().puzzle, [ruleAt(index)])));
  const field = element("input", { type: "text", ariaLabel: `Value of the ${name}` });
  field.addEventListener("change", async () => {
    const changed = ruleAt(index);
    const value = field.value.trim();
    await editIfRead((puzzle) => withValue(puzzle, changed, value));
    // If the value was refused, the old one comes back.
    if (field.isConnected) showValue(field, index);
  });
  const label = rule.cells.length > 0 ? button(name, () => pick(ruleAt(index))) : name;
  return element("li", {}, element("div", {}, label), field, remove);
}

/** Selects a rule's cells. An outside clue's lies off the grid. @param {Rule} rule */
function pick({ cells }) {
  const onGrid = cells.filter((cell) => includes(cellsOf(game().puzzle), cell));
  for (const [index, cell] of onGrid.entries()) moveTo(cell, index === 0 ? "replace" : "add");
}
