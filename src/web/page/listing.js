// The size of the model in Model mode, and the constraints on the cursor's cell. Both are of the
// chosen formulation, with the branches and the requirements.

/** @import {Constraint, Term} from "./lp.js" */
import { fetchConstraints } from "./constraints.js";
import { byId, element } from "./dom.js";
import { game } from "./game.js";
import { isSame, nameOf } from "./grid.js";
import { requirements } from "./model.js";
import { counted, sentence } from "./phrases.js";
import { cursor, onSelect } from "./selection.js";
import { setting } from "./settings.js";
import { follow } from "./work.js";

/** A variant can put a cell in thousands of constraints, and templates make sums as long. */
const MOST_CONSTRAINTS = 200;
const MOST_TERMS = 40;
/** An exported model has these only so that its answer is a whole grid. No solver of ours gets them. */
const FOR_THE_ANSWER = new Set(["settled", "definition"]);

const details = byId("constraints-of-cell", HTMLDetailsElement);
/** @type {Constraint[]} */
let stated = [];

export function setUpListing() {
  details.addEventListener("toggle", showList);
  onSelect(showList);
}

function subject() {
  const flags = { formulation: setting("formulation"), require: requirements() };
  return setting("mode") === "model" ? { puzzle: game().puzzle, flags } : null;
}

export const updateListing = follow(
  subject,
  async (model, signal) => {
    stated = [];
    byId("listing-fault").textContent = "";
    for (const row of ["model", "presolved"]) showSize(row, undefined);
    showList();
    if (!model) return;
    stated = await fetchConstraints(model.flags, signal);
    showSize("model", stated);
    showList();
    showSize("presolved", await fetchConstraints({ ...model.flags, presolved: true }, signal));
  },
  ({ message }) => (byId("listing-fault").textContent = sentence(message.split("\n")[0])),
);

/** @param {Constraint} constraint */
function isForSolver({ kind }) {
  return !FOR_THE_ANSWER.has(kind);
}

/** @param {string} row @param {Constraint[] | undefined} constraints */
function showSize(row, constraints) {
  const open = constraints?.filter(isForSolver);
  const names = open && new Set(open.flatMap(({ terms }) => terms.map((term) => term.name)));
  byId(`${row}-variables`).textContent = names?.size.toLocaleString("en") ?? "–";
  byId(`${row}-constraints`).textContent = open?.length.toLocaleString("en") ?? "–";
}

/** @param {Term} term */
function isOfCursor({ candidate }) {
  return candidate && isSame(candidate, cursor());
}

/** The cursor's own variables, and the templates that cover it, by the definitions of those. */
function variablesOfCursor() {
  const terms = stated.flatMap(({ kind, terms: all }) =>
    kind === "definition" && all.some(isOfCursor) ? all : all.filter(isOfCursor),
  );
  return new Set(terms.map((term) => term.name));
}

function showList() {
  if (setting("mode") !== "model") return;
  const names = variablesOfCursor();
  const own = stated.filter(
    (each) => isForSolver(each) && each.terms.some((term) => names.has(term.name)),
  );
  byId("constraints-summary").textContent =
    setting("formulation") === "templates"
      ? `The ${counted(own.length, "constraint")} on the templates through ${nameOf(cursor())}`
      : `The ${counted(own.length, "constraint")} that ${nameOf(cursor())} is in`;
  byId("templates-note").hidden = setting("formulation") !== "templates";
  const shown = details.open ? own.slice(0, MOST_CONSTRAINTS) : [];
  byId("constraints").replaceChildren(...shown.flatMap((each) => renderConstraint(each, names)));
  if (shown.length > 0 && shown.length < own.length)
    byId("constraints").append(
      element("dt", {}, "The rest"),
      element("dd", {}, "See the LP file."),
    );
}

/** @param {Constraint} constraint @param {Set<string>} bold */
function renderConstraint({ name, terms, relation, bound }, bold) {
  const sum = terms
    .slice(0, MOST_TERMS)
    .flatMap((term, index) => [renderTerm(term, index === 0, bold), " "]);
  const rest =
    terms.length > MOST_TERMS ? `+ ${counted(terms.length - MOST_TERMS, "more term")} ` : "";
  const end = `${rest}${relation.replace("<=", "≤").replace(">=", "≥")}\u00a0${bound}`;
  return [element("dt", {}, name.replaceAll("_", " ")), element("dd", {}, ...sum, end)];
}

/** @param {Term} term @param {boolean} isFirst @param {Set<string>} bold */
function renderTerm({ weight, name }, isFirst, bold) {
  const [letter, ...indices] = name.split("_");
  const sign = weight < 0 ? "− " : isFirst ? "" : "+ ";
  const factor = Math.abs(weight) === 1 ? "" : String(Math.abs(weight));
  const subscript = element("sub", {}, indices.join());
  return element(
    "span",
    {},
    sign,
    factor,
    element(bold.has(name) ? "b" : "span", {}, letter, subscript),
  );
}
