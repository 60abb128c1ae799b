// The puzzle as a file or a link, and its title.

/** @import {Flags} from "./api.js" */
import { fileOn } from "./ask.js";
import { byId, element, onClick } from "./dom.js";
import { change, game } from "./game.js";
import { countFilled } from "./grid.js";
import { modelFlags } from "./model.js";
import { reveal, showRemark } from "./result.js";
import { run, stop } from "./work.js";

const title = byId("title-field", HTMLInputElement);

export function setUpDownloads() {
  title.addEventListener("change", () => {
    change({
      puzzle: { ...game().puzzle, title: title.value.trim() || undefined },
      isExample: undefined,
    });
  });
  onClick("download-lp", () => download("lp", "export", modelFlags()));
  onClick("download-pdf", () => download("pdf", "show", { "per-page": 1, answers: true }));
  onClick("download-svg", () => download("svg", "show", {}));
  onClick("download-json", saveJson);
  onClick("make-link", makeLink);
}

export function updateDownloads() {
  title.value = game().puzzle.title ?? "";
  stop("link");
  byId("link").replaceChildren();
}

/** Each kind of file has a slot of its own. @param {string} slot @param {(signal: AbortSignal) => Promise<void>} work */
function write(slot, work) {
  void run(slot, {
    label: `Writing the ${slot}…`,
    work,
    onFailure: ({ message }) => {
      showRemark(`No ${slot} was written: ${message.split("\n")[0]}`);
      reveal();
    },
    onCancel: () => showRemark(`No ${slot} was written.`),
  });
}

/** @param {string} format @param {string} command @param {Flags} flags */
function download(format, command, flags) {
  const name = fileName(format);
  write(`${format.toUpperCase()} file`, async (signal) => {
    save(name, await fileOn(command, { ...flags, format }, signal));
  });
}

/** The page's puzzle is already what the server reads, so it needs no request. */
function saveJson() {
  const { puzzle, entries } = game();
  const saved = { ...puzzle, entries: countFilled(entries) > 0 ? entries : undefined };
  save(fileName("json"), new Blob([`${JSON.stringify(saved)}\n`], { type: "application/json" }));
}

/** @param {string} extension */
function fileName(extension) {
  const words = game()
    .puzzle.title?.toLowerCase()
    .match(/[\p{L}\d]+/gu);
  return `${words?.join("-") ?? "sudoku"}.${extension}`;
}

/** @param {string} name @param {Blob} content */
function save(name, content) {
  const href = URL.createObjectURL(content);
  element("a", { href, download: name }).click();
  URL.revokeObjectURL(href);
}

/** The link is shown, not followed: the puzzle leaves this machine only if the user says so. */
function makeLink() {
  write("link", async (signal) => {
    const href = (await (await fileOn("show", { format: "link" }, signal)).text()).trim();
    const attributes = { href, target: "_blank", rel: "noreferrer" };
    byId("link").replaceChildren(element("a", attributes, "Play it in SudokuPad"));
  });
}
