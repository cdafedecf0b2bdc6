import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { parseTestPath } from "../../define/rules/test-paths.js";
import type { TreeEntry } from "../../judge/evidence.js";
import { fromLosslessText } from "../../shared/text/bytes.js";
import { quote } from "../../shared/text/show.js";
import { type Input, listParents, testPathTo } from "./inputs.js";
import type { Recorded } from "./run-once.js";

/** The parts of an entry that the command made or changed. */
export interface PinnedEntry {
  readonly kind: "file" | "directory" | "symlink" | "hardlink" | "fifo";
  /** A file's content, or a symlink's target. */
  readonly bytes?: Buffer | undefined;
  /** The other path of a hard link. */
  readonly of?: string;
  readonly mode?: number | undefined;
  /** `"now"` is for an input file that was given the present time and nothing else. */
  readonly mtime?: number | "now" | undefined;
}

export type Pin =
  | { readonly on: "directory"; readonly path: string; readonly files: ReadonlyMap<string, PinnedEntry> }
  | { readonly on: "entry"; readonly path: string; readonly entry: PinnedEntry }
  | { readonly on: "noFile"; readonly path: string };

/** Each call makes a builder's type longer, and a compiler has its limits. */
const MOST_PINS = 100;

const USUAL_MODES = { file: 0o644, fifo: 0o644, directory: 0o755 };

/**
 * What the command did to its directory. A folder that holds only new entries is pinned whole, so that a stray file
 * fails the test too. Inputs that it left alone are not repeated.
 */
export function pinFiles(
  recorded: Recorded,
  inputs: ReadonlyMap<string, Input>,
  note: (message: string) => void,
): Pin[] {
  const { tree } = recorded;
  const unnameable = [...tree].filter(([name, { kind }]) => kind === "other" || !isNameable(name));
  for (const [name, { kind }] of unnameable) {
    note(
      `${quote(name)} is not pinned: ${kind === "other" ? "it is a socket or a device" : "a test cannot name it"}`,
    );
  }
  const unpinned = new Set(unnameable.map(([name]) => name));
  const mixed = new Set([...inputs.keys(), ...unpinned].flatMap(listParents));
  const holders = new Set([...tree.keys()].filter((name) => !unpinned.has(name)).flatMap(listParents));
  const folders = new Map<string, Map<string, PinnedEntry>>();
  const pins: Pin[] = [];
  for (const [name, found] of tree) {
    const entry = unpinned.has(name) ? undefined : describeChange(name, found, inputs.get(name), recorded);
    if (!entry) continue;
    // What a directory holds says already that it is there.
    if (isBare(entry) && entry.kind === "directory" && holders.has(name)) continue;
    if (found.kind === "file" && !found.bytes && entry.kind === "file" && !inputs.has(name))
      note(`${quote(name)} is too large to write into a test, which pins only that it exists`);
    const folder = listParents(name).find((one) => !mixed.has(one));
    if (folder === undefined) {
      pins.push({ on: "entry", path: testPathTo(name), entry });
      continue;
    }
    const files = folders.get(folder) ?? new Map<string, PinnedEntry>();
    if (files.size === 0) pins.push({ on: "directory", path: testPathTo(folder), files });
    folders.set(folder, files.set(testPathTo(folder === "." ? name : name.slice(folder.length + 1)), entry));
  }
  const isStillFolder = (name: string): boolean => name === "." || tree.get(name)?.kind === "directory";
  for (const name of inputs.keys()) {
    if (!tree.has(name) && listParents(name).every(isStillFolder))
      pins.push({ on: "noFile", path: testPathTo(name) });
  }
  if (pins.length > MOST_PINS)
    note(`only the first ${MOST_PINS} of the ${pins.length} changed files are pinned`);
  return pins.slice(0, MOST_PINS);
}

/** Whether an entry says nothing of its mode or time. */
export function isBare({ mode, mtime }: PinnedEntry): boolean {
  return mode === undefined && mtime === undefined;
}

/** Gives nothing for an input that is as it was. */
function describeChange(
  name: string,
  found: TreeEntry,
  input: Input | undefined,
  { period, inputTime }: Recorded,
): PinnedEntry | undefined {
  const { kind, linkOf } = found;
  if (linkOf !== undefined && isNameable(linkOf)) return { kind: "hardlink", of: testPathTo(linkOf) };
  if (found.kind === "symlink") {
    const isSame = input?.kind === "symlink" && input.target === found.target;
    return isSame ? undefined : { kind: "symlink", bytes: fromLosslessText(found.target) };
  }
  if (kind === "other" || kind === "symlink") return undefined;
  const before =
    input?.kind === (kind === "file" ? "copy" : kind) && "mode" in input ? input.mode : undefined;
  const wasThere = input?.kind === (kind === "file" ? "copy" : kind);
  const isSet = kind !== "fifo" && (found.mtime < period[0] || found.mtime > period[1]);
  const entry = {
    kind,
    mode: found.mode === (before ?? USUAL_MODES[kind]) ? undefined : found.mode,
    mtime: isSet ? found.mtime : undefined,
  };
  if (found.kind !== "file") return wasThere && isBare(entry) ? undefined : entry;
  if (!wasThere || found.digest !== createHash("sha256").update(readFileSync(name)).digest("hex"))
    return { ...entry, bytes: found.bytes };
  if (!isSet && found.mtime !== inputTime) return { ...entry, mtime: "now" };
  return isBare(entry) ? undefined : entry;
}

function isNameable(name: string): boolean {
  try {
    // Each tail of the name may become a key of expectDirectory.
    return name.split("/").every((part) => parseTestPath(testPathTo(part)) === testPathTo(part));
  } catch {
    return false;
  }
}
