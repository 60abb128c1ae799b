// The list of the puzzle's rules in Set mode, and the ticks of the whole-grid ones.

/** @import {Rule} from "./rules.js" */
import { button, byId, element } from "./dom.js";
import { adopt } from "./draw.js";
import { game } from "./game.js";
import { cellsOf, includes } from "./grid.js";
import { counted } from "./phrases.js";
import { describe, gridRulesOf, rulesOf, valueOf, withoutRules, withValue } from "./rules.js";
import { moveTo } from "./selection.js";

/** The rules that the list was made for. It is left alone otherwise, since it may have the focus. */
let listed = /** @type {unknown} */ (null);

export function updateRuleList() {
  const { puzzle } = game();
  const ticked = gridRulesOf(puzzle);
  for (const box of byId("rules").querySelectorAll("input"))
    box.checked = ticked.includes(box.value);
  if (puzzle.rules === listed) return;
  listed = puzzle.rules;
  const rules = rulesOf(puzzle);
  byId("rule-list-holder").hidden = rules.length === 0;
  byId("rule-list-summary").textContent = `The puzzle’s ${counted(rules.length, "rule")}`;
  byId("rule-list").replaceChildren(...rules.map(renderRule));
}

/** @param {Rule} rule */
function renderRule(rule) {
  const [name, value] = [describe(rule), valueOf(rule)];
  const remove = button("Remove", () => adopt(withoutRules(game().puzzle, [rule])));
  remove.ariaLabel = `Remove the ${name}`;
  const field = element("input", { type: "text", size: 3 });
  [field.value, field.ariaLabel] = [value ?? "", `Value of the ${name}`];
  field.addEventListener("change", () => {
    adopt(withValue(game().puzzle, rule, field.value.trim()), { mayBeRefused: true });
  });
  const label = rule.cells.length > 0 ? button(name, () => pick(rule)) : name;
  field.hidden = value === undefined;
  return element("li", {}, element("div", {}, label), field, remove);
}

/** Selects a rule's cells. An outside clue's lies off the grid. @param {Rule} rule */
function pick({ cells }) {
  const onGrid = cells.filter((cell) => includes(cellsOf(game().puzzle), cell));
  for (const [index, cell] of onGrid.entries()) moveTo(cell, index === 0 ? "replace" : "add");
}
