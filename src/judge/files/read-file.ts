import { closeSync, constants, openSync, readSync, type Stats, statSync } from "node:fs";
import { describeSystemError, errorCode } from "../../shared/errors.js";
import { tryLstat } from "../../shared/paths.js";
import { pluralize } from "../../shared/text/show.js";

/** Why a path gives no file. `says` follows its name in a sentence. */
export interface FileFault {
  readonly says: string;
  readonly missing?: true;
  /** The fault is the machine's, and tells nothing of the program. */
  readonly errored?: true;
}

const MOST_BYTES = 64 * 2 ** 20;

/** A regular file's bytes. It never waits, and reads no more than 64 MiB or `maxOutput`, whichever is more. */
export function readFile(path: string, maxOutput: number): Buffer | FileFault {
  const limit = Math.max(maxOutput, MOST_BYTES);
  const tooLarge = { says: `is larger than the limit of ${pluralize(limit, "byte")}: raise --max-output` };
  const stats = statFile(path);
  if ("says" in stats) return stats;
  if (stats.size > limit) return tooLarge;
  try {
    let bytes = Buffer.allocUnsafe(stats.size);
    let size = 0;
    for (const chunk of readChunks(path)) {
      const needed = size + chunk.length;
      if (needed > limit) return tooLarge;
      // A file may grow as it is read, and those under /proc claim to be empty.
      if (needed > bytes.length) bytes = Buffer.concat([bytes], Math.min(needed * 2, limit));
      size += chunk.copy(bytes, size);
    }
    return bytes.subarray(0, size);
  } catch (error) {
    return toFileFault(error, path);
  }
}

/** Whether a regular file holds just these bytes. It allocates nothing, however large the file is. */
export function fileHolds(path: string, bytes: Buffer): boolean {
  const stats = statFile(path);
  if ("says" in stats || stats.size !== bytes.length) return false;
  let at = 0;
  try {
    for (const chunk of readChunks(path))
      if (!chunk.equals(bytes.subarray(at, (at += chunk.length)))) return false;
  } catch {
    // Reading it whole will say what is wrong.
    return false;
  }
  return at === bytes.length;
}

export function statFile(path: string): Stats | FileFault {
  try {
    const stats = statSync(path);
    return stats.isFile() ? stats : { says: `is ${describeKind(stats)}, not a regular file` };
  } catch (error) {
    return toFileFault(error, path);
  }
}

let reused: Buffer | undefined;

/** Each chunk is overwritten by the next, as fresh memory costs more than the reading does. */
export function* readChunks(path: string | Buffer): Generator<Buffer> {
  const chunk = (reused ??= Buffer.allocUnsafe(256 * 1024));
  // The file may have become a FIFO since it was looked at.
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY);
  try {
    for (;;) {
      const length = readSync(descriptor, chunk);
      if (length === 0) return;
      yield chunk.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

export function describeKind(stats: Stats): string {
  if (stats.isFile()) return `a file of ${pluralize(stats.size, "byte")}`;
  if (stats.isDirectory()) return "a directory";
  if (stats.isSymbolicLink()) return "a symlink";
  return stats.isFIFO() ? "a FIFO" : stats.isSocket() ? "a socket" : "a device";
}

export function toFileFault(error: unknown, path: string): FileFault {
  switch (errorCode(error)) {
    case "ENOENT":
      return {
        says: tryLstat(path)?.isSymbolicLink() ? "is a symlink to nothing" : "does not exist",
        missing: true,
      };
    case "ENOTDIR":
      return { says: "does not exist: a file is where its folder should be", missing: true };
    case "ELOOP":
      return { says: "leads into a loop of symlinks" };
    case "EACCES":
      return { says: `cannot be read: ${describeSystemError(error)}` };
    default:
      return { says: `cannot be read: ${describeSystemError(error)}`, errored: true };
  }
}
