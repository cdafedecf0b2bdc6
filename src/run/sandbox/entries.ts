// Writes what `withFiles` describes.
import * as fs from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import type { FileSpec, Inputs } from "../../define/spec.js";
import { describeSystemError } from "../../shared/errors.js";
import { isInTestDirs, testPath } from "../../shared/paths.js";
import { sourceFile } from "./data.js";
import { makeFifo } from "./fifo.js";
import type { Sandbox } from "./sandbox.js";

type Entry = readonly [name: string, file: FileSpec];

export function writeFiles(files: Inputs["files"], sandbox: Sandbox): void {
  const directories: [path: string, file: Extract<FileSpec, { directory: true }>][] = [];
  for (const [name, file] of orderForWriting(files)) {
    const path = makeParents(name, sandbox);
    if ("directory" in file) {
      ensureDirectory(path, 0o777 & ~sandbox.umask);
      directories.push([path, file]);
    } else if ("hardlink" in file) makeHardLink(path, name, file.hardlink, sandbox);
    else {
      removeExisting(path);
      write(path, file, sandbox.umask);
    }
  }
  // Writing into a directory changes its time, and its mode may forbid that. So they are set last, from the inside out.
  for (const [path, { mode, mtime }] of directories.sort(([a], [b]) => b.length - a.length)) {
    if (mtime !== undefined) setTimes(path, mtime);
    if (mode !== undefined) fs.chmodSync(path, mode);
  }
}

/** Puts each hard link after the entry that it names. */
export function orderForWriting(files: Inputs["files"]): Entry[] {
  const entries = Object.entries(files);
  const countHops = (file: FileSpec | undefined, hops = 0): number =>
    file && "hardlink" in file && hops < entries.length
      ? countHops(Object.hasOwn(files, file.hardlink) ? files[file.hardlink] : undefined, hops + 1)
      : hops;
  return entries.sort(([, a], [, b]) => countHops(a) - countHops(b));
}

/** Never follows a link. */
export function setTimes(path: string | Buffer, mtimeMs: number, atimeMs: number = mtimeMs): void {
  // Node takes a negative number for the present, and cuts a float short at the microsecond.
  const toSeconds = (ms: number): string => String(ms / 1000 + (ms % 1000 === 0 ? 0 : Math.sign(ms) * 5e-7));
  fs.lutimesSync(path, toSeconds(atimeMs), toSeconds(mtimeMs));
}

/** Leaves a directory that is there as it is, and replaces anything else. */
export function ensureDirectory(path: string, mode: number): void {
  if (fs.lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) return;
  removeExisting(path);
  makeDirectory(path, mode);
}

export function removeExisting(path: string): void {
  const found = fs.lstatSync(path, { throwIfNoEntry: false });
  if (found?.isDirectory())
    throw new Error(`cannot write the file ${path}, as a directory is there: rename one of them`);
  if (found) fs.unlinkSync(path);
}

function write(
  path: string,
  file: Exclude<FileSpec, { directory: true } | { hardlink: string }>,
  umask: number,
): void {
  if ("symlink" in file) return fs.symlinkSync(file.symlink, path);
  let { mode } = file;
  if ("fifo" in file) makeFifo(path);
  else if (typeof file.content === "string" || file.content instanceof Uint8Array)
    fs.writeFileSync(path, file.content);
  else {
    fs.copyFileSync(sourceFile(file.content.path), path);
    mode ??= fs.statSync(path).mode;
  }
  if ("mtime" in file && file.mtime !== undefined) setTimes(path, file.mtime);
  // The mode is set apart from the write, where the caller's umask would take bits away.
  fs.chmodSync(path, mode ?? 0o666 & ~umask);
}

/** A hard link to a file of the user's would let the program change it. */
function makeHardLink(path: string, name: string, targetName: string, sandbox: Sandbox): void {
  const refuse = (fault: string): never => {
    throw new Error(`withFiles: '${name}' is to be a hard link to '${targetName}', which ${fault}`);
  };
  const written = testPath(targetName, sandbox);
  const found = fs.lstatSync(written, { throwIfNoEntry: false });
  if (!found) return refuse("is not there: give its path from the test's directory");
  if (found.isDirectory()) refuse("is a directory: use { symlink }");
  const target = join(fs.realpathSync.native(dirname(written)), basename(written));
  if (!isInTestDirs(dirname(target), sandbox))
    refuse(`leads out of the test's directory, to ${target}: use fromFile`);
  if (target === path) refuse("is the same path: name another");
  if (found.isSymbolicLink() && process.platform !== "linux")
    refuse("is a symlink that this system would follow: skip the test here");
  removeExisting(path);
  try {
    fs.linkSync(target, path);
  } catch (error) {
    refuse(`cannot be linked: ${describeSystemError(error)}`);
  }
}

/**
 * Gives the real path at which to write. Writing through a link that a fixture or an earlier step left would change
 * a file of the user's.
 */
function makeParents(name: string, sandbox: Sandbox): string {
  const path = testPath(name, sandbox);
  let existing = dirname(path);
  while (!fs.lstatSync(existing, { throwIfNoEntry: false })) existing = dirname(existing);
  let real = fs.realpathSync.native(existing);
  if (!isInTestDirs(real, sandbox)) {
    throw new Error(
      `withFiles: '${name}' lies behind a link that leaves the test's directory, for ${real}${sep}: write it elsewhere, or drop the link`,
    );
  }
  for (const part of relative(existing, dirname(path)).split(sep).filter(Boolean)) {
    makeDirectory((real = join(real, part)), 0o777 & ~sandbox.umask);
  }
  return join(real, basename(path));
}

function makeDirectory(path: string, mode: number): void {
  fs.mkdirSync(path);
  fs.chmodSync(path, mode);
}
