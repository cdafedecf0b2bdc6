// What was written for one matcher and given to another.
import { say } from "../../../define/sentence.js";
import type { MatcherSpec, ProgramSpec, StepSpec } from "../../../define/spec.js";
import type { PlannedTest } from "../../../plan/flatten.js";
import { orUndefined } from "../../../shared/errors.js";
import { isGiven, listPlainTexts, listSought, type Sought } from "../step.js";

const REGEXP_SIGN =
  /(?<![*.])\.[*+](?![*.])|\\[dsw][*+{]|\[(?:0-9|a-z|A-Z)[\w-]*\][*+{]|^\^(?=[A-Za-z][a-z])|(?<=^\/).*[\\|].*(?=\/[gims]*$)|(?<=^\/)\^/;
const LIKE_SIGN = /\[\.\.\]|\[DIR\]/;

export function findWrongMatchers(step: StepSpec, _program: ProgramSpec, test: PlannedTest): string[] {
  const shows = (text: string, sign: RegExp): boolean => {
    const [found] = sign.exec(text) ?? [];
    return found !== undefined && !isGiven(test, (given) => given.includes(found));
  };
  const sought = listSought(step);
  return [
    ...sought.flatMap(({ matcher, inside }) => [
      ...listPlainTexts(matcher).flatMap((text) => {
        if (shows(text, LIKE_SIGN))
          return say("'%' is taken as it stands: for its wildcards, use like(...)", text);
        const isChoice = inside.includes("not") && shows(text, /(?<=^\w+)\|(?=[\w|]+$)/);
        return isChoice || shows(text, REGEXP_SIGN)
          ? say("'%' is taken as it stands: for a pattern, write a RegExp, with no quotes", text)
          : [];
      }),
      ...(matcher.kind === "like" &&
      (shows(matcher.pattern, REGEXP_SIGN) || showsGlob(matcher.pattern, shows))
        ? [say("like takes '%' as it stands: its wildcards are [..] and a line of ...", matcher.pattern)]
        : []),
      ...findWrongValue(matcher),
    ]),
    ...findTwoGoldens(sought),
    ...findSharedGolden(sought),
  ];
}

function showsGlob(pattern: string, shows: (text: string, sign: RegExp) => boolean): boolean {
  const hasWildcard = LIKE_SIGN.test(pattern) || /^\.\.\.$/m.test(pattern);
  return shows(pattern, /\[\.\.\.\]/) || (!hasWildcard && shows(pattern, /\*|\.\.\./));
}

function findWrongValue(matcher: MatcherSpec): string[] {
  if (matcher.kind === "closeTo" && !/\d|nan|inf/i.test(matcher.text))
    return [say("'%' has no number, so closeTo is exact: give the text itself", matcher.text)];
  const text = matcher.kind === "json" && matcher.value;
  return typeof text === "string" && typeof orUndefined((): unknown => JSON.parse(text)) === "object"
    ? [say("json('%') expects one JSON string: give the value, not its text", text)]
    : [];
}

function findTwoGoldens(sought: readonly Sought[]): string[] {
  const paths = new Map<string, string>();
  return sought.flatMap(({ subject, matcher, inside }) => {
    if (matcher.kind !== "golden" || matcher.like || inside.length > 0) return [];
    const earlier = paths.get(subject) ?? matcher.path;
    paths.set(subject, matcher.path);
    return earlier === matcher.path ? [] : say("% must equal two golden files at once: keep one", subject);
  });
}

function findSharedGolden(sought: readonly Sought[]): string[] {
  const [out, err] = ["stdout", "stderr"].map((stream) =>
    sought.flatMap(({ subject, matcher, inside }) =>
      subject === stream && matcher.kind === "golden" && inside.length === 0 ? matcher.path : [],
    ),
  );
  return out?.some((path) => err?.includes(path))
    ? ["stdout and stderr must equal one golden file: give each its own"]
    : [];
}
