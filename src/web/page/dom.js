// Finds and makes elements. Text only ever goes in as text, never as markup.

/**
 * @template {Element} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [kind]
 * @returns {T}
 */
export function byId(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof (kind ?? HTMLElement))) throw new Error(`The page lacks #${id}`);
  return /** @type {T} */ (/** @type {Element} */ (found));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** @param {string} label @param {() => void} listener */
export function button(label, listener) {
  const made = element("button", {}, label);
  made.addEventListener("click", listener);
  return made;
}

/** @param {string} id @param {() => void} listener */
export function onClick(id, listener) {
  byId(id).addEventListener("click", listener);
}

/** A faulty line, with its place marked below it. A long one scrolls there. @param {string} excerpt */
export function excerptOf(excerpt) {
  const [line, marker = ""] = excerpt.split("\n");
  const shown = element("pre", { tabIndex: 0 }, excerpt);
  requestAnimationFrame(() => {
    shown.scrollLeft = (shown.scrollWidth * marker.length) / line.length - shown.clientWidth / 2;
  });
  return shown;
}

/** The second click of a double click would act on what the first has left. @param {HTMLElement} target @param {() => void} listener */
export function onSingleClick(target, listener) {
  target.addEventListener("click", (event) => {
    if (event.detail <= 1) listener();
  });
}
