// Shows an answer: its words beside the grid, and its scene on it.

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

/** @type {(() => void)[]} */
const listeners = [];

/** @param {() => void} listener */
export function onResult(listener) {
  listeners.push(listener);
}

/** @param {Result} result */
export function showResult({ heading, tone, lines = [], excerpt, scene = {}, actions = {} }) {
  const words = byId("words");
  // A message with a second line marks a place in the line before that.
  const [texts, marked] = [lines.filter((line) => typeof line === "string"), /\n(.*\n *\^+)\s*/];
  const shown = excerpt ?? texts.join("\n").match(marked)?.[1];
  words.className = tone ?? "";
  words.replaceChildren(
    element("h3", {}, heading),
    ...texts.map((line) => element("p", {}, sentence(line.replace(marked, "")))),
    ...(shown ? [excerptOf(shown)] : []),
  );
  byId("legend").hidden = !scene.weights;
  showScene(scene);
  showActions(actions);
  for (const listener of listeners) listener();
}

/** Scrolls back to the grid and the answer, if a control further down has left them behind. */
export function reveal() {
  const { top, height } = byId("board").getBoundingClientRect();
  if (top + height / 2 < 0 || byId("result").getBoundingClientRect().top < 0)
    byId("main").scrollIntoView();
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
  row.replaceChildren(...buttons);
  // So that Enter, pressed again, takes the next step. With no button left, the grid is next.
  if (buttons[focused]) buttons[focused].focus();
  else if (focused >= 0) focusCursor({ preventScroll: true });
}
