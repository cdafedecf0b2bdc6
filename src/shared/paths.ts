import { lstatSync, type Stats, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative } from "node:path";
import { marked } from "./text/show.js";

/** The absolute form of a path of the test's: in its directory, or with `~/` in its home. */
export function testPath(path: string, places: { readonly dir: string; readonly home: string }): string {
  return path.startsWith("~/") ? join(places.home, path.slice(2)) : join(places.dir, path);
}

/** Relative where the file is under `base`. */
export function shortPath(file: string, base: string = process.cwd()): string {
  const path = relative(base, file);
  return path === "" || /^\.\.($|[\\/])/.test(path) || isAbsolute(path) ? file : path;
}

/** `shortPath` for a message, with unseen characters marked. */
export function showPath(path: string): string {
  return marked(shortPath(path));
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
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** As `tryLstat`, but it follows links. */
export function tryStat(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
