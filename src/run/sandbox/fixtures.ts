import * as fs from "node:fs";
import { dirname, isAbsolute, join, sep } from "node:path";
import type { FileSpec, Inputs } from "../../define/spec.js";
import { testPath } from "../../shared/paths.js";
import { sourceFile } from "./data.js";
import type { Sandbox } from "./sandbox.js";

/** Copies the directories of `withFilesFrom` into the test's directory. */
export function copyFixtures(fixtures: readonly string[], sandbox: Sandbox): void {
  for (const fixture of fixtures) {
    if (!fs.statSync(fixture, { throwIfNoEntry: false })?.isDirectory()) {
      throw new Error(
        `withFilesFrom: there is no directory ${fixture}: the path is relative to the source file in which it is written`,
      );
    }
    if ((sandbox.dir + sep).startsWith(join(fs.realpathSync(fixture), sep))) {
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
  for (const name of fs.readdirSync(from)) {
    const source = join(from, name);
    const target = join(to, name);
    const entry = fs.lstatSync(source);
    const followed = runfiles && entry.isSymbolicLink() && isAbsolute(fs.readlinkSync(source));
    const found = (followed && fs.statSync(source, { throwIfNoEntry: false })) || entry;
    if (found.isDirectory()) {
      if (!fs.lstatSync(target, { throwIfNoEntry: false })?.isDirectory()) {
        removeExisting(target);
        fs.mkdirSync(target, { mode: found.mode | 0o700 });
      }
      copyTree(source, target, kind);
      continue;
    }
    removeExisting(target);
    if (found.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(source), target);
    else if (found.isFile()) {
      fs.copyFileSync(source, target);
      if (runfiles) fs.chmodSync(target, found.mode | 0o200);
      fs.utimesSync(target, found.atime, found.mtime);
    } else if (kind === "sandbox") fs.linkSync(source, target);
    else throw new Error(`${source} is not a file, directory or link, and cannot be copied: remove it`);
  }
}

function write(path: string, file: FileSpec): void {
  if ("symlink" in file) return fs.symlinkSync(file.symlink, path);
  const { content, mode } = file;
  if (typeof content === "string" || content instanceof Uint8Array) fs.writeFileSync(path, content);
  else fs.copyFileSync(sourceFile(content.path), path);
  // The mode is set apart from the write, where the caller's umask would take bits away.
  if (mode !== undefined) fs.chmodSync(path, mode);
}

/** Writing through a link that a fixture or an earlier step left would change a file of the user's. */
function makeParents(path: string, name: string, { dir, home }: Sandbox): void {
  let existing = dirname(path);
  while (!fs.lstatSync(existing, { throwIfNoEntry: false })) existing = dirname(existing);
  const real = fs.realpathSync.native(existing) + sep;
  if (!real.startsWith(dir + sep) && !real.startsWith(home + sep)) {
    throw new Error(
      `withFiles: '${name}' lies behind a link that leaves the test's directory, for ${real}: write it elsewhere, or drop the link`,
    );
  }
  fs.mkdirSync(dirname(path), { recursive: true });
}

function removeExisting(path: string): void {
  const found = fs.lstatSync(path, { throwIfNoEntry: false });
  if (found?.isDirectory())
    throw new Error(`cannot write the file ${path}, as a directory is there: rename one of them`);
  if (found) fs.unlinkSync(path);
}
