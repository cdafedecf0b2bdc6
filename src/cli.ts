import { main } from "./cli/main.js";
import { keepV8Flags } from "./cli/tune.js";
import { provided } from "./plan/loader/external.js";
import { preloadUnderPnp } from "./shared/pnp.js";
import { positionMaps } from "./shared/source.js";
import * as argvet from "./index.js";

/** Starts the command. `saveCode` stores what V8 has compiled, for later runs. */
export function start(saveCode?: () => void): void {
  provided.set("argvet", argvet);
  if (saveCode) {
    keepV8Flags();
    // A process that loaded no test file, as with `--help`, has compiled too little to be worth keeping.
    process.on("exit", () => positionMaps.size > 0 && saveCode());
  }
  void preloadUnderPnp().then(() => main(process.argv.slice(2)));
}
