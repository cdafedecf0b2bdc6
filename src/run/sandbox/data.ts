import { closeSync, fstatSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import type { DataSpec } from "../../define/spec.js";
import type { Engine } from "../../engine/engine.js";

const LARGEST_INPUT = 2 ** 31 - 1;

export function readData(data: DataSpec, allocate?: Engine["allocate"]): Uint8Array {
  if (typeof data === "string") return Buffer.from(data);
  if (data instanceof Uint8Array) return data;
  const descriptor = openSync(sourceFile(data.path), "r");
  try {
    const { size } = fstatSync(descriptor);
    if (size > LARGEST_INPUT)
      throw new Error(
        `fromFile: ${data.path} is 2 GiB or more, too large to hold in memory: give the program its path, or redirect it with withShell`,
      );
    // Files under /proc claim to be empty.
    if (!allocate || size === 0) return readFileSync(descriptor);
    const bytes = allocate(size);
    let length = 0;
    for (let count = 1; count > 0 && length < size; length += count)
      count = readSync(descriptor, bytes, length, size - length, null);
    return bytes.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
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
