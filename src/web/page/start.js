// Opens the game that the address holds. Until that has worked, the address is left as it is.

import { fieldsOf } from "./address.js";
import { openExample } from "./another.js";
import { Refusal } from "./api.js";
import { isLoaded } from "./game.js";
import { openAddress, runOpening } from "./loading.js";
import { showFault } from "./notice.js";
import { restoreSettings } from "./settings.js";
import { listEngines } from "./solve.js";

/** A player can make a start on this one, and its relaxation has split values to branch on. */
const FIRST_EXAMPLE = "expert.txt";

/** @param {string} address */
export function start(address) {
  const fields = fieldsOf(address);
  /** @param {AbortSignal} signal */
  const work = async (signal) => {
    await listEngines(signal);
    if (fields) return openAddress(fields, signal);
    restoreSettings(new URLSearchParams(new URL(address).hash.slice(1)));
    return openExample(FIRST_EXAMPLE, signal);
  };
  void runOpening("Reading…", work, ({ message, excerpt }) => {
    const actions = {
      "Try again": () => start(address),
      "Start afresh": () => start(new URL(".", address).href),
    };
    const refusal = new Refusal({ message: `the game could not be opened: ${message}`, excerpt });
    showFault(refusal, actions, isLoaded());
  });
}
