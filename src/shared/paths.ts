import { existsSync, lstatSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { orUndefined } from "./errors.js";
import { markText } from "./text/show.js";

/** The absolute form of a path of the test's: in its directory, or with `~/` in its home. */
export function testPath(path: string, places: { readonly dir: string; readonly home: string }): string {
  return path.startsWith("~/") ? join(places.home, path.slice(2)) : join(places.dir, path);
}

/** Whether a real path is the test's directory or its home, or lies in one of them. */
export function isInTestDirs(real: string, places: { readonly dir: string; readonly home: string }): boolean {
  return [places.dir, places.home].some((own) => (real + sep).startsWith(own + sep));
}

/** Relative where the file is under `base`. */
export function shortPath(file: string, base: string = process.cwd()): string {
  const path = relative(base, file);
  return path === "" || /^\.\.($|[\\/])/.test(path) || isAbsolute(path) ? file : path;
}

/** `shortPath` for a message, with unseen characters marked. */
export function showPath(path: string): string {
  return markText(shortPath(path));
}

export function isFile(path: string): boolean {
  return tryStat(path)?.isFile() ?? false;
}

/** Where something of this name would be, in each directory above a file, nearest first. */
export function placesAbove(file: string, name: string): string[] {
  const directory = dirname(file);
  return directory === file ? [] : [join(directory, name), ...placesAbove(directory, name)];
}

/** What is at a path, without following a link there. Gives `undefined` where that cannot be told. */
export function tryLstat(path: string): Stats | undefined {
  return orUndefined(() => lstatSync(path, { throwIfNoEntry: false }));
}

/** As `tryLstat`, but it follows links. */
export function tryStat(path: string): Stats | undefined {
  return orUndefined(() => statSync(path, { throwIfNoEntry: false }));
}

export function readOrEmpty(path: string): string {
  return orUndefined(() => readFileSync(path, "utf8")) ?? "";
}

/** The path with its links resolved, or the path itself where it names nothing. */
export function realPathOrSelf(path: string): string {
  return existsSync(path) ? realpathSync.native(path) : path;
}
