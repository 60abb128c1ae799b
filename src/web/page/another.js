// The card "Another puzzle": a new one, an empty grid or an example.

/** @import {Flags} from "./api.js" */
import { reports, request } from "./api.js";
import { gaveUp } from "./ask.js";
import { focusCursor } from "./board.js";
import { byId, onClick } from "./dom.js";
import { game, open } from "./game.js";
import { emptyGrid } from "./grid.js";
import { gridRulesOf } from "./gridrules.js";
import { gameOf, runOpening } from "./loading.js";
import { graded } from "./phrases.js";
import { failure, showAnswer } from "./result.js";
import { preset, setting } from "./settings.js";
import { noteOpening } from "./textbox.js";

const SAMURAI_CELLS = 369;
const LARGEST_GENERATED = 16;
/** On a closed list, any other key would choose an example at once. */
const KEYS_OF_A_CLOSED_LIST = new Set(["Tab", "Enter", " ", "Escape", "Shift"]);

const [example, kind, size, difficulty] = ["example", "kind", "size", "difficulty"].map((id) =>
  byId(id, HTMLSelectElement),
);

export function setUpAnother() {
  example.addEventListener("change", () => {
    const name = example.value;
    example.value = "";
    if (name) void runOpening("Reading…", (signal) => openExample(name, signal));
  });
  example.addEventListener("keydown", (event) => {
    if (KEYS_OF_A_CLOSED_LIST.has(event.key) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    example.showPicker?.();
  });
  for (const list of [kind, size]) list.addEventListener("change", updateChoices);
  onClick("generate", () => {
    void runOpening("Making a puzzle…", generate, (refusal) => showAnswer(failure(refusal)));
  });
  onClick("empty", () => void runOpening("Reading…", openEmpty));
  updateChoices();
}

function updateChoices() {
  size.disabled = kind.value === "samurai";
  byId("generate", HTMLButtonElement).disabled =
    !size.disabled && Number(size.value) > LARGEST_GENERATED;
}

/** @param {string} name @param {AbortSignal} signal */
export async function openExample(name, signal) {
  const title = [...example.options].find((option) => option.value === name)?.text;
  const text = await (await request(`examples/${name}`, { signal })).text();
  const [report] = await reports("show", {}, text, signal);
  noteOpening();
  open({ ...gameOf({ ...report, title }), isExample: true });
}

/** @param {AbortSignal} signal */
async function openEmpty(signal) {
  const [report] =
    kind.value === "samurai"
      ? await reports("show", { board: "samurai" }, ".".repeat(SAMURAI_CELLS), signal)
      : await reports("show", {}, JSON.stringify(emptyGrid(Number(size.value))), signal);
  preset("mode", "set");
  noteOpening();
  open(gameOf(report));
  focusCursor();
}

/** @param {AbortSignal} signal */
async function generate(signal) {
  /** @type {Flags} */
  const flags = {
    ...(kind.value === "samurai"
      ? { board: "samurai" }
      : { size: size.value, variant: kind.value }),
    // The ticked rules are in view only in Set.
    rule: setting("mode") === "set" ? gridRulesOf(game().puzzle) : [],
    difficulty: difficulty.value,
    symmetry: "rotate",
  };
  const [report] = await reports("generate", flags, "", signal);
  if (!report.puzzle) return showAnswer({ ...gaveUp(report), heading: "No puzzle was made" });
  noteOpening();
  open({ ...gameOf(report), grade: graded(report) });
}
