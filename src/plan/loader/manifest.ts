import { readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseJson } from "./read.js";

export interface Manifest {
  readonly name?: string;
  readonly type?: string;
  readonly dependencies?: object;
  readonly peerDependencies?: object;
}

/** The nearest package.json above a file, or the nearest that has `field`. */
export function manifestOf(file: string, field?: keyof Manifest): Manifest {
  for (const path of placesAbove(file, "package.json").filter(isFile)) {
    const manifest = Object(parseJson(path, readFileSync(path, "utf8").trim())) as Manifest;
    if (!field || field in manifest) return manifest;
  }
  return {};
}

/** Where something of this name would be, in each directory above a file, nearest first. */
export function placesAbove(file: string, name: string): string[] {
  const directory = dirname(file);
  return directory === file ? [] : [join(directory, name), ...placesAbove(directory, name)];
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}
