// The puzzle as a file or a link.

/** @import {Flags} from "./api.js" */
import { fileOn } from "./ask.js";
import { byId, element, onClick } from "./dom.js";
import { modelFlags } from "./model.js";
import { run } from "./work.js";

export function setUpDownloads() {
  onClick("download-lp", () => download("sudoku.lp", "export", { ...modelFlags(), format: "lp" }));
  onClick("download-pdf", () =>
    download("sudoku.pdf", "show", { format: "pdf", "per-page": 1, answers: true }),
  );
  onClick("make-link", makeLink);
}

/** @param {string} name @param {string} command @param {Flags} flags */
function download(name, command, flags) {
  void run("Writing the file…", async (signal) => {
    const href = URL.createObjectURL(await fileOn(command, flags, signal));
    element("a", { href, download: name }).click();
    URL.revokeObjectURL(href);
    return undefined;
  });
}

/** The link is shown, not followed: the puzzle leaves this machine only if the user says so. */
function makeLink() {
  void run("Writing the link…", async (signal) => {
    const href = (await (await fileOn("show", { format: "link" }, signal)).text()).trim();
    const attributes = { href, target: "_blank", rel: "noreferrer" };
    byId("link").replaceChildren(element("a", attributes, "Play it in SudokuPad"));
    return undefined;
  });
}
