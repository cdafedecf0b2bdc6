import type { ExpectationSpec } from "../builder/expectations.js";
import type { IfLiteral, IfOne } from "../checked.js";
import { refuse } from "../mistake.js";
import { say, type Say } from "../sentence.js";
import type { About } from "../state.js";
import type { MatcherSpec } from "../values/matcher-spec.js";
import type { ExitCodeRule } from "./numbers.js";
import type { SignalRule } from "./signals.js";
import { FILE_AND_DIRECTORY, type Normals } from "./test-paths.js";

export const OTHER_TEXT = "% is already expected to be '%': drop that first with .without('%')";
export const OTHER_BYTES = "% is already expected to be other bytes: drop that first with .without('%')";
export const LACKS_TEXT =
  "% cannot both be '%' and contain '%': change one, or drop the first with .without('%')";
export const OTHER_EXIT = "the exit code is already expected to be %: drop that first with .without('exit')";
export const OTHER_SIGNAL = "the signal is already expected to be %: drop that first with .without('signal')";
export const EXIT_AND_SIGNAL =
  "a program ends by an exit code or by a signal, never both: drop the first with .without('%')";
export const THERE_AND_NOT =
  "'%' is expected both to exist and not to exist: drop the first with .without('%')";

/** The rule for the expectation `Next`, after those in the union `Said`. */
export type ClashRule<Said, Next> = Among<Extract<Said, Rivals[keyof Next & keyof Rivals]>, Next>;

/** What each kind of expectation can clash with. */
interface Rivals {
  stdout: { stdout: unknown };
  stderr: { stderr: unknown };
  screen: { screen: unknown };
  exit: { exit: unknown } | { signal: unknown };
  signal: Rivals["exit"];
  file: { file: unknown } | { noFile: unknown } | { directory: unknown } | { entry: unknown };
  noFile: Rivals["file"];
  directory: Rivals["file"];
  entry: Rivals["file"];
}

type Among<All, Next, Said = All> = Said extends unknown
  ? [Clash<Said, Next>] extends [never]
    ? never
    : // An expectation that is itself part of a mistake has had its error.
      [Clash<All, Said> | OwnMistake<Said>] extends [never]
      ? Clash<Said, Next>
      : never
  : never;

type OwnMistake<Said> = Said extends { exit: infer Code }
  ? ExitCodeRule<Code>
  : Said extends { signal: infer Name }
    ? SignalRule<Name>
    : never;

type Stream = "stdout" | "stderr" | "screen";

type PathSubject = "file" | "noFile" | "directory" | "entry";

type Clash<Said, Next> = Said extends unknown
  ? keyof Said | keyof Next extends "exit" | "signal"
    ? EndingClash<Said, Next>
    : keyof Said | keyof Next extends PathSubject | "matcher" | "holds" | "is"
      ? IfOne<
          Said[keyof Said & PathSubject],
          IfOne<
            Next[keyof Next & PathSubject],
            PathClash<Said, Next, keyof Said & PathSubject, keyof Next & PathSubject>
          >
        >
      : keyof Said & keyof Next extends infer On extends Stream & keyof Said & keyof Next
        ? On extends unknown
          ? TextClash<On, On, Said[On], Next[On]>
          : never
        : never
  : never;

type EndingClash<Said, Next> = keyof Said extends keyof Next
  ? IfDifferent<
      Said[keyof Said],
      Next[keyof Next],
      Say<keyof Said extends "exit" ? typeof OTHER_EXIT : typeof OTHER_SIGNAL, [Said[keyof Said]]>
    >
  : [keyof Next] extends [never]
    ? never
    : Say<typeof EXIT_AND_SIGNAL, [keyof Said]>;

/** The two are compared as text, so that a member of an enum equals its value. */
type IfDifferent<First, Second, Then> = IfLiteral<
  First,
  IfLiteral<Second, `${First & (string | number)}` extends `${Second & (string | number)}` ? never : Then>
>;

type PathClash<
  Said,
  Next,
  SaidOn extends keyof Said,
  NextOn extends keyof Next,
  SaidPath = Normals<Said[SaidOn]>,
  NextPath = Normals<Next[NextOn]>,
> = [SaidPath] extends [never]
  ? never
  : [NextPath] extends [never]
    ? never
    : [SaidOn, NextOn, SaidPath] extends ["file", "file", NextPath]
      ? TextClash<SaidPath, "file", About<Said, "matcher">, About<Next, "matcher">>
      : [SaidOn | NextOn, SaidPath] extends ["file" | "entry", NextPath]
        ? never
        : | Encloses<SaidOn, SaidPath, NextOn, NextPath, SaidOn>
          | Encloses<NextOn, NextPath, SaidOn, SaidPath, SaidOn>;

type Encloses<OuterOn, Outer, InnerOn, Inner, SaidOn> = InnerOn extends "noFile"
  ? never
  : Inner extends Outer | `${Outer & string}/${string}`
    ? OuterOn extends "noFile"
      ? Say<typeof THERE_AND_NOT, [Outer, SaidOn]>
      : OuterOn extends "file"
        ? Say<typeof FILE_AND_DIRECTORY, [Outer]>
        : never
    : never;

type TextClash<What, Subject, Said, Next> = [Said | Next] extends [string]
  ? IfDifferent<Said, Next, Say<typeof OTHER_TEXT, [What, Said, Subject]>>
  : [Said] extends [string]
    ? Lacks<What, Subject, Said, Next>
    : [Next] extends [string]
      ? Lacks<What, Subject, Next, Said>
      : never;

type Lacks<What, Subject, Whole, Matcher> = [Matcher] extends [
  { kind: "contains"; value: infer Part extends string },
]
  ? [Whole] extends [`${string}${Part}${string}`]
    ? never
    : IfLiteral<
        Whole,
        IfLiteral<Part, Part extends "" ? never : Say<typeof LACKS_TEXT, [What, Whole, Part, Subject]>>
      >
  : never;

/** Refuses `next` where no run could satisfy both it and `said`. */
export function refuseClash(said: ExpectationSpec, next: ExpectationSpec): void {
  if ("path" in said && "path" in next) refusePathClash(said, next);
  else if (said.on === next.on && "matcher" in said && "matcher" in next) {
    refuseTextClash(said.on, said.on, said.matcher, next.matcher);
  } else if (said.on === "exit" && next.on === "exit") {
    if (typeof said.code === "number" && typeof next.code === "number" && said.code !== next.code) {
      refuse(say(OTHER_EXIT, said.code));
    }
  } else if (said.on === "signal" && next.on === "signal") {
    if (said.signal !== next.signal) refuse(say(OTHER_SIGNAL, said.signal));
  } else if ((said.on === "exit" && next.on === "signal") || (said.on === "signal" && next.on === "exit")) {
    refuse(say(EXIT_AND_SIGNAL, said.on));
  }
}

type OnPath = Extract<ExpectationSpec, { path: string }>;

function refusePathClash(said: OnPath, next: OnPath): void {
  for (const [outer, inner] of [
    [said, next],
    [next, said],
  ] as const) {
    const same = outer.path === inner.path;
    if (inner.on === "noFile" || !(same || inner.path.startsWith(`${outer.path}/`))) continue;
    if (outer.on === "noFile") refuse(say(THERE_AND_NOT, outer.path, said.on));
    if (outer.on === "file" && !(same && (inner.on === "file" || inner.on === "entry")))
      refuse(say(FILE_AND_DIRECTORY, outer.path));
  }
  if (said.on === "file" && next.on === "file" && said.path === next.path) {
    refuseTextClash(said.path, "file", said.matcher, next.matcher);
  }
}

function refuseTextClash(what: string, subject: string, said?: MatcherSpec, next?: MatcherSpec): void {
  if (said?.kind === "exact" && next?.kind === "exact") {
    if (Buffer.from(said.data).equals(Buffer.from(next.data))) return;
    if (typeof said.data === "string") refuse(say(OTHER_TEXT, what, said.data, subject));
    refuse(say(OTHER_BYTES, what, subject));
  }
  const [whole, part] = said?.kind === "exact" ? [said, next] : [next, said];
  if (whole?.kind === "exact" && part?.kind === "contains") {
    const bytes = Buffer.from(whole.data);
    if (!bytes.includes(part.text)) refuse(say(LACKS_TEXT, what, bytes.toString(), part.text, subject));
  }
}
