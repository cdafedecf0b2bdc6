import { chmodSync, lstatSync, readdirSync, renameSync, unlinkSync } from "node:fs";
import { sep } from "node:path";
import { removeDirectory } from "../../engine/directories.js";
import { errorCode } from "../../shared/errors.js";

const SEPARATOR = Buffer.from(sep);
/** This length is well under PATH_MAX on every platform, with room for one more name. */
const LONGEST_PATH = 700;
const ROUNDS = 5;
const NOT_EMPTY = ["ENOTEMPTY", "EEXIST"];
const WINDOWS = process.platform === "win32";

/**
 * Removes a directory of ours, whatever a program made of it. `fs.rm` will not do: it stops at a directory without
 * write permission and at a tree deeper than PATH_MAX, and enters mounts. No link is followed. A mount point is left
 * with all that it shows, and named in the error.
 */
export function removeTree(path: string): void {
  for (let round = 1; ; round++) {
    // Most directories are left empty, and need this one call.
    const refusal = tryRemoving(path);
    if (refusal === undefined) return;
    if (refusal === "EBUSY" && !WINDOWS) throw new MountError([path]);
    if (round === ROUNDS) throw new Error(`rmdir fails with ${refusal}`);
    try {
      empty(Buffer.from(path), refusal);
    } catch (error) {
      // A process that was just killed may still have been adding or removing entries.
      if (error instanceof MountError || round === ROUNDS - 1) throw error;
    }
  }
}

/** Whether a path is a directory with entries, and neither a link nor a mount point. An empty one is removed. */
export function isPlainDirectory(path: string): boolean {
  return NOT_EMPTY.includes(tryRemoving(path) ?? "");
}

class MountError extends Error {
  constructor(paths: readonly string[]) {
    super(`a file system is mounted at ${paths.join(" and ")}, which is left as it is; unmount it first`);
  }
}

/**
 * Gives the code with which `rmdir` refuses. A bind mount has the device of its source, so `stat` cannot tell one,
 * but `rmdir` answers EBUSY for any mount point before it looks inside.
 */
function tryRemoving(path: string | Buffer, remove = removeDirectory): string | undefined {
  const refusal = remove(path);
  return refusal === "ENOENT" ? undefined : refusal;
}

function removeFile(path: string | Buffer): string | undefined {
  try {
    unlinkSync(path);
    return undefined;
  } catch (error) {
    return errorCode(error) ?? "an unknown error";
  }
}

/** Names are bytes, as a program may make one that is not UTF-8. */
function empty(root: Buffer, refusal: string): void {
  const top = lstatSync(root);
  if (!top.isDirectory()) return unlinkSync(root);
  // Any other refusal, such as EACCES, comes before the test for a mount point.
  if (!NOT_EMPTY.includes(refusal) && !WINDOWS) throw new Error(`rmdir fails with ${refusal}`);
  const mounts: string[] = [];
  const tooDeep = [root];
  let moved = 0;

  const clear = (directory: Buffer, mode: number): void => {
    if ((mode & 0o700) !== 0o700) chmodSync(directory, 0o700);
    for (const entry of readdirSync(directory, "buffer")) {
      const path = Buffer.concat([directory, SEPARATOR, entry]);
      const found = lstatSync(path, { throwIfNoEntry: false });
      if (!found) continue;
      const refused = tryRemoving(path, found.isDirectory() ? removeDirectory : removeFile);
      if (refused === undefined) continue;
      if (!WINDOWS && (refused === "EBUSY" || found.dev !== top.dev)) mounts.push(path.toString());
      else if (!found.isDirectory() || (!NOT_EMPTY.includes(refused) && !WINDOWS))
        throw new Error(`${path.toString()} cannot be removed: ${refused}`);
      else if (path.length > root.length + LONGEST_PATH) {
        const nearer = Buffer.concat([root, SEPARATOR, Buffer.from(`.deep-${found.ino}-${moved++}`)]);
        chmodSync(path, 0o700);
        renameSync(path, nearer);
        tooDeep.push(nearer);
      } else {
        clear(path, found.mode);
        tryRemoving(path);
      }
    }
  };

  for (const directory of tooDeep) {
    clear(directory, directory === root ? top.mode : 0o700);
    if (directory !== root) tryRemoving(directory);
  }
  if (mounts.length > 0) throw new MountError(mounts);
}
