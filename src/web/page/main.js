// Connects the controls to the game, and the game to what shows it.

import { writeAddress } from "./address.js";
import { setUpAnother } from "./another.js";
import { focusCursor } from "./board.js";
import { updateConstraints } from "./constraints.js";
import { byId, onClick } from "./dom.js";
import { setUpDownloads, updateDownloads } from "./downloads.js";
import { setUpDraw } from "./draw.js";
import { updateDrawing } from "./drawing.js";
import { setUpFewest } from "./fewest.js";
import { canRedo, canUndo, emptyCells, game, isLoaded, onChange, redo, undo } from "./game.js";
import { cellsOf, sizeOf } from "./grid.js";
import { judgeFullGrid, setUpHints } from "./hints.js";
import { setUpInputs } from "./inputs.js";
import { setUpKeys } from "./keys.js";
import { setUpListing, updateListing } from "./listing.js";
import { setUpModel, showModel } from "./model.js";
import { showNotice } from "./notice.js";
import { updatePicture } from "./picture.js";
import { setUpPlay, showPlay } from "./play.js";
import { setUpPointer } from "./pointer.js";
import { hideAnswer, reveal, showRemark, showStatus } from "./result.js";
import { setUpRuleList, updateRuleList } from "./rulelist.js";
import { moveTo } from "./selection.js";
import { setUpSet, showSet } from "./set.js";
import { onSetting, preset, restoreSettings, setting, settings } from "./settings.js";
import { solve } from "./solve.js";
import { start } from "./start.js";
import { setUpTextBox } from "./textbox.js";
import { setUpPad, updatePad } from "./typing.js";
import { cancelLatest, stop } from "./work.js";
import { setUpZoom, zoomTo } from "./zoom.js";

/** @type {Record<string, () => void>} */
const MODES = { play: showPlay, set: showSet, model: showModel };
/** These settings change nothing that is on the page. */
const ONLY_SAVED = new Set(["typing", "engine", "no-presolve"]);
/** An expression is half written for as long as keys follow each other this closely. */
const TYPING_PAUSE_MS = 600;

/** The game that the page shows. */
let shown = game();
/** Undo brings a puzzle back with the mode and the objective that it had. @type {Map<number | undefined, URLSearchParams>} */
const settingsOfOpening = new Map();
/** @type {ReturnType<typeof setTimeout> | undefined} */
let typingTimer;

/** @param {string} remark */
function showGame(remark) {
  const before = shown;
  const now = game();
  const isAnotherPuzzle = now.opening !== before.opening;
  shown = now;
  const ownSettings = isAnotherPuzzle && settingsOfOpening.get(now.opening);
  if (ownSettings) restoreSettings(ownSettings);
  stopAnswering(remark);
  if (isAnotherPuzzle || now.notice !== before.notice) showNotice(now.notice);
  byId("main").inert = false;
  byId("undo").ariaDisabled = String(!canUndo());
  byId("redo").ariaDisabled = String(!canRedo());
  showTitle();
  showMode();
  hideAnswer();
  updateDrawing();
  updateDownloads();
  void updatePicture(now);
  if (isAnotherPuzzle) startView(before.opening !== undefined);
  else if (remark) reveal();
}

/** Whatever was asked was about the game as it was, so it stops, and the remark says so. @param {string} remark */
function stopAnswering(remark) {
  const stopped = stop("answer");
  const ofStopping = stopped && `“${stopped}” was stopped, as the game changed.`;
  showRemark([ofStopping, remark].filter(Boolean).join(" "));
}

function showTitle() {
  const { puzzle } = game();
  const size = `${sizeOf(puzzle)}×${sizeOf(puzzle)}`;
  const plainTitle = puzzle.grids ? `${puzzle.grids.length} overlapping grids` : `${size} Sudoku`;
  document.title = puzzle.title ? `${puzzle.title} · sudoku-lp` : "sudoku-lp";
  byId("title").textContent = puzzle.title ?? plainTitle;
}

/** All that depends on the settings as well as on the game. */
function showMode() {
  const mode = setting("mode");
  clearTimeout(typingTimer);
  stop("status");
  // Otherwise a visit to another mode would give answers away without asking.
  if (mode === "play") for (const name of ["possible", "relaxed"]) preset(name, "");
  document.body.dataset.mode = mode;
  MODES[mode]();
  if (mode === "play" && emptyCells().length === 0) void judgeFullGrid();
  updatePad();
  updateConstraints();
  updateListing();
  updateRuleList();
  save();
}

function save() {
  settingsOfOpening.set(game().opening, new URLSearchParams(settings()));
  writeAddress(game());
}

/** Nothing of the last puzzle's view carries over. @param {boolean} followsAnother */
function startView(followsAnother) {
  const { puzzle, doubts } = game();
  moveTo(doubts[0] ?? cellsOf(puzzle)[0]);
  zoomTo(1);
  if (!followsAnother) return;
  scrollTo(0, 0);
  if (byId("notice").hidden && byId("remark").textContent) reveal();
  if (doubts.length > 0) focusCursor({ preventScroll: true });
}

/** No setting stops what the user has asked for. @param {string} name */
function applySetting(name) {
  if (!isLoaded()) return;
  if (ONLY_SAVED.has(name)) return save();
  if (name === "objective" || name === "require") awaitEndOfTyping();
  else showMode();
  showRemark("");
  hideAnswer();
}

function awaitEndOfTyping() {
  save();
  if (setting("relaxed")) {
    stop("status");
    showStatus({ heading: "The model has changed" });
  }
  clearTimeout(typingTimer);
  typingTimer = setTimeout(showMode, TYPING_PAUSE_MS);
}

onChange(showGame);
onSetting(applySetting);
onClick("undo", undo);
onClick("redo", redo);
document.addEventListener("keydown", (event) => event.key === "Escape" && cancelLatest());
byId("settings").addEventListener("submit", (event) => {
  event.preventDefault();
  if (setting("mode") !== "model") return;
  showMode();
  if (document.activeElement !== byId("require")) solve();
});
addEventListener("hashchange", (event) => start(event.newURL));
setUpTextBox();
setUpInputs();
setUpAnother();
setUpPointer();
setUpZoom();
setUpKeys();
setUpPad();
setUpPlay();
setUpHints();
setUpSet();
setUpDraw();
setUpRuleList();
setUpFewest();
setUpModel();
setUpListing();
setUpDownloads();
start(location.href);
