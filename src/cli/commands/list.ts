import { UsageError } from "../usage-error.js";

export function listCommand(_args: readonly string[]): Promise<number> {
  throw new UsageError("this build has no 'list' command");
}
