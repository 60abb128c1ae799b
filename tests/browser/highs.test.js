// These need a build with HiGHS.

import { cancelSolve, INKALA, says, startLongSolve } from "./common.js";
import { heading, mode, paste, press, scenario } from "./harness.js";

scenario("HiGHS solves a hard puzzle", async (page) => {
  await paste(page, INKALA);
  await heading(page, "21 clues");
  await mode(page, "Model");
  await page.getByLabel("Engine").selectOption("highs");
  await press(page, "Solve");
  await says(page, /only solution.*Decided by HiGHS/);
});

scenario("cancel a long solve by HiGHS", async (page) => {
  await startLongSolve(page, "highs");
  await cancelSolve(page);
});
