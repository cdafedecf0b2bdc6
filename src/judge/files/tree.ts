import { lstatSync, readdirSync, readlinkSync, type Stats } from "node:fs";
import { describeSystemError } from "../../shared/errors.js";
import { losslessText } from "../../shared/text/bytes.js";
import { quote } from "../../shared/text/show.js";
import type { Tree, TreeEntry } from "../evidence.js";
import { readChunks } from "./read-file.js";

const MOST_ENTRIES = 100_000;
const MOST_READ = 2 ** 30;
/** Bytes are kept only to show a difference. */
const MOST_KEPT = 16 * 2 ** 20;

/** Everything under a directory. No symlink is followed. Throws if a part cannot be read, or it is too large. */
export function readTree(dir: string): Tree {
  const tree = new Map<string, TreeEntry>();
  let read = 0;
  let kept = 0;
  for (const { name, path, stats } of walk(dir)) {
    if (stats.isFile() && (read += stats.size) > MOST_READ) {
      throw new Error(`the files hold more than 1 GiB, counting ${quote(name)}: test with less`);
    }
    const keep = kept + stats.size <= MOST_KEPT;
    if (keep) kept += stats.size;
    tree.set(
      name,
      reading(name, () => readEntry(path, stats, keep)),
    );
  }
  return tree;
}

/** Paths are bytes, as a program may make a name that is not UTF-8. `name` is relative, with `/`. */
export function* walk(dir: string): Generator<{ name: string; path: Buffer; stats: Stats }> {
  const folders = [{ prefix: "", path: Buffer.from(dir) }];
  let count = 0;
  for (const { prefix, path: folder } of folders) {
    const entries = reading(prefix || ".", () => readdirSync(folder, "buffer"));
    if ((count += entries.length) > MOST_ENTRIES) {
      throw new Error(`there are more than ${MOST_ENTRIES} files: test with fewer`);
    }
    for (const entry of entries.sort((a, b) => a.compare(b))) {
      const name = prefix + losslessText(entry);
      const path = Buffer.concat([folder, Buffer.from("/"), entry]);
      const stats = reading(name, () => lstatSync(path));
      if (stats.isDirectory()) folders.push({ prefix: `${name}/`, path });
      yield { name, path, stats };
    }
  }
}

function readEntry(path: Buffer, stats: Stats, keep: boolean): TreeEntry {
  if (stats.isSymbolicLink()) return { kind: "symlink", target: losslessText(readlinkSync(path, "buffer")) };
  if (!stats.isFile()) return { kind: stats.isDirectory() ? "directory" : "other" };
  const hash = process.getBuiltinModule("node:crypto").createHash("sha256");
  const chunks = [];
  let size = 0;
  for (const chunk of readChunks(path)) {
    if ((size += chunk.length) > stats.size) throw new Error("it is still being written");
    hash.update(chunk);
    if (keep) chunks.push(Buffer.from(chunk));
  }
  const executable = (stats.mode & 0o100) !== 0;
  return {
    kind: "file",
    digest: hash.digest("hex"),
    executable,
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
