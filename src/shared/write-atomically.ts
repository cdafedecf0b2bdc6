import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { describeSystemError, errorCode } from "./errors.js";

const CURES: { readonly [code: string]: string } = {
  ENOSPC: "the disk is full, so free some space",
  EDQUOT: "the disk quota is used up, so free some space",
  EFBIG: "raise the limit on file size (ulimit -f)",
  EACCES: "make its folder writable",
  EROFS: "choose a place that can be written",
  EISDIR: "give the path of a file",
  EEXIST: "a file is where its folder should be",
  ENOTDIR: "a file is where its folder should be",
};

/**
 * Replaces a file whole or not at all, and makes its folders. Its mode stays, and so does a symlink to it.
 * A device or a pipe cannot be replaced, and is written to. Throws an error with the cause and the cure.
 */
export function writeAtomically(path: string, data: string | Uint8Array): void {
  let old: fs.Stats | undefined;
  try {
    old = fs.statSync(path, { throwIfNoEntry: false });
    if (old && !old.isFile()) fs.writeFileSync(path, data);
    else replace(resolveRealPath(path), data, old);
  } catch (error) {
    const cure = CURES[errorCode(error) ?? ""];
    const whole = old?.isFile() ? "; the old file is unchanged" : "";
    throw new Error(`cannot write ${path}: ${describeSystemError(error)}${cure ? `: ${cure}` : ""}${whole}`);
  }
}

/** Where a write to this path lands, whether or not the file and its folders exist yet. */
export function resolveRealPath(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch (error) {
    if (errorCode(error) !== "ENOENT" || dirname(path) === path) throw error;
  }
  const folder = resolveRealPath(dirname(path));
  const dangling = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return dangling ? resolveRealPath(resolve(folder, fs.readlinkSync(path))) : join(folder, basename(path));
}

function replace(path: string, data: string | Uint8Array, old: fs.Stats | undefined): void {
  fs.mkdirSync(dirname(path), { recursive: true });
  const draft = join(dirname(path), `.argvet-${process.pid}-${Math.random().toString(36).slice(2)}`);
  const descriptor = fs.openSync(draft, "wx");
  try {
    try {
      if (old) inherit(descriptor, old);
      fs.writeFileSync(descriptor, data);
      // Some file systems tell of a full disk only now. It is slow, and worth it where there is a file to lose.
      if (old) fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(draft, path);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}

function inherit(descriptor: number, { mode, uid, gid }: fs.Stats): void {
  try {
    fs.fchmodSync(descriptor, mode & 0o7777);
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away, and not every file system has modes.
  }
}
