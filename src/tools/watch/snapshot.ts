import { lstatSync, readdirSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";

export interface Stamp {
  /** The version differs once the file has been written, replaced or given another mode. */
  readonly version: string;
  readonly changedAt: number;
}

/** The files that exist at or under some paths. */
export type Snapshot = ReadonlyMap<string, Stamp>;

export function takeSnapshot(paths: Iterable<string>): Snapshot {
  const stamps = new Map<string, Stamp>();
  const visit = (
    path: string,
    stat: (path: string, options: { throwIfNoEntry: false }) => Stats | undefined,
  ): void => {
    try {
      const stats = stat(path, { throwIfNoEntry: false });
      if (!stats) return;
      const { ino, size, mtimeMs, ctimeMs } = stats;
      stamps.set(path, { version: `${ino} ${size} ${mtimeMs} ${ctimeMs}`, changedAt: ctimeMs });
      // Links inside a directory are not followed, as they may form a loop.
      if (stats.isDirectory()) for (const name of readdirSync(path)) visit(join(path, name), lstatSync);
    } catch {
      // What cannot be read counts as missing, and so is seen to change when it can.
    }
  };
  for (const path of paths) visit(path, statSync);
  return stamps;
}

export function diffSnapshots(before: Snapshot, after: Snapshot): string[] {
  const paths = new Set([...before.keys(), ...after.keys()]);
  return [...paths].filter((path) => before.get(path)?.version !== after.get(path)?.version);
}
