// The notice below the text box, which says what reading found.

/** @import {Refusal} from "./api.js" */
/** @import {Notice} from "./game.js" */
import { button, byId, element, excerptOf } from "./dom.js";
import { sentence } from "./phrases.js";

const box = byId("notice");

/** With no notice, it hides the one that is shown. @param {Notice} [notice] */
export function showNotice({ lines, actions = {} } = { lines: [] }, canDismiss = true) {
  const buttons = Object.entries({
    ...actions,
    ...(canDismiss && { Dismiss: () => showNotice() }),
  });
  box.hidden = lines.length === 0;
  box.className = "";
  box.replaceChildren(
    ...lines.map((line) => element("p", {}, sentence(line))),
    element("div", { className: "line" }, ...buttons.map(([label, act]) => button(label, act))),
  );
}

/** @param {Refusal} refusal @param {Notice["actions"]} actions */
export function showFault({ message, excerpt }, actions = {}, canDismiss = true) {
  showNotice({ lines: [message], actions }, canDismiss);
  box.className = "bad";
  if (excerpt) box.lastChild?.before(excerptOf(excerpt));
  box.scrollIntoView({ block: "nearest" });
}
