import * as fs from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import type { FileSpec, Inputs } from "../../define/spec.js";
import { orUndefined } from "../../shared/errors.js";
import { testPath, tryStat } from "../../shared/paths.js";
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
    copyTree(
      fixture,
      sandbox.dir,
      process.env["TEST_SRCDIR"] === undefined ? "fixture" : "runfiles",
      sandbox.umask,
    );
  }
}

/** A link that leads out of a fixture finds nothing from the copy, and a test of a refusal would pass on that. */
export function refuseDanglingLinks(fixtures: readonly string[], { dir }: Sandbox): void {
  for (const fixture of fixtures) {
    for (const name of listLinks(fixture)) {
      const [source, copy] = [join(fixture, name), join(dir, name)];
      const target = fs.readlinkSync(source);
      if (!tryStat(source) || tryStat(copy) || orUndefined(() => fs.readlinkSync(copy)) !== target) continue;
      throw new Error(
        `withFilesFrom: the link ${name} -> ${target} leads out of ${fixture}, so its copy leads to nothing: ` +
          "copy a directory that holds both, or put its target at that name with withFiles and fromFile",
      );
    }
  }
}

function listLinks(directory: string): string[] {
  return fs.readdirSync(directory, { withFileTypes: true }).flatMap((entry) => {
    if (entry.isDirectory())
      return listLinks(join(directory, entry.name)).map((name) => join(entry.name, name));
    return entry.isSymbolicLink() ? entry.name : [];
  });
}

/** Writes the files of `withFiles`. */
export function writeFiles(files: Inputs["files"], sandbox: Sandbox): void {
  for (const [name, file] of Object.entries(files)) {
    const path = testPath(name, sandbox);
    makeParents(path, name, sandbox);
    removeExisting(path);
    write(path, file, sandbox.umask);
  }
}

/**
 * Copies what is in `from` into `to`, with modes and times. Links stay links, except among Bazel's `runfiles`,
 * where each file is an absolute link into the source tree. A `sandbox` shares its FIFOs and sockets with the copy.
 */
export function copyTree(
  from: string,
  to: string,
  kind: "fixture" | "runfiles" | "sandbox",
  umask = 0,
): void {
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
        makeDirectory(target, (found.mode | 0o700) & ~umask);
      }
      copyTree(source, target, kind, umask);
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

function write(path: string, file: FileSpec, umask: number): void {
  if ("symlink" in file) return fs.symlinkSync(file.symlink, path);
  const { content, mode } = file;
  const isOwn = typeof content === "string" || content instanceof Uint8Array;
  if (isOwn) fs.writeFileSync(path, content);
  else fs.copyFileSync(sourceFile(content.path), path);
  // The mode is set apart from the write, where the caller's umask would take bits away.
  if (mode !== undefined || isOwn) fs.chmodSync(path, mode ?? 0o666 & ~umask);
}

/** Writing through a link that a fixture or an earlier step left would change a file of the user's. */
function makeParents(path: string, name: string, { dir, home, umask }: Sandbox): void {
  let existing = dirname(path);
  while (!fs.lstatSync(existing, { throwIfNoEntry: false })) existing = dirname(existing);
  const real = fs.realpathSync.native(existing) + sep;
  if (!real.startsWith(dir + sep) && !real.startsWith(home + sep)) {
    throw new Error(
      `withFiles: '${name}' lies behind a link that leaves the test's directory, for ${real}: write it elsewhere, or drop the link`,
    );
  }
  for (const part of relative(existing, dirname(path)).split(sep).filter(Boolean)) {
    makeDirectory((existing = join(existing, part)), 0o777 & ~umask);
  }
}

function makeDirectory(path: string, mode: number): void {
  fs.mkdirSync(path);
  fs.chmodSync(path, mode);
}

function removeExisting(path: string): void {
  const found = fs.lstatSync(path, { throwIfNoEntry: false });
  if (found?.isDirectory())
    throw new Error(`cannot write the file ${path}, as a directory is there: rename one of them`);
  if (found) fs.unlinkSync(path);
}
