import * as fs from "node:fs";
import { isAbsolute, join, sep } from "node:path";
import { orUndefined } from "../../shared/errors.js";
import { tryStat } from "../../shared/paths.js";
import { ensureDirectory, removeExisting } from "./entries.js";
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
    copyTree(fixture, sandbox.dir, process.env["TEST_SRCDIR"] !== undefined, sandbox.umask);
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

/**
 * Copies what is in `from` into `to`, with modes and times. Links stay links, except among Bazel's `runfiles`,
 * where each file is an absolute link into the source tree.
 */
function copyTree(from: string, to: string, runfiles: boolean, umask: number): void {
  for (const name of fs.readdirSync(from)) {
    const source = join(from, name);
    const target = join(to, name);
    const entry = fs.lstatSync(source);
    const followed = runfiles && entry.isSymbolicLink() && isAbsolute(fs.readlinkSync(source));
    const found = (followed && fs.statSync(source, { throwIfNoEntry: false })) || entry;
    if (found.isDirectory()) {
      ensureDirectory(target, (found.mode | 0o700) & ~umask);
      copyTree(source, target, runfiles, umask);
      continue;
    }
    removeExisting(target);
    if (found.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(source), target);
    else if (found.isFile()) {
      fs.copyFileSync(source, target);
      if (runfiles) fs.chmodSync(target, found.mode | 0o200);
      fs.utimesSync(target, found.atime, found.mtime);
    } else throw new Error(`${source} is not a file, directory or link, and cannot be copied: remove it`);
  }
}
