// The puzzle's constraints: how many there are, which a cell is in, and which the grid breaks.

/** @import {Size} from "./api.js" */
/** @import {Constraint, Term} from "./lp.js" */
import { fileOn } from "./ask.js";
import { showClashes } from "./board.js";
import { byId, element } from "./dom.js";
import { filled, game } from "./game.js";
import { nameOf } from "./grid.js";
import { clashes, isAbout, measure, parseConstraints } from "./lp.js";
import { counted } from "./phrases.js";
import { cursor, onSelect } from "./selection.js";
import { setting } from "./settings.js";
import { follow } from "./work.js";

/** A variant can put a cell in thousands of constraints. */
const MOST_SHOWN = 200;

const details = byId("constraints-of-cell", HTMLDetailsElement);
/** @type {Constraint[]} */
let known = [];
/** The rules that `known` was made for. */
let rulesOfKnown = "";

export function setUpConstraints() {
  details.addEventListener("toggle", showList);
  onSelect(showList);
}

/** None until the server has sent them. */
export function constraints() {
  return rulesOfKnown === rulesInForce() ? known : [];
}

/** @param {AbortSignal} signal */
export async function fetchConstraints(signal, presolved = false) {
  const model = await fileOn("export", { presolved }, signal);
  return parseConstraints(await model.text());
}

/** Clashes need only the rules, so old constraints serve while a new clue's are on their way. */
function rulesInForce() {
  return JSON.stringify([{ ...game().puzzle, puzzle: null }, game().rules]);
}

const followPuzzle = follow(
  () => [game().puzzle, game().rules, setting("mode") === "model"],
  async (_, signal) => {
    showSizes();
    known = await fetchConstraints(signal);
    rulesOfKnown = rulesInForce();
    updateConstraints();
    if (setting("mode") === "model")
      showSizes({
        model: measure(known),
        presolved: measure(await fetchConstraints(signal, true)),
      });
  },
);

export function updateConstraints() {
  showClashes(clashes(constraints(), setting("mode") === "play" ? filled() : game().puzzle.puzzle));
  showList();
  followPuzzle();
}

/** @param {{model?: Size, presolved?: Size}} sizes */
function showSizes({ model, presolved } = {}) {
  for (const [name, size] of Object.entries({ model, presolved })) {
    byId(`${name}-variables`).textContent = size?.variables.toLocaleString("en") ?? "–";
    byId(`${name}-constraints`).textContent = size?.rows.toLocaleString("en") ?? "–";
  }
}

function showList() {
  if (setting("mode") !== "model") return;
  const own = constraints().filter(({ terms }) => terms.some((term) => isAbout(term, cursor())));
  byId("constraints-summary").textContent =
    `The ${counted(own.length, "constraint")} that ${nameOf(cursor())} is in`;
  const shown = details.open ? own.slice(0, MOST_SHOWN) : [];
  byId("constraints").replaceChildren(...shown.flatMap(renderConstraint));
  if (shown.length > 0 && shown.length < own.length)
    byId("constraints").append(
      element("dt", {}, "The rest"),
      element("dd", {}, "See the LP file."),
    );
}

/** @param {Constraint} constraint */
function renderConstraint({ name, terms, sense, bound }) {
  const relation = `${sense.replace("<=", "≤").replace(">=", "≥")}\u00a0${bound}`;
  const sum = terms.flatMap((term, index) => [renderTerm(term, index === 0), " "]);
  return [element("dt", {}, name.replaceAll("_", " ")), element("dd", {}, ...sum, relation)];
}

/** @param {Term} term @param {boolean} isFirst */
function renderTerm(term, isFirst) {
  const { weight, letter, indices } = term;
  const sign = weight < 0 ? "− " : isFirst ? "" : "+ ";
  const factor = Math.abs(weight) === 1 ? "" : String(Math.abs(weight));
  const subscript = element("sub", {}, indices.join());
  const variable = element(isAbout(term, cursor()) ? "b" : "span", {}, letter, subscript);
  return element("span", {}, sign, factor, variable);
}
