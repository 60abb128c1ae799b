// Waits for the server. Hanging up on a request is what stops its solver.
//
// Each kind of request has a slot of its own, and replaces only what is in that slot. So a download
// does not stop a solve, and nothing that is typed stops a puzzle from loading.

import { Refusal } from "./api.js";
import { button, byId, element } from "./dom.js";

/**
 * @typedef {object} Task
 * @property {string} label
 * @property {(signal: AbortSignal) => Promise<unknown>} work
 * @property {(refusal: Refusal) => void} onFailure
 * @property {() => void} [onCancel] Without it, the user cannot cancel the task.
 */

/** Work that is done sooner than this would only make the page flicker. */
const PATIENCE_MS = 200;

/** @type {Map<string, {task: Task, control: AbortController, row?: HTMLElement}>} */
const slots = new Map();

/** @param {string} slot @param {Task} task */
export async function run(slot, task) {
  stop(slot);
  const control = new AbortController();
  slots.set(slot, { task, control });
  const timer = setTimeout(() => {
    if (!control.signal.aborted) showRunning(slot);
  }, PATIENCE_MS);
  try {
    await task.work(control.signal);
  } catch (error) {
    if (!control.signal.aborted) task.onFailure(asRefusal(error));
  }
  clearTimeout(timer);
  if (slots.get(slot)?.control === control) stop(slot);
}

/** Returns the task's label, if the user has seen it running. @param {string} slot */
export function stop(slot) {
  const running = slots.get(slot);
  slots.delete(slot);
  running?.control.abort();
  running?.row?.remove();
  return running?.row && running.task.label;
}

/** Stops a task because the user says so. @param {string} slot */
export function cancel(slot) {
  const onCancel = slots.get(slot)?.task.onCancel;
  if (!onCancel) return;
  stop(slot);
  onCancel();
}

/** Cancels the last task that the user can see running. */
export function cancelLatest() {
  const [slot] = [...slots].findLast(([, running]) => running.row) ?? [];
  if (slot) cancel(slot);
}

/**
 * Gives a function that calls `work` in the background if `subject` is not what it was.
 * @template T
 * @param {() => T} subject
 * @param {(subject: T, signal: AbortSignal) => Promise<void>} work
 * @param {(refusal: Refusal) => void} onFailure
 */
export function follow(subject, work, onFailure) {
  let last = "";
  let running = new AbortController();
  return () => {
    const key = JSON.stringify(subject());
    if (key === last) return;
    last = key;
    running.abort();
    const { signal } = (running = new AbortController());
    work(subject(), signal).catch((error) => {
      if (signal.aborted) return;
      last = "";
      onFailure(asRefusal(error));
    });
  };
}

/** @param {string} slot */
function showRunning(slot) {
  const running = slots.get(slot);
  if (!running) return;
  const { label, onCancel } = running.task;
  running.row = element(
    "div",
    { className: "line" },
    element("progress", { ariaLabel: label }),
    element("span", { role: "status" }, label),
    ...(onCancel ? [button("Cancel", () => cancel(slot))] : []),
  );
  byId("running").append(running.row);
  // The grid must not move under a setter who is still typing.
  if (slot !== "status") running.row.scrollIntoView({ block: "nearest" });
}

/** Anything else is a fault of the page itself. @param {unknown} error */
function asRefusal(error) {
  if (error instanceof Refusal) return error;
  reportError(error);
  return new Refusal({ message: String(error) });
}
