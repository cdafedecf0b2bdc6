import { UsageError } from "../usage-error.js";

export function recordCommand(_args: readonly string[]): Promise<number> {
  throw new UsageError("this build has no 'record' command");
}
