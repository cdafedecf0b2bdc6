import { UsageError } from "../usage-error.js";

export function contractCommand(_args: readonly string[]): Promise<number> {
  throw new UsageError("this build has no 'contract' command");
}
