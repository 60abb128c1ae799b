// The box for a puzzle's text, and the notice below it of what reading found.

/** @import {Refusal} from "./api.js" */
import { button, byId, element, excerptOf } from "./dom.js";
import { sentence } from "./phrases.js";

const KEY = "text";

const [box, notice] = [byId("paste", HTMLTextAreaElement), byId("notice")];

export function setUpTextBox() {
  box.addEventListener("input", () => setText(box.value));
  setText(sessionStorage.getItem(KEY) ?? "");
}

export function text() {
  return box.value;
}

/** The box grows to fit, and a reload keeps it. @param {string} value */
export function setText(value) {
  if (box.value !== value) box.value = value;
  box.rows = value.split("\n").length;
  byId("load").hidden = !value.trim();
  try {
    sessionStorage.setItem(KEY, value);
  } catch {
    // A text too long for the browser's storage stays in the box all the same.
    sessionStorage.removeItem(KEY);
  }
}

/** With no lines, it goes. @param {string[]} lines @param {Record<string, () => void>} actions */
export function showNotice(lines = [], actions = {}) {
  const buttons = Object.entries({ ...actions, Dismiss: () => showNotice() });
  notice.hidden = lines.length === 0;
  notice.className = "";
  notice.replaceChildren(
    ...lines.map((line) => element("p", {}, sentence(line))),
    element("div", { className: "line" }, ...buttons.map(([label, act]) => button(label, act))),
  );
}

/** Keeps text that could not be read, with the faulty line selected. @param {Refusal} refusal @param {string | Blob} input */
export function showFault({ message, line, excerpt }, input) {
  showNotice([message]);
  notice.className = "bad";
  if (excerpt) notice.lastChild?.before(excerptOf(excerpt));
  notice.scrollIntoView({ block: "nearest" });
  if (typeof input !== "string") return;
  setText(input);
  if (!line) return;
  const lines = box.value.split("\n");
  const end = lines.slice(0, line).join("\n").length;
  box.focus();
  box.setSelectionRange(end - (lines[line - 1]?.length ?? 0), end);
}
