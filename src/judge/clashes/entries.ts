// Entries that cannot all be there at once.
import { posix } from "node:path";
import {
  BEHIND_ENTRY,
  LINK_TO_DIRECTORY,
  LINKS_IN_A_RING,
  OTHER_ENTRY,
} from "../../define/rules/finished.js";
import { say } from "../../define/sentence.js";
import type { EntrySpec, ExpectationSpec, StepSpec } from "../../define/spec.js";

type Placed = readonly [path: string, entry: EntrySpec];

/** The entries that an expectation names, each with its path in the test's directories. */
export function listEntries(expectation: ExpectationSpec): Placed[] {
  if (expectation.on === "entry") return [[expectation.path, expectation.entry]];
  if (expectation.on !== "directory") return [];
  return Object.entries(expectation.files).flatMap(([name, one]): Placed[] =>
    "entry" in one ? [[posix.join(expectation.path, name), one]] : [],
  );
}

export function findEntryClash(expectations: readonly ExpectationSpec[]): string | undefined {
  const entries = expectations.flatMap(listEntries);
  const direct = expectations.flatMap((one) => (one.on === "entry" ? one.path : []));
  for (const [path, entry] of entries) {
    if (entries.some(([other, second]) => other === path && differ(entry, second)))
      return say(OTHER_ENTRY, path);
    if (entry.entry === "directory") continue;
    // Only an entry is not reached through a link.
    const isLink = entry.entry === "symlink" || entry.entry === "hardlink";
    const below = isLink
      ? direct
      : expectations.flatMap((one) => ("path" in one && one.on !== "noFile" ? one.path : []));
    const inner = below.find((other) => other.startsWith(`${path}/`));
    if (inner !== undefined) return say(BEHIND_ENTRY, inner, path);
  }
  return undefined;
}

/** A hard link of `withFiles` that could never be made. */
export function findHardLinkClash({ files }: StepSpec): string | undefined {
  for (const [name, file] of Object.entries(files)) {
    const seen = new Set([name]);
    for (let next: typeof file | undefined = file; next && "hardlink" in next;) {
      const path: string = next.hardlink;
      if (seen.has(path)) return say(LINKS_IN_A_RING, name);
      seen.add(path);
      next = Object.hasOwn(files, path) ? files[path] : undefined;
      if ((next && "directory" in next) || Object.keys(files).some((other) => other.startsWith(`${path}/`)))
        return say(LINK_TO_DIRECTORY, name, path);
    }
  }
  return undefined;
}

function differ(first: EntrySpec, second: EntrySpec): boolean {
  const kinds = [first.entry, second.entry];
  if (kinds.includes("hardlink")) return kinds.includes("directory");
  const areOther = (a: unknown, b: unknown): boolean =>
    typeof a === "number" && typeof b === "number" && a !== b;
  return (
    first.entry !== second.entry || areOther(first.mode, second.mode) || areOther(first.mtime, second.mtime)
  );
}
