import type { StartedCheck } from "./cli/early-check.js";
import { main } from "./cli/main.js";
import { onTuning } from "./cli/tune.js";
import { provided } from "./plan/loader/external.js";
import { preloadUnderPnp } from "./shared/pnp.js";
import { positionMaps } from "./shared/source.js";
import * as argvet from "./index.js";

/** Starts the command. `saveCode` stores what V8 has compiled, for later runs. */
export function start(saveCode?: () => void, started?: StartedCheck): void {
  provided.set("argvet", argvet);
  if (saveCode) {
    // A process that loaded no test file, as with `--help`, has compiled too little to be worth keeping.
    const save = (): void => {
      process.off("exit", save);
      if (positionMaps.size > 0) saveCode();
    };
    process.on("exit", save);
    onTuning(save);
  }
  void preloadUnderPnp().then(() => main(process.argv.slice(2), started));
}
