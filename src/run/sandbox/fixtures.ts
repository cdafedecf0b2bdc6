import {
  chmodSync,
  copyFileSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  statSync,
  symlinkSync,
  unlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, isAbsolute, join, sep } from "node:path";
import type { Inputs } from "../../define/builder/inputs.js";
import type { FileSpec } from "../../define/values/spec.js";
import { testPath } from "../../shared/paths.js";
import { sourceFile } from "./data.js";
import type { Sandbox } from "./sandbox.js";

/** Copies the directories of `withFilesFrom` into the test's directory. */
export function copyFixtures(fixtures: readonly string[], sandbox: Sandbox): void {
  for (const fixture of fixtures) {
    if (!statSync(fixture, { throwIfNoEntry: false })?.isDirectory()) {
      throw new Error(
        `withFilesFrom: there is no directory ${fixture}: the path is relative to the source file in which it is written`,
      );
    }
    if ((sandbox.dir + sep).startsWith(join(realpathSync(fixture), sep))) {
      throw new Error(`withFilesFrom: ${fixture} holds the test's own directory: name a narrower one`);
    }
    copyTree(fixture, sandbox.dir, process.env["TEST_SRCDIR"] === undefined ? "fixture" : "runfiles");
  }
}

/** Writes the files of `withFiles`. */
export function writeFiles(files: Inputs["files"], sandbox: Sandbox): void {
  for (const [name, file] of Object.entries(files)) {
    const path = testPath(name, sandbox);
    makeParents(path, name, sandbox);
    removeExisting(path);
    write(path, file);
  }
}

/**
 * Copies what is in `from` into `to`, with modes and times. Links stay links, except among Bazel's `runfiles`,
 * where each file is an absolute link into the source tree. A `sandbox` shares its FIFOs and sockets with the copy.
 */
export function copyTree(from: string, to: string, kind: "fixture" | "runfiles" | "sandbox"): void {
  const runfiles = kind === "runfiles";
  for (const name of readdirSync(from)) {
    const source = join(from, name);
    const target = join(to, name);
    const entry = lstatSync(source);
    const followed = runfiles && entry.isSymbolicLink() && isAbsolute(readlinkSync(source));
    const found = (followed && statSync(source, { throwIfNoEntry: false })) || entry;
    if (found.isDirectory()) {
      if (!lstatSync(target, { throwIfNoEntry: false })?.isDirectory()) {
        removeExisting(target);
        mkdirSync(target, { mode: found.mode | 0o700 });
      }
      copyTree(source, target, kind);
      continue;
    }
    removeExisting(target);
    if (found.isSymbolicLink()) symlinkSync(readlinkSync(source), target);
    else if (found.isFile()) {
      copyFileSync(source, target);
      if (runfiles) chmodSync(target, found.mode | 0o200);
      utimesSync(target, found.atime, found.mtime);
    } else if (kind === "sandbox") linkSync(source, target);
    else throw new Error(`${source} is not a file, directory or link, and cannot be copied: remove it`);
  }
}

function write(path: string, file: FileSpec): void {
  if ("symlink" in file) return symlinkSync(file.symlink, path);
  const { content, mode } = file;
  if (typeof content === "string" || content instanceof Uint8Array) writeFileSync(path, content);
  else copyFileSync(sourceFile(content.path), path);
  // Set apart from the write, where the caller's umask would take bits away.
  if (mode !== undefined) chmodSync(path, mode);
}

/** Writing through a link that a fixture or an earlier step left would change a file of the user's. */
function makeParents(path: string, name: string, { dir, home }: Sandbox): void {
  let existing = dirname(path);
  while (!lstatSync(existing, { throwIfNoEntry: false })) existing = dirname(existing);
  const real = realpathSync.native(existing) + sep;
  if (!real.startsWith(dir + sep) && !real.startsWith(home + sep)) {
    throw new Error(
      `withFiles: '${name}' lies behind a link that leaves the test's directory, for ${real}: write it elsewhere, or drop the link`,
    );
  }
  mkdirSync(dirname(path), { recursive: true });
}

function removeExisting(path: string): void {
  const found = lstatSync(path, { throwIfNoEntry: false });
  if (found?.isDirectory())
    throw new Error(`cannot write the file ${path}, as a directory is there: rename one of them`);
  if (found) unlinkSync(path);
}
