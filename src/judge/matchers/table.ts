import type { MatcherSpec } from "../../define/spec.js";
import { showPath } from "../../shared/paths.js";
import { toBuffer } from "../../shared/text/bytes.js";
import { pluralize, quote } from "../../shared/text/show.js";
import { canBacktrack, END_OR_RAISE, SIMPLER_REGEXP } from "../../shared/time-limit.js";
import { excerpt, excerptAt } from "../show/excerpt.js";
import { showData, showPredicate, showRegExp } from "../show/values.js";
import { matchCloseTo } from "./close-to.js";
import { matchContains, matchInOrder } from "./contains.js";
import { matchExact } from "./exact.js";
import { matchGolden } from "./golden.js";
import { showJson } from "./json/difference.js";
import { matchJson, matchSchema } from "./json/json.js";
import { matchLike } from "./like/like.js";
import { matchAnyOrder } from "./lines/any-order.js";
import { type LineMatching, matchLines } from "./lines/lines.js";
import { type MatchContext, type MatchResult, type MatchTask, no, YES } from "./match-result.js";
import { matchNormalized } from "./normalized.js";
import { matchSnapshot } from "./snapshot/snapshot.js";
import { matchBytes, matchPredicate, matchRegExp } from "./text.js";

/** What in a matcher might not end, and the cure. */
export type Risk = readonly [what: string, cure: string];

interface MatcherKind<Spec> {
  match(matcher: Spec, content: Buffer, context: MatchContext): MatchResult | MatchTask;
  /** What content does when the matcher holds, or with the negative verbs when it does not. */
  describe(matcher: Spec, verbs: Verbs): string;
  /** Watching for a match that does not end costs a thread, so a safe matcher gives nothing here. */
  risk(matcher: Spec, size: number): Risk | undefined;
  /** The golden files that it reads. */
  goldens(matcher: Spec): readonly string[];
}

type Verbs = Readonly<Record<"is" | "matches" | "contains" | "satisfies", string>>;

const POSITIVE: Verbs = { is: "is", matches: "matches", contains: "contains", satisfies: "satisfies" };
const NEGATIVE: Verbs = {
  is: "is not",
  matches: "does not match",
  contains: "does not contain",
  satisfies: "does not satisfy",
};

const none = (): [] => [];
const slowIfLarge = ({ kind }: MatcherSpec, size: number): Risk | undefined =>
  size > 2 ** 16 ? [`${kind}(...)`, "simplify it, or raise the timeout"] : undefined;
const instant = { risk: () => undefined, goldens: none };
const selfContained = { risk: slowIfLarge, goldens: none };
const runsUserCode = { risk: ({ kind }: MatcherSpec): Risk => [`its ${kind}`, END_OR_RAISE], goldens: none };

const MATCHERS: { readonly [Kind in MatcherSpec["kind"]]: MatcherKind<MatcherSpec & { kind: Kind }> } = {
  exact: {
    match: ({ data }, content) => matchExact(data, content),
    describe: ({ data }, { is }) => `${is} ${showData(data)}`,
    ...instant,
  },
  regexp: {
    match: ({ source, flags }, content) => matchRegExp(new RegExp(source, flags), content),
    describe: (regexp, { matches }) => `${matches} ${showRegExp(regexp)}`,
    risk: (regexp) => (canBacktrack(regexp.source) ? [showRegExp(regexp), SIMPLER_REGEXP] : undefined),
    goldens: none,
  },
  predicate: {
    match: ({ accepts }, content) => matchPredicate(accepts, content),
    describe: ({ accepts }, { satisfies }) => `${satisfies} ${showPredicate(accepts)}`,
    ...runsUserCode,
  },
  bytes: {
    match: ({ accepts }, content) => matchBytes(accepts, content),
    describe: ({ accepts }, { satisfies }) => `${satisfies} ${showPredicate(accepts)}`,
    risk: () => ["its predicate", END_OR_RAISE],
    goldens: none,
  },
  normalized: {
    match: ({ normalize, matcher }, content, context) =>
      matchNormalized(normalize, content, (normal) => match(matcher, normal, context)),
    describe: ({ matcher }, verbs) => `${lookUp(matcher).describe(matcher, verbs)}, once normalized`,
    risk: () => ["normalized(...)", END_OR_RAISE],
    goldens: ({ matcher }) => listGoldens(matcher),
  },
  contains: {
    match: ({ text }, content) => matchContains(text, content),
    describe: ({ text }, { contains }) => `${contains} ${quote(text)}`,
    ...instant,
  },
  inOrder: {
    match: ({ texts }, content) => matchInOrder(texts, content),
    describe({ texts }, { contains }) {
      const first = texts.slice(0, 4).map((text) => quote(text, 24));
      return `${contains} ${first.join(", ")}${texts.length > 4 ? ", …" : ""} in order`;
    },
    ...selfContained,
  },
  like: {
    match: ({ pattern }, content, { dir }) => matchLike(toBuffer(pattern), content, dir),
    describe: ({ pattern }, { is }) => `${is} like ${quote(pattern)}`,
    ...selfContained,
  },
  lines: {
    match({ lines, anyOrder }, content, context) {
      // In any order, no line is known to be a golden file's own until the matching is done.
      const inner: MatchContext = anyOrder ? { ...context, update: undefined, neverUpdated: true } : context;
      const each: LineMatching = { match: (one, line) => match(one, line, inner), describe: describeMatcher };
      return (anyOrder ? matchAnyOrder : matchLines)(lines, content, each);
    },
    describe: ({ lines, anyOrder }, { matches }) =>
      `${matches} the ${pluralize(lines.length, "expected line")}${anyOrder ? ", in any order" : ""}`,
    risk: ({ lines }, size) =>
      lines.some((line) => findRisk(line, size))
        ? ["a matcher in lines(...)", "look for a RegExp or a predicate that does not end"]
        : undefined,
    goldens: ({ lines }) => lines.flatMap(listGoldens),
  },
  json: {
    match: ({ value }, content) => matchJson(value, content),
    describe: ({ value }, { is }) => `${is} the JSON ${showJson(value)}`,
    ...selfContained,
  },
  schema: {
    match: ({ schema }, content) => matchSchema(schema, content),
    describe: (_schema, { is }) => `${is} JSON that the schema accepts`,
    ...runsUserCode,
  },
  closeTo: {
    match: matchCloseTo,
    describe: ({ text }, { is }) => `${is} close to ${quote(text)}`,
    ...selfContained,
  },
  golden: {
    match: matchGolden,
    describe: ({ path }, { matches }) => `${matches} golden file ${showPath(path)}`,
    risk: slowIfLarge,
    goldens: ({ path }) => [path],
  },
  snapshot: {
    match: matchSnapshot,
    describe: (_snapshot, { matches }) => `${matches} its snapshot`,
    ...instant,
  },
  not: {
    match: ({ matcher }, content, context) => matchNot(matcher, content, context),
    describe: ({ matcher }, verbs) =>
      lookUp(matcher).describe(matcher, verbs === POSITIVE ? NEGATIVE : POSITIVE),
    risk: ({ matcher }, size) => findRisk(matcher, size),
    goldens: ({ matcher }) => listGoldens(matcher),
  },
};

export function* match(matcher: MatcherSpec, content: Buffer, context: MatchContext): MatchTask {
  const result = lookUp(matcher).match(matcher, content, context);
  return "answer" in result ? result : yield* result;
}

/** What content does when the matcher holds, such as `contains "a"`. */
export function describeMatcher(matcher: MatcherSpec): string {
  return lookUp(matcher).describe(matcher, POSITIVE);
}

export function findRisk(matcher: MatcherSpec, size: number): Risk | undefined {
  return lookUp(matcher).risk(matcher, size);
}

export function listGoldens(matcher: MatcherSpec): readonly string[] {
  return lookUp(matcher).goldens(matcher);
}

function lookUp({ kind }: MatcherSpec): MatcherKind<MatcherSpec> {
  return MATCHERS[kind];
}

function* matchNot(matcher: MatcherSpec, content: Buffer, context: MatchContext): MatchTask {
  const result = yield* match(matcher, content, { ...context, update: undefined });
  if (result.answer === "no") return YES;
  if (result.answer !== "yes") {
    const stored = matcher.kind === "golden" ? "file" : matcher.kind === "snapshot" && "text";
    const update = stored ? `, and --update writes no ${stored} for it` : "";
    const explain = (): string => `${result.explain()}\nnot(...) passes only on a clear mismatch${update}.`;
    return { answer: result.answer, explain };
  }
  const { at } = result;
  const shown = (): string => (at === undefined ? excerpt(content) : excerptAt(content, at));
  return no(() => `${describeMatcher(matcher)}, but must not\n${shown()}`);
}
