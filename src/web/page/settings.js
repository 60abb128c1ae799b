// The mode, and the other choices that a reload keeps. They are the fields of one form.

import { byId } from "./dom.js";

const form = byId("settings", HTMLFormElement);
const fields = [...form.elements].filter(
  (field) => field instanceof HTMLInputElement || field instanceof HTMLSelectElement,
);

/** @type {((name: string) => void)[]} */
const listeners = [];

for (const field of fields) field.addEventListener("input", () => announce(field.name));

/** @param {(name: string) => void} listener */
export function onSetting(listener) {
  listeners.push(listener);
}

/** @param {string} name */
function announce(name) {
  for (const listener of listeners) listener(name);
}

/** Empty for a box that is not ticked. @param {string} name */
export function setting(name) {
  const value = new FormData(form).get(name);
  return typeof value === "string" ? value : "";
}

/** @returns {[string, string][]} */
export function settings() {
  const names = new Set(fields.map((field) => field.name));
  return Array.from(names, (name) => [name, setting(name)]);
}

/** Changes a setting as if the user had. @param {string} name @param {string} value */
export function choose(name, value) {
  preset(name, value);
  announce(name);
}

/**
 * Changes a setting and tells nobody, because the page is about to be shown anew.
 * A value that is not on offer changes nothing.
 * @param {string} name @param {string} value
 */
export function preset(name, value) {
  for (const field of fields.filter((each) => each.name === name)) {
    if (field instanceof HTMLSelectElement) {
      if ([...field.options].some((option) => option.value === value)) field.value = value;
    } else if (field.type === "text") field.value = value;
    else if (field.type === "checkbox" || field.value === value) field.checked = value !== "";
  }
}

/** Those that are not given go back to their defaults. @param {URLSearchParams} values */
export function restoreSettings(values) {
  form.reset();
  for (const [name, value] of values) preset(name, value);
}
