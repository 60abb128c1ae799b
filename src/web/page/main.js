// Connects the controls to the game, and the game to what shows it.

import { writeAddress } from "./address.js";
import { setUpConstraints, updateConstraints } from "./constraints.js";
import { byId, onClick } from "./dom.js";
import { setUpDownloads } from "./downloads.js";
import { updateDrawing } from "./drawing.js";
import { canRedo, canUndo, game, onChange, redo, refresh, undo } from "./game.js";
import { sizeOf } from "./grid.js";
import { setUpKeys, updatePad } from "./keys.js";
import { loadAddress, setUpLoading } from "./loading.js";
import { setUpModel, showModel } from "./model.js";
import { setUpPlay, showPlay } from "./play.js";
import { setUpPointer } from "./pointer.js";
import { setUpSet, showSet } from "./set.js";
import { onSetting, setting } from "./settings.js";
import { listEngines, solve } from "./solve.js";
import { setUpTextBox } from "./textbox.js";
import { cancel, stop } from "./work.js";

/** @type {Record<string, () => void>} */
const MODES = { play: showPlay, set: showSet, model: showModel };

let isShown = false;

function update() {
  // Whatever was asked was about the game as it was.
  stop();
  isShown = true;
  const { puzzle } = game();
  const size = `${sizeOf(puzzle)}×${sizeOf(puzzle)}`;
  const plainTitle = puzzle.grids ? `${puzzle.grids.length} overlapping grids` : `${size} Sudoku`;
  document.body.dataset.mode = setting("mode");
  document.title = puzzle.title ? `${puzzle.title} · sudoku-lp` : "sudoku-lp";
  byId("title").textContent = puzzle.title ?? plainTitle;
  byId("undo").ariaDisabled = String(!canUndo());
  byId("redo").ariaDisabled = String(!canRedo());
  byId("link").replaceChildren();
  MODES[setting("mode")]();
  updatePad();
  updateDrawing();
  updateConstraints();
  writeAddress(game());
}

onChange(update);
onSetting(refresh, () => writeAddress(game()));
onClick("undo", undo);
onClick("redo", redo);
onClick("cancel", cancel);
document.addEventListener("keydown", (event) => event.key === "Escape" && cancel());
byId("settings").addEventListener("submit", (event) => {
  event.preventDefault();
  if (setting("mode") === "model") solve();
});
setUpTextBox();
setUpPointer();
setUpKeys();
setUpPlay();
setUpSet();
setUpModel();
setUpConstraints();
setUpDownloads();
setUpLoading();
await listEngines();
await loadAddress();
// An address that cannot be read leaves its message, and an empty grid to start from.
if (!isShown) update();
