import { lstatSync, readdirSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";

export interface Stamp {
  /** The version differs once the file has been written, replaced or given another mode. */
  readonly version: string;
  readonly changedAt: number;
}

/** The files that exist at or under some paths. */
export type Snapshot = ReadonlyMap<string, Stamp>;

/** Within source trees these are large, or change when the program has not. */
const NOT_SOURCE = new Set(["node_modules", ".git", ".hg", ".jj", ".svn", "__pycache__"]);

/** Of `sourceTrees` only the files count, as a directory also changes when a cache is made in it. */
export function takeSnapshot(paths: Iterable<string>, sourceTrees: Iterable<string>): Snapshot {
  const stamps = new Map<string, Stamp>();
  const visit = (
    path: string,
    stat: (path: string, options: { throwIfNoEntry: false }) => Stats | undefined,
    isSource: boolean,
  ): void => {
    try {
      const stats = stat(path, { throwIfNoEntry: false });
      if (!stats) return;
      const { ino, size, mtimeMs, ctimeMs } = stats;
      if (!isSource || !stats.isDirectory())
        stamps.set(path, { version: `${ino} ${size} ${mtimeMs} ${ctimeMs}`, changedAt: ctimeMs });
      // Links inside a directory are not followed, as they may form a loop.
      for (const name of stats.isDirectory() ? readdirSync(path) : [])
        if (!isSource || !NOT_SOURCE.has(name)) visit(join(path, name), lstatSync, isSource);
    } catch {
      // What cannot be read counts as missing, and so is seen to change when it can.
    }
  };
  for (const path of sourceTrees) visit(path, statSync, true);
  for (const path of paths) visit(path, statSync, false);
  return stamps;
}

export function diffSnapshots(before: Snapshot, after: Snapshot): string[] {
  const paths = new Set([...before.keys(), ...after.keys()]);
  return [...paths].filter((path) => before.get(path)?.version !== after.get(path)?.version);
}
