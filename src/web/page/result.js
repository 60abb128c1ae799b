// Shows a result: its words beside the grid, and its scene on it.
//
// The *status* is what a mode says of the game unasked. An *answer* to a question covers it.

/** @import {Refusal} from "./api.js" */
/** @import {Scene} from "./board.js" */
import { focusCursor, showScene } from "./board.js";
import { button, byId, element, excerptOf } from "./dom.js";
import { sentence } from "./phrases.js";

/**
 * @typedef {object} Result
 * @property {string} heading
 * @property {"good" | "bad"} [tone]
 * @property {(string | null | undefined | false)[]} [lines] Those that are not text are left out.
 * @property {string} [excerpt] The faulty line of an input, with the place marked.
 * @property {Scene} [scene]
 * @property {Record<string, (() => void) | undefined>} [actions] By label; disabled if undefined.
 */

/** A message with a second line marks a place in the line before that. */
const MARKED_PLACE = /\n(.*\n *\^+)\s*/;

/** @type {(() => void)[]} */
const listeners = [];
/** @type {Result} */
let status = { heading: "" };
/** @type {Result | undefined} */
let answer;

/** @param {() => void} listener */
export function onResult(listener) {
  listeners.push(listener);
}

/** @param {Result} result */
export function showStatus(result) {
  status = result;
  if (!answer) render(status);
}

/** @param {Result} result */
export function showAnswer(result) {
  answer = result;
  showRemark("");
  render(answer);
  reveal();
}

export function hideAnswer() {
  answer = undefined;
  render(status);
}

/** A line on what just happened, which leaves the result as it is. @param {string} text */
export function showRemark(text) {
  byId("remark").textContent = text && sentence(text);
}

/** @param {Refusal} refusal @returns {Result} */
export function failure({ message, excerpt }) {
  return { heading: "That did not work", tone: "bad", lines: [message], excerpt };
}

/** Scrolls to where the result and the grid are both in view, unless they are already. */
export function reveal() {
  const [board, result] = ["frame", "result"].map((id) => byId(id).getBoundingClientRect());
  const isBoardAbove = board.top + board.height / 2 < 0;
  if (isBoardAbove || result.top < 0 || result.bottom > innerHeight)
    byId("result").scrollIntoView({ block: "end" });
}

/** @param {Result} result */
function render({ heading, tone, lines = [], excerpt, scene = {}, actions = {} }) {
  const words = byId("words");
  const texts = lines.filter((line) => typeof line === "string");
  const shown = excerpt ?? texts.join("\n").match(MARKED_PLACE)?.[1];
  byId("result").classList.toggle("answer", answer !== undefined);
  words.className = tone ?? "";
  words.replaceChildren(
    element("h3", {}, heading),
    ...texts.map((line) => element("p", {}, sentence(line.replace(MARKED_PLACE, "")))),
    ...(shown ? [excerptOf(shown)] : []),
  );
  byId("legend").hidden = !scene.weights;
  showScene(scene);
  showActions(actions);
  for (const listener of listeners) listener();
}

/** @param {NonNullable<Result["actions"]>} actions */
function showActions(actions) {
  const row = byId("actions");
  const focused = [...row.children].findIndex((child) => child === document.activeElement);
  const buttons = Object.entries(actions).map(([label, act]) =>
    Object.assign(
      button(label, () => act?.()),
      { ariaDisabled: String(!act) },
    ),
  );
  row.classList.toggle("paging", "Back" in actions);
  row.replaceChildren(...buttons);
  // So that Enter, pressed again, takes the next step. With no button left, the grid is next.
  if (buttons[focused]) buttons[focused].focus({ preventScroll: true });
  else if (focused >= 0) focusCursor({ preventScroll: true });
}
