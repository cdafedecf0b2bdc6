// How the files that a program left differ from those that its reference left.
import type { Compared } from "../../define/spec.js";
import { quote, showName } from "../../shared/text/show.js";
import type { Reference, Tree, TreeEntry } from "../evidence.js";
import { locateDifference } from "../matchers/exact.js";
import { diff } from "../show/diff.js";
import { namedFirstDifference } from "../show/difference.js";
import { showMode, showTime } from "./describe.js";

/** For each path that differs, a function that says how. */
export function compareTrees(ours: Tree, reference: Reference, also: readonly Compared[]): (() => string)[] {
  const { tree: theirs, periods } = reference;
  const name = showName(reference.name);
  const ourPeriod = periods?.ours();
  const explain = (their: TreeEntry | undefined, our: TreeEntry | undefined): (() => string) | undefined => {
    const isModeOnly =
      also.includes("mode") && their?.kind === "file" && our?.kind === "file" && their.digest === our.digest;
    if (!their || !our || (fingerprint(their) !== fingerprint(our) && !isModeOnly))
      return () => entryDiffers(their, our, name);
    const faults = [
      also.includes("mode") &&
        our.kind !== "symlink" &&
        our.mode !== their.mode &&
        `has mode ${showMode(our.mode)}, but ${name} leaves ${showMode(their.mode)}`,
      periods &&
        ourPeriod &&
        our.mtime !== their.mtime &&
        !(isWithin(our.mtime, ourPeriod) && isWithin(their.mtime, periods.theirs)) &&
        `${describeTime(our.mtime, ourPeriod)}, but with ${name} it ${describeTime(their.mtime, periods.theirs)}`,
      also.includes("links") &&
        our.linkOf !== their.linkOf &&
        `is ${describeLink(our)}, but with ${name} it is ${describeLink(their)}`,
    ].filter(Boolean);
    return faults.length > 0 ? () => faults.join(", and ") : undefined;
  };
  return [...new Set([...theirs.keys(), ...ours.keys()])].sort().flatMap((path) => {
    const how = explain(theirs.get(path), ours.get(path));
    return how ? () => `${showName(path)} ${how()}` : [];
  });
}

export function contentDiffers(expected: Buffer, received: Buffer): string {
  return `differs ${locateDifference(expected, received)}${namedFirstDifference(expected, received)}\n${diff(expected, received)}`;
}

function isWithin(ms: number, [from, to]: readonly [number, number]): boolean {
  return from <= ms && ms <= to;
}

function describeTime(ms: number, period: readonly [number, number]): string {
  return isWithin(ms, period) ? "is modified during the run" : `has the time ${showTime(ms)}`;
}

function describeLink({ linkOf }: TreeEntry): string {
  return linkOf === undefined ? "a file of its own" : `a hard link to ${showName(linkOf)}`;
}

function entryDiffers(theirs: TreeEntry | undefined, ours: TreeEntry | undefined, name: string): string {
  if (theirs?.kind === "file" && ours?.kind === "file" && theirs.digest !== ours.digest) {
    return theirs.bytes && ours.bytes
      ? contentDiffers(theirs.bytes, ours.bytes)
      : "has other content (too large to show)";
  }
  return `is ${ours ? describeEntry(ours) : "missing"}, but ${name} leaves ${theirs ? describeEntry(theirs) : "nothing there"}`;
}

function fingerprint(entry: TreeEntry): string {
  if (entry.kind === "file") return `${entry.digest} ${entry.mode & 0o100}`;
  return entry.kind === "symlink" ? `-> ${entry.target}` : entry.kind;
}

function describeEntry(entry: TreeEntry): string {
  if (entry.kind === "file") return entry.mode & 0o100 ? "an executable file" : "a file";
  if (entry.kind === "symlink") return `a symlink to ${quote(entry.target, 200)}`;
  return { directory: "a directory", fifo: "a FIFO", other: "a socket or a device" }[entry.kind];
}
