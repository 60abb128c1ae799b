// Opens a puzzle from a text, a file or an address. The server reads them all.

/** @import {Flags, Report} from "./api.js" */
/** @import {Game} from "./game.js" */
import { fieldsOf, restoreGame } from "./address.js";
import { puzzleOf, Refusal, reports } from "./api.js";
import { isLoaded, newGame, open } from "./game.js";
import { at, countFilled, mapCells } from "./grid.js";
import { withGridRule } from "./gridrules.js";
import { showFault } from "./notice.js";
import { keptPicture, shrunk } from "./picture.js";
import { showRemark } from "./result.js";
import { preset, restoreSettings } from "./settings.js";
import { keepFaulty, noteOpening } from "./textbox.js";
import { run } from "./work.js";

/**
 * Runs `work`, which opens a puzzle. Returns whether it did.
 * @param {string} label
 * @param {(signal: AbortSignal) => Promise<void>} work
 * @param {(refusal: Refusal) => void} onFailure
 */
export async function runOpening(label, work, onFailure = showFault) {
  let isOpened = false;
  await run("opening", {
    label,
    work: (signal) => work(signal).then(() => (isOpened = true)),
    onFailure,
    // Before the first puzzle, there is nothing to go back to.
    onCancel: isLoaded() ? () => showRemark("No puzzle was opened.") : undefined,
  });
  return isOpened;
}

/** Returns whether a puzzle was opened. @param {string | Blob} input @param {Flags} flags */
export function load(input, flags = {}) {
  /** @type {Record<string, () => void>} */
  const actions = {};
  /** @param {AbortSignal} signal */
  const work = async (signal) => {
    const fields = typeof input === "string" && fieldsOf(input);
    if (fields) return openAddress(fields, signal, input);
    const found = await reports("show", flags, input, signal);
    const picture = found[0].picture && input instanceof Blob ? await shrunk(input) : undefined;
    signal.throwIfAborted();
    const sound = found.findIndex((report) => report.puzzle);
    const faulty = found.find((report) => !report.puzzle);
    if (!faulty) return openOneOf(found, 0, input, picture);
    if (sound >= 0) actions[`Open puzzle ${sound + 1}`] = () => openOneOf(found, sound, input);
    throw new Refusal({ ...faulty, message: faulty.message ?? "there is no puzzle in it" });
  };
  return runOpening("Reading…", work, (refusal) => {
    showFault(refusal, actions);
    if (typeof input === "string") keepFaulty(input, refusal.line);
  });
}

/** @param {URLSearchParams} fields @param {AbortSignal} signal @param {string} [input] */
export async function openAddress(fields, signal, input) {
  const text = fields.get("puzzle") ?? "";
  const [report] = await reports("show", {}, text, signal);
  if (!report.puzzle) throw new Refusal({ message: report.message ?? "it holds no puzzle" });
  const { puzzle, entries } = gameOf(report);
  const restored = restoreGame(fields, fields.getAll("rule").reduce(withGridRule, puzzle));
  restoreSettings(fields);
  noteOpening(input);
  open({
    ...restored,
    entries: fields.has("entries") ? restored.entries : entries,
    picture: keptPicture(text),
    notice: { lines: report.warnings ?? [] },
  });
}

/** @param {Report[]} found @param {number} index @param {string | Blob} input @param {string} [picture] */
function openOneOf(found, index, input, picture) {
  const next = { ...gameOf(found[index]), picture, notice: noticeOf(found, index, input) };
  // A picture's reading may need mending. If it is sound and has handwriting, somebody is playing.
  const isPlayed = countFilled(next.entries) > 0 && next.doubts.length === 0;
  if (found[index].picture) preset("mode", isPlayed ? "play" : "set");
  // The text of several puzzles is not used up by opening one.
  noteOpening(found.length === 1 ? input : undefined);
  open(next);
}

/** @param {Report[]} found @param {number} index @param {string | Blob} input */
function noticeOf(found, index, input) {
  const { warnings = [], advice } = found[index];
  const lines = [...warnings];
  /** @type {Record<string, () => void>} */
  const actions = {};
  const box = advice?.box?.join("x");
  const next = found.findIndex((report, place) => place > index && report.puzzle);
  if (box) actions[`Use ${box} boxes`] = () => void load(input, { box });
  if (found.length > 1) lines.push(`This is puzzle ${index + 1} of ${found.length}.`);
  if (next >= 0) actions["Next puzzle"] = () => openOneOf(found, next, input);
  return { lines, actions };
}

/** @param {Report} report @returns {Game} */
export function gameOf(report) {
  const clues = mapCells(report.puzzle, (cell) =>
    at(report.entries, cell) ? 0 : (at(report.puzzle, cell) ?? 0),
  );
  const fresh = newGame({ ...puzzleOf(report), puzzle: clues });
  const { doubtful = [], corrected = [] } = report.picture ?? {};
  const doubts = [...corrected, ...doubtful].map(({ row, column }) => ({ row, column }));
  return { ...fresh, entries: report.entries ?? fresh.entries, doubts };
}
