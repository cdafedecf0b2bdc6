// The clashes of `withMergedOutput` and `withRedirect` with what else is said of the same streams.
import type { IfLiteral, Or } from "../checked.js";
import { refuse } from "../mistake.js";
import { say, type Say } from "../sentence.js";
import type { About } from "../state.js";
import { parseOptions } from "../values/parse.js";
import type { RedirectSpec, StreamName } from "../values/spec.js";
import type { HomeRule } from "./home.js";
import { type FilePathRule, parseFilePath } from "./test-paths.js";

export const STDERR_MERGED =
  "after withMergedOutput both streams arrive as stdout: use expectStdout, or drop the first with .without('%')";
export const REDIRECTED =
  "% is redirected, so none of it arrives: use expectFile, or drop the first with .without('%')";
export const STDIN_REDIRECTED =
  "withStdin and withRedirect both supply the input: drop the first with .without('%')";
export const MERGED_AND_REDIRECTED =
  "stderr cannot be both merged and redirected: redirect stdout alone, or drop the first with .without('%')";
export const OTHER_DEVICE =
  "'%' is not a device that a stream can use: give /dev/null, /dev/zero, /dev/full or a file of the test's";

const DEVICES = ["/dev/null", "/dev/zero", "/dev/full"] as const;

export type Device = (typeof DEVICES)[number];

/** The rule for `expectStdout`, `expectStderr` or `withStdin`, after these facts. */
export type RedirectedRule<Facts, Name> = Facts extends { redirect: Name }
  ? Name extends "stdin"
    ? Say<typeof STDIN_REDIRECTED, ["redirect"]>
    : Say<typeof REDIRECTED, [Name, "redirect"]>
  : [Facts, Name] extends ["mergedOutput", "stderr"]
    ? Say<typeof STDERR_MERGED, ["mergedOutput"]>
    : never;

export type MergeRule<Said, Facts> = [Extract<Facts, "mergedOutput">] extends [never]
  ? [About<Said, "stderr">] extends [never]
    ? [Extract<Facts, { redirect: "stderr" }>] extends [never]
      ? never
      : Say<typeof MERGED_AND_REDIRECTED, ["redirect"]>
    : Say<typeof STDERR_MERGED, ["stderr"]>
  : never;

/** The rule for redirecting each of the streams `Name`. */
export type RedirectRule<Name, Stdin, Said, Facts> = Name extends "stdin"
  ? undefined extends Stdin
    ? never
    : Say<typeof STDIN_REDIRECTED, ["stdin"]>
  : Name extends string
    ? [About<Said, Name>] extends [never]
      ? [Name, "mergedOutput"] extends ["stderr", Facts]
        ? Say<typeof MERGED_AND_REDIRECTED, ["mergedOutput"]>
        : never
      : Say<typeof REDIRECTED, [Name, Name]>
    : never;

export type RedirectRules<Paths, Stdin, Said, Facts> = {
  [Name in keyof Paths]-?: undefined extends Paths[Name]
    ? never
    : Or<TargetRule<Paths[Name], Facts>, RedirectRule<Name, Stdin, Said, Facts>>;
};

type TargetRule<Path, Facts> = [Path] extends [`/dev/${string}`]
  ? [Path] extends [Device]
    ? never
    : IfLiteral<Path, Say<typeof OTHER_DEVICE, [Path]>>
  : Or<FilePathRule<Path>, HomeRule<Path, Facts>>;

export function parseRedirects(value: unknown): RedirectSpec {
  const given = parseOptions("the argument of withRedirect", value, ["stdin", "stdout", "stderr"]);
  const paths = Object.entries(given).filter(([, path]) => path !== undefined);
  return Object.fromEntries(paths.map(([name, path]) => [name, parseTarget(path)]));
}

function parseTarget(path: unknown): string {
  if (typeof path !== "string" || !path.startsWith("/dev/")) return parseFilePath(path);
  return DEVICES.find((device) => device === path) ?? refuse(say(OTHER_DEVICE, path));
}

interface Streams {
  readonly stdin?: unknown;
  readonly mergeOutput?: boolean;
  readonly redirects?: RedirectSpec;
  readonly expectations: readonly { readonly on: string }[];
}

/** Compares a builder before and after a call. The sentence names the one of the two that came first. */
export function refuseRedirectClash(before: Streams, after: Streams): void {
  if (!after.mergeOutput && !after.redirects) return;
  const expects = (name: string): boolean => after.expectations.some(({ on }) => on === name);
  const first = (name: StreamName, other: string = name): string =>
    before.redirects?.[name] ? "redirect" : other;
  if (after.mergeOutput && expects("stderr"))
    refuse(say(STDERR_MERGED, before.mergeOutput ? "mergedOutput" : "stderr"));
  if (after.redirects?.stdin && after.stdin !== undefined) refuse(say(STDIN_REDIRECTED, first("stdin")));
  for (const name of ["stdout", "stderr"] as const) {
    if (after.redirects?.[name] && expects(name)) refuse(say(REDIRECTED, name, first(name)));
  }
  if (after.mergeOutput && after.redirects?.stderr)
    refuse(say(MERGED_AND_REDIRECTED, first("stderr", "mergedOutput")));
}
