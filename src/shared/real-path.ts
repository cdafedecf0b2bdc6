import { existsSync, realpathSync } from "node:fs";

/** The path with its links resolved, or the path itself where it names nothing. */
export function realPathOrSelf(path: string): string {
  return existsSync(path) ? realpathSync.native(path) : path;
}
