// Entries: what `withFiles` puts at a path, and what `expectEntry` and `expectDirectory` look for there.
import { types } from "node:util";
import { refuse } from "../mistake.js";
import { ENTRY_KEYS, parseEntryKind, TIME_AS_DATE } from "../rules/entries.js";
import { parsePredicate } from "../rules/matchers.js";
import { parseBits } from "../rules/numbers.js";
import { refuseType } from "../rules/slips.js";
import { parseFilePath } from "../rules/test-paths.js";
import { parseSystemText } from "../rules/words.js";
import { parseMatcher, toPublicMatcher } from "./matcher-spec.js";
import { type Fields, isFields, wrongType } from "./parse.js";
import { isUrl, parseData } from "./paths.js";
import type { EntrySpec, FileSpec } from "./spec.js";

/** Whether a value is meant as an entry, where data or a matcher could stand too. */
export function isEntry(value: unknown): value is Fields {
  if (!isFields(value) || isUrl(value)) return false;
  const keys = Object.keys(value);
  return keys.length === 0 || keys.some((key) => ENTRY_KEYS.includes(key));
}

export function parseFile(value: unknown): FileSpec {
  if (!isEntry(value)) return { content: parseData("a file", value) };
  const kind = parseEntryKind(value);
  if (kind === "hardlink") return { hardlink: parseFilePath(value.hardlink) };
  if (kind === "symlink") {
    const target = parseSystemText("a symlink's target", value.symlink);
    return { symlink: target || wrongType("a symlink's target", "a path", target) };
  }
  const attributes = {
    ...(value.mode !== undefined && { mode: parseMode(value.mode) }),
    ...(value.mtime !== undefined && { mtime: parseDate(value.mtime) }),
  };
  if (kind === "fifo") return { fifo: true, ...attributes };
  if (kind === "directory") return { directory: true, ...attributes };
  // An `undefined` that is given is content gone missing, not a wish for an empty file.
  return { content: "content" in value ? parseData("a file's content", value.content) : "", ...attributes };
}

/** An `undefined` part that is given is refused, as it would be a check that is silently not made. */
export function parseEntry(value: unknown): EntrySpec {
  if (!isEntry(value)) return refuseType("an entry", value);
  const entry = parseEntryKind(value);
  const { mode, mtime } = value;
  return {
    entry,
    ...(entry === "hardlink" && { of: parseFilePath(value.hardlink) }),
    ...(entry === "symlink" && { matcher: parseMatcher(value.symlink) }),
    ...(entry === "file" && "content" in value && { matcher: parseMatcher(value.content) }),
    ...("mode" in value && { mode: typeof mode === "function" ? parsePredicate(mode) : parseMode(mode) }),
    ...("mtime" in value && {
      mtime: typeof mtime === "function" ? parsePredicate(mtime) : parseDate(mtime),
    }),
  };
}

/** The frozen value that users see for an entry. */
export function toPublicEntry({ entry, matcher, of, mode, mtime }: EntrySpec): object {
  return Object.freeze({
    ...((entry === "directory" || entry === "fifo") && { [entry]: true }),
    ...(matcher && { [entry === "file" ? "content" : "symlink"]: toPublicMatcher(matcher) }),
    ...(of !== undefined && { hardlink: of }),
    ...(mode !== undefined && { mode }),
    ...(mtime !== undefined && { mtime: typeof mtime === "number" ? Object.freeze(new Date(mtime)) : mtime }),
  });
}

export function isDirectoryEntry(value: object): boolean {
  return "directory" in value || ("entry" in value && value.entry === "directory");
}

function parseMode(value: unknown): number {
  return parseBits("a mode", value, "0o7777");
}

function parseDate(value: unknown): number {
  if (!types.isDate(value)) return refuse(TIME_AS_DATE);
  return Number.isNaN(value.getTime())
    ? refuse("mtime is an invalid Date: check the text that made it")
    : value.getTime();
}
