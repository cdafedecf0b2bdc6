import { UsageError } from "../usage-error.js";

export function checkCommand(_args: readonly string[]): Promise<number> {
  throw new UsageError("this build has no 'check' command");
}
