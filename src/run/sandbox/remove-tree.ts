import { chmodSync, lstatSync, readdirSync, renameSync, rmdirSync, unlinkSync } from "node:fs";
import { sep } from "node:path";
import { errorCode } from "../../shared/errors.js";

const SEPARATOR = Buffer.from(sep);
/** This length is well under PATH_MAX on every platform, with room for one more name. */
const LONGEST_PATH = 700;
const ROUNDS = 5;

/**
 * Removes a directory of ours, whatever a program made of it. `fs.rm` will not do: it stops at a directory
 * without write permission, and at a tree deeper than PATH_MAX. No link is followed, and no other file system entered.
 */
export function removeTree(path: string): void {
  for (let round = 1; ; round++) {
    try {
      // Most directories are left empty, and need this one call.
      rmdirSync(path);
      return;
    } catch (error) {
      if (errorCode(error) === "ENOENT") return;
      if (round === ROUNDS) throw error;
    }
    try {
      empty(Buffer.from(path));
    } catch (error) {
      // A process that was just killed may still have been adding or removing entries.
      if (round === ROUNDS - 1) throw error;
    }
  }
}

/** Names are bytes, as a program may make one that is not UTF-8. */
function empty(root: Buffer): void {
  const top = lstatSync(root);
  if (!top.isDirectory()) return unlinkSync(root);
  const tooDeep = [root];
  let moved = 0;

  const clear = (directory: Buffer, mode: number): void => {
    if ((mode & 0o700) !== 0o700) chmodSync(directory, 0o700);
    for (const entry of readdirSync(directory, "buffer")) {
      const path = Buffer.concat([directory, SEPARATOR, entry]);
      const found = lstatSync(path, { throwIfNoEntry: false });
      if (!found) continue;
      if (!found.isDirectory()) unlinkSync(path);
      else if (found.dev !== top.dev) throw new Error(`another file system is mounted at ${path.toString()}`);
      else if (path.length > root.length + LONGEST_PATH) {
        const nearer = Buffer.concat([root, SEPARATOR, Buffer.from(`.deep-${found.ino}-${moved++}`)]);
        chmodSync(path, 0o700);
        renameSync(path, nearer);
        tooDeep.push(nearer);
      } else {
        clear(path, found.mode);
        rmdirSync(path);
      }
    }
  };

  for (const directory of tooDeep) {
    clear(directory, directory === root ? top.mode : 0o700);
    if (directory !== root) rmdirSync(directory);
  }
}
