import { UsageError } from "../usage-error.js";

export function initCommand(_args: readonly string[]): Promise<number> {
  throw new UsageError("this build has no 'init' command");
}
