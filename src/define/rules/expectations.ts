import type { IfOne, Or } from "../checked.js";
import type { LooseEntry } from "../values/entry-types.js";
import type { Matching } from "../values/matcher-spec.js";
import type { ClashRule } from "./clashes.js";
import type { HomeRule } from "./home.js";
import type { PredicateRule } from "./matchers.js";
import type { ExitCodeRule } from "./numbers.js";
import type { IfGiven, TypeRule, WrongMatcher, WrongType } from "./slips.js";
import type {
  FileAsDirectoryRule,
  FilePathRule,
  FilePaths,
  KeyRule,
  PlacedEntryRule,
  TestPathRule,
  Unusual,
} from "./test-paths.js";

export type Exit = number | ((code: number) => unknown);

// tsc first tries a call without its callback, taking the whole constraint for its type. A clash is not reported
// then, as the callback's parameters would be left untyped.

export type StreamRule<Next, Clash> = [Next] extends [string]
  ? Clash
  : Or<MatcherRule<Next>, Matching extends Next ? never : Clash>;

/** The rules of what follows the path in `expectFile`. `Said` is the union of the earlier expectations. */
export type ContentRules<Given extends readonly unknown[], Path, Said> = [Given[number], Said] extends [
  string,
  never,
]
  ? []
  : [Given[number]] extends [never]
    ? []
    : [StreamRule<Given[0], ClashRule<Said, { file: Path; matcher: Given[0] }>>];

export type MatcherRule<Value> = [Value] extends [Matching]
  ? PredicateRule<Value>
  : IfGiven<Value, WrongMatcher<Exclude<Value, Matching>>>;

export type ExitRule<Code, Clash> = [Code] extends [number]
  ? Or<ExitCodeRule<Code>, Clash>
  : Or<TypeRule<"the expected exit", Code, Exit>, Exit extends Code ? never : Or<PredicateRule<Code>, Clash>>;

/** The rule for the path of an expectation of the kind `On`. Most paths are usual, and the first of their test. */
export type PathRule<On extends string, Path, Said, Facts> = [Path] extends [Unusual | `~/${string}`]
  ? Or<
      On extends "file" ? FilePathRule<Path> : TestPathRule<Path>,
      Or<ClashRule<Said, Record<On, Path>>, HomeRule<Path, Facts>>
    >
  : [Said] extends [never]
    ? never
    : ClashRule<Said, Record<On, Path>>;

export type HeldRules<Files, All = Files> = {
  [Path in keyof Files]-?: HeldRule<Path, Required<Files>[Path], All>;
};

type HeldRule<Path, Value, Files> = Path extends string
  ? IfOne<
      Files,
      Or<
        KeyRule<Path, Value> | HeldValueRule<Value>,
        FileAsDirectoryRule<Path, FilePaths<Files>, never, never>
      >
    >
  : never;

type HeldValueRule<Value> = [Value] extends [Matching]
  ? PredicateRule<Value>
  : Or<PlacedEntryRule<never, Value>, [Value] extends [Matching | LooseEntry] ? never : MatcherRule<Value>>;

export type ExpectedEntryRule<Path, Value> = Or<
  PlacedEntryRule<Path, Value>,
  [Value] extends [Matching] ? IfGiven<Value, WrongType<"an entry">> : TypeRule<"an entry", Value, LooseEntry>
>;
