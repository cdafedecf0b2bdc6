// A test may leave a file or a directory that its own owner cannot read. Root reads it anyway, so a user must too, or
// one test would have two verdicts.
import { chmodSync, type Stats } from "node:fs";

/** Lends the owner what it lacks to read a file, or to list and enter a directory. `stats` is from `lstat`. */
export type Grant = (path: string | Buffer, stats: Stats) => void;

/** Runs `work`, and then gives back their modes to all that it was granted. It is for the test's directories alone. */
export function withAccess<Value>(work: (grant: Grant) => Value): Value {
  const changed: [path: string | Buffer, mode: number][] = [];
  const grant: Grant = (path, stats) => {
    const needed = stats.isDirectory() ? 0o500 : stats.isFile() ? 0o400 : 0;
    if ((stats.mode & needed) === needed || stats.uid === 0 || stats.uid !== process.geteuid?.()) return;
    chmodSync(path, stats.mode | needed);
    changed.push([path, stats.mode]);
  };
  try {
    return work(grant);
  } finally {
    for (const [path, mode] of changed.toReversed()) chmodSync(path, mode);
  }
}
