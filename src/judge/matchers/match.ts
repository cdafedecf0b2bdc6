import type { MatcherSpec } from "../../define/spec.js";
import { toBuffer } from "../../shared/text/bytes.js";
import { excerpt, excerptAt } from "../show/excerpt.js";
import { matchCloseTo } from "./close-to.js";
import { matchContains, matchInOrder } from "./contains.js";
import { describe } from "./describe.js";
import { matchExact } from "./exact.js";
import { matchGolden } from "./golden.js";
import { matchJson, matchSchema } from "./json/json.js";
import { matchLike } from "./like/like.js";
import { matchAnyOrder } from "./lines/any-order.js";
import { matchLines } from "./lines/lines.js";
import { type MatchContext, type MatchTask, no, YES } from "./match-result.js";
import { matchPredicate, matchRegExp } from "./text.js";

export function* match(matcher: MatcherSpec, content: Buffer, context: MatchContext): MatchTask {
  switch (matcher.kind) {
    case "exact":
      return matchExact(toBuffer(matcher.data), content);
    case "regexp":
      return matchRegExp(new RegExp(matcher.source, matcher.flags), content);
    case "predicate":
      return matchPredicate(matcher.accepts, content);
    case "contains":
      return matchContains(matcher.text, content);
    case "inOrder":
      return matchInOrder(matcher.texts, content);
    case "like":
      return matchLike(toBuffer(matcher.pattern), content, context.dir);
    case "json":
      return matchJson(matcher.value, content);
    case "schema":
      return yield* matchSchema(matcher.schema, content);
    case "closeTo":
      return matchCloseTo(matcher, content);
    case "golden":
      return matchGolden(matcher, content, context);
    case "lines": {
      // No line is known to be a golden file's own until the matching is done.
      const inner = matcher.anyOrder ? { ...context, update: undefined } : context;
      const matchAll = matcher.anyOrder ? matchAnyOrder : matchLines;
      return yield* matchAll(matcher.lines, content, (one, line) => match(one, line, inner));
    }
    case "not":
      return yield* matchNot(matcher.matcher, content, context);
  }
}

function* matchNot(matcher: MatcherSpec, content: Buffer, context: MatchContext): MatchTask {
  const verdict = yield* match(matcher, content, { ...context, update: undefined });
  if (verdict.answer === "no") return YES;
  if (verdict.answer !== "yes") {
    const update = matcher.kind === "golden" ? ", and --update writes no file for it" : "";
    const explain = (): string => `${verdict.explain()}\nnot(...) passes only on a clear mismatch${update}.`;
    return { answer: verdict.answer, explain };
  }
  const { at } = verdict;
  const shown = (): string => (at === undefined ? excerpt(content) : excerptAt(content, at));
  return no(() => `${describe(matcher)}, but must not\n${shown()}`);
}
