import { lstatSync, readdirSync, readlinkSync, type Stats } from "node:fs";
import { describeSystemError } from "../../shared/errors.js";
import { type Grant, withAccess } from "../../shared/file-access.js";
import { losslessText } from "../../shared/text/bytes.js";
import { quote } from "../../shared/text/show.js";
import type { Tree, TreeEntry } from "../evidence.js";
import { toMillisecond } from "./describe.js";
import { readChunks } from "./read-file.js";

const MOST_ENTRIES = 100_000;
const MOST_READ = 2 ** 30;
/** Bytes are kept only to show a difference. */
const MOST_KEPT = 16 * 2 ** 20;

/** Everything under a test's directory. No symlink is followed. Throws if a part cannot be read, or it is too large. */
export function readTree(dir: string): Tree {
  const tree = new Map<string, TreeEntry>();
  const firstNames = new Map<string, string>();
  let read = 0;
  let kept = 0;
  withAccess((grant) => {
    for (const { name, path, stats } of walk(dir, { grant })) {
      if (stats.isFile() && (read += stats.size) > MOST_READ) {
        throw new Error(`the files hold more than 1 GiB, counting ${quote(name)}: test with less`);
      }
      const keep = kept + stats.size <= MOST_KEPT;
      if (keep) kept += stats.size;
      const inode = stats.nlink > 1 && !stats.isDirectory() ? readInode(path) : undefined;
      const linkOf = inode === undefined ? undefined : firstNames.get(inode);
      if (inode !== undefined && linkOf === undefined) firstNames.set(inode, name);
      tree.set(name, { ...reading(name, () => readEntry(path, stats, keep)), linkOf });
    }
  });
  return tree;
}

/** Two paths give the same text where they are hard links to one file. An inode's number may not fit a `number`. */
export function readInode(path: string | Buffer): string {
  const { dev, ino } = lstatSync(path, { bigint: true });
  return `${dev}:${ino}`;
}

/**
 * Paths are bytes, as a program may make a name that is not UTF-8. `name` is relative, with `/`. `grant` is asked for
 * each directory below.
 */
export function* walk(
  dir: string,
  { grant, most = MOST_ENTRIES }: { readonly grant?: Grant | undefined; readonly most?: number } = {},
): Generator<{ name: string; path: Buffer; stats: Stats }> {
  const folders = [{ prefix: "", path: Buffer.from(dir) }];
  let count = 0;
  for (const { prefix, path: folder } of folders) {
    const entries = reading(prefix || ".", () => readdirSync(folder, "buffer"));
    if ((count += entries.length) > most) {
      throw new Error(`there are more than ${most} files: test with fewer`);
    }
    for (const entry of entries.sort((a, b) => a.compare(b))) {
      const name = prefix + losslessText(entry);
      const path = Buffer.concat([folder, Buffer.from("/"), entry]);
      const stats = reading(name, () => lstatSync(path));
      if (stats.isDirectory()) {
        grant?.(path, stats);
        folders.push({ prefix: `${name}/`, path });
      }
      yield { name, path, stats };
    }
  }
}

function readEntry(path: Buffer, stats: Stats, keep: boolean): TreeEntry {
  const shared = { mode: stats.mode & 0o7777, mtime: toMillisecond(stats.mtimeMs) };
  if (stats.isSymbolicLink())
    return { ...shared, kind: "symlink", target: losslessText(readlinkSync(path, "buffer")) };
  if (!stats.isFile())
    return { ...shared, kind: stats.isDirectory() ? "directory" : stats.isFIFO() ? "fifo" : "other" };
  const hash = process.getBuiltinModule("node:crypto").createHash("sha256");
  const chunks: Buffer[] = [];
  withAccess((grant) => {
    grant(path, stats);
    let size = 0;
    for (const chunk of readChunks(path)) {
      if ((size += chunk.length) > stats.size) throw new Error("it is still being written");
      hash.update(chunk);
      if (keep) chunks.push(Buffer.from(chunk));
    }
  });
  return {
    ...shared,
    kind: "file",
    digest: hash.digest("hex"),
    ...(keep && { bytes: Buffer.concat(chunks) }),
  };
}

function reading<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new Error(`${quote(name, 200)} cannot be read: ${describeSystemError(error)}`);
  }
}
