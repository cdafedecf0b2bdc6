// The rules of an entry's parts, for `withFiles`, `expectEntry` and `expectDirectory`.
import type { AtPart, IfLiteral, IfOne, InPart, Or } from "../checked.js";
import { refuse } from "../mistake.js";
import { say, type Say } from "../sentence.js";
import type { Fields } from "../values/parse.js";
import type { PredicateRule } from "./matchers.js";
import type { BitsRule } from "./numbers.js";

export const NOT_A_PART = "'%' is not a part of the entry { % }: remove it";
export const ONLY_TRUE = "'%' can only be true: to say that nothing is there, use expectNoFile";
export const TIME_AS_DATE = "mtime is a Date: write new Date(...) around the time";
export const LINK_TO_ITSELF = "'%' cannot be a hard link to itself: name the other path";

/** The parts of each kind of entry. All but a file are known by the part of their own name. */
const PARTS = {
  directory: "directory, mode, mtime",
  symlink: "symlink",
  hardlink: "hardlink",
  fifo: "fifo, mode",
  file: "content, mode, mtime",
} as const;

type Kind = keyof typeof PARTS;

type EntryKey = Exclude<Kind, "file"> | "content" | "mode" | "mtime";

export const ENTRY_KEYS: readonly string[] = Object.values(PARTS).flatMap((parts) => parts.split(", "));

/** The parts that are surely given. */
type Given<Value, Key = keyof Value> = Key extends keyof Value
  ? undefined extends Value[Key]
    ? never
    : Key
  : never;

type KindOf<Value, Keys = Given<Value>> = "directory" extends Keys
  ? "directory"
  : "symlink" extends Keys
    ? "symlink"
    : "hardlink" extends Keys
      ? "hardlink"
      : "fifo" extends Keys
        ? "fifo"
        : [Extract<keyof Value, Kind>] extends [never]
          ? "file"
          : never;

/** The rule for the value at `Path`, where that is an entry. */
export type EntryRule<Path, Value> = [keyof Value & EntryKey] extends [never]
  ? never
  : IfOne<Value, string extends keyof Value ? never : PartRule<Path, Value, KindOf<Value>, Given<Value>>>;

type PartRule<Path, Value, Is extends Kind, Key> = [Is] extends [never]
  ? never
  : Key extends keyof Value & string
    ? `, ${(typeof PARTS)[Is]},` extends `${string}, ${Key},${string}`
      ? AtPart<Key, ValueRule<Path, Key, Value[Key]>>
      : InPart<Key, Say<typeof NOT_A_PART, [Key, (typeof PARTS)[Is]]>>
    : never;

type ValueRule<Path, Key, Part> = Key extends "directory" | "fifo"
  ? [Part] extends [false]
    ? Say<typeof ONLY_TRUE, [Key]>
    : never
  : Key extends "hardlink"
    ? [Part] extends [Path]
      ? IfLiteral<Path, Say<typeof LINK_TO_ITSELF, [Path]>>
      : never
    : [Key, Part] extends ["mtime", string | number]
      ? typeof TIME_AS_DATE
      : Or<
          PredicateRule<Part>,
          [Key, Part] extends ["mode", number] ? BitsRule<"a mode", Part, "0o7777"> : never
        >;

/** Gives an entry's kind, once it is known to have no part of another's. */
export function parseEntryKind(entry: Fields): Kind {
  const given = Object.keys(entry).filter((key) => entry[key] !== undefined);
  const kind =
    (["directory", "symlink", "hardlink", "fifo"] as const).find((one) => given.includes(one)) ?? "file";
  const stray = given.find((key) => !PARTS[kind].split(", ").includes(key));
  if (stray !== undefined) refuse(say(NOT_A_PART, stray, PARTS[kind]));
  if ((kind === "directory" || kind === "fifo") && entry[kind] !== true) refuse(say(ONLY_TRUE, kind));
  const lost = Object.keys(entry).find((key) => Object.hasOwn(PARTS, key));
  // It would otherwise be taken for an empty file.
  if (kind === "file" && lost !== undefined && entry.content === undefined)
    refuse(`the entry's ${lost} is undefined: give it a value`);
  return kind;
}

export function refuseLinkToItself(path: string, other: string | undefined): void {
  if (path === other) refuse(say(LINK_TO_ITSELF, path));
}
