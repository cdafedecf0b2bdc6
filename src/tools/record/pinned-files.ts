import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { parseTestPath } from "../../define/rules/test-paths.js";
import type { Tree, TreeEntry } from "../../judge/evidence.js";
import { quote } from "../../shared/text/show.js";
import type { Input } from "./invocation.js";

export type Pin =
  | { readonly on: "directory"; readonly path: string; readonly files: ReadonlyMap<string, Buffer> }
  | { readonly on: "file"; readonly path: string; readonly bytes?: Buffer | undefined }
  | { readonly on: "noFile"; readonly path: string };

/** Each call makes a builder's type longer, and a compiler has its limits. */
const MOST_PINS = 100;

/**
 * What the command did to its directory. A folder that holds only new, regular files is pinned whole, so that
 * a stray file fails the test too. Inputs that it left alone are not repeated.
 */
export function pinnedFiles(
  tree: Tree,
  inputs: ReadonlyMap<string, Input>,
  note: (message: string) => void,
): Pin[] {
  const left = [...tree].filter(([, { kind }]) => kind !== "directory");
  const isPlain = ([name, entry]: [string, TreeEntry]): boolean =>
    isNameable(name) && bytesIn(entry) !== undefined;
  const mixed = new Set(
    [...inputs.keys(), ...left.filter((one) => !isPlain(one)).map(([name]) => name)].flatMap(listParents),
  );
  const folders = new Map<string, Map<string, Buffer>>();
  const pins: Pin[] = [];
  for (const [name, entry] of left) {
    const folder = listParents(name).find((one) => !mixed.has(one));
    const bytes = bytesIn(entry);
    if (folder !== undefined && bytes) {
      const files = folders.get(folder) ?? new Map<string, Buffer>();
      if (files.size === 0) pins.push({ on: "directory", path: testPathTo(folder), files });
      folders.set(
        folder,
        files.set(testPathTo(folder === "." ? name : name.slice(folder.length + 1)), bytes),
      );
    } else if (isUntouched(name, entry, inputs.get(name))) continue;
    else if (entry.kind === "file" && isNameable(name)) {
      if (!bytes) note(`${quote(name)} is too large to write into a test, which pins only that it exists`);
      pins.push({ on: "file", path: testPathTo(name), bytes });
    } else
      note(
        `${quote(name)} is not pinned: ${entry.kind === "file" ? "a test cannot name it" : "it is no regular file"}`,
      );
  }
  for (const name of inputs.keys()) if (!tree.has(name)) pins.push({ on: "noFile", path: testPathTo(name) });
  if (pins.length > MOST_PINS)
    note(`only the first ${MOST_PINS} of the ${pins.length} changed files are pinned`);
  return pins.slice(0, MOST_PINS);
}

/** A leading `~` would mean the test's home. */
export function testPathTo(name: string): string {
  return name === "~" || name.startsWith("~/") ? `./${name}` : name;
}

/** The folders above a path, from the outermost in. */
function listParents(name: string): string[] {
  const parts = name.split("/");
  return parts.map((_part, depth) => parts.slice(0, depth).join("/") || ".");
}

function bytesIn(entry: TreeEntry): Buffer | undefined {
  return entry.kind === "file" ? entry.bytes : undefined;
}

function isNameable(name: string): boolean {
  try {
    // Each tail of the name may become a key of expectDirectory.
    return name.split("/").every((part) => parseTestPath(testPathTo(part)) === testPathTo(part));
  } catch {
    return false;
  }
}

function isUntouched(name: string, entry: TreeEntry, input: Input | undefined): boolean {
  if (typeof input === "object") return entry.kind === "symlink" && entry.target === input.symlink;
  if (input === undefined || entry.kind !== "file") return false;
  return (
    entry.digest ===
    createHash("sha256")
      .update(input === "copy" ? readFileSync(name) : "")
      .digest("hex")
  );
}
