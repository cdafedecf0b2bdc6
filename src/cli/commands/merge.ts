import { UsageError } from "../usage-error.js";

export function mergeCommand(_args: readonly string[]): Promise<number> {
  throw new UsageError("this build has no 'merge' command");
}
