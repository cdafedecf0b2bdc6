import * as fs from "node:fs";
import { toMillisecond } from "../../judge/files/describe.js";
import { readInode, walk } from "../../judge/files/tree.js";
import { withAccess } from "../../shared/file-access.js";
import { setTimes } from "./entries.js";

/**
 * Copies what a test's directories hold, with all modes, times and hard links, also those from one directory into
 * another. A FIFO or a socket is shared with the copy, as a service may be at its other end: the function that is
 * returned gives each its mode and times back.
 */
export function duplicateTrees(trees: readonly (readonly [from: string, to: string])[]): () => void {
  const copies = new Map<string, Buffer>();
  const made: [path: Buffer, stats: fs.Stats][] = [];
  const shared: [path: Buffer, stats: fs.Stats][] = [];
  withAccess((grant) => {
    for (const [from, to] of trees) {
      for (const { path, stats } of walk(from, { grant, most: Infinity })) {
        const target = Buffer.concat([Buffer.from(to), path.subarray(Buffer.byteLength(from))]);
        const inode = stats.nlink > 1 && stats.isFile() ? readInode(path) : undefined;
        const first = inode === undefined ? undefined : copies.get(inode);
        if (first) {
          fs.linkSync(first, target);
          continue;
        }
        if (inode !== undefined) copies.set(inode, target);
        if (stats.isDirectory()) fs.mkdirSync(target, 0o700);
        else if (stats.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(path, "buffer"), target);
        else if (stats.isFile()) {
          grant(path, stats);
          fs.copyFileSync(path, target);
        } else {
          fs.linkSync(path, target);
          shared.push([path, stats]);
          continue;
        }
        made.push([target, stats]);
      }
    }
  });
  made.toReversed().forEach(applyStats);
  return () => {
    // A directory that its owner cannot enter has kept the reference from them too.
    for (const one of shared) if (fs.existsSync(one[0])) applyStats(one);
  };
}

function applyStats([path, stats]: readonly [Buffer, fs.Stats]): void {
  // A time is set to the microsecond, and that rounding must not move it into another millisecond.
  const whole = toMillisecond(stats.mtimeMs);
  setTimes(path, Math.min(Math.max(stats.mtimeMs, whole - 0.001), whole + 0.998), stats.atimeMs);
  if (!stats.isSymbolicLink()) fs.chmodSync(path, stats.mode);
}
