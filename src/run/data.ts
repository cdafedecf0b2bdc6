import { readFileSync, statSync } from "node:fs";
import type { DataSpec } from "../define/spec.js";

export function bytesOf(data: DataSpec): Uint8Array {
  if (typeof data === "string") return Buffer.from(data);
  return data instanceof Uint8Array ? data : readFileSync(sourceFile(data.path));
}

/** The path given to `fromFile`, once it is known that reading it will end. */
export function sourceFile(path: string): string {
  const found = statSync(path, { throwIfNoEntry: false });
  if (found?.isFile()) return path;
  throw new Error(
    found
      ? `fromFile: ${path} is not a regular file: name one, or use withFilesFrom for a directory`
      : `fromFile: there is no ${path}: the path is relative to the source file in which it is written`,
  );
}
