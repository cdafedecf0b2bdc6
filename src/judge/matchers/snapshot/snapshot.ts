import type { MatcherSpec } from "../../../define/spec.js";
import { excerpt } from "../../show/excerpt.js";
import { matchStored, SUGGEST_UPDATE, WRITE_BY_HAND } from "../golden.js";
import { broken, type MatchContext, type MatchResult, unknown, YES } from "../match-result.js";
import { decodeSnapshot, LARGEST_SNAPSHOT } from "./format.js";

export function matchSnapshot(
  { text, source }: MatcherSpec & { readonly kind: "snapshot" },
  content: Buffer,
  { update, expectsFailure, neverUpdated }: MatchContext,
): MatchResult {
  const stored = text === undefined ? undefined : decodeSnapshot(text);
  const holds = stored?.equals(content) === true;
  if (update) {
    if (!holds && content.length > LARGEST_SNAPSHOT)
      return broken(() => `is ${content.length} bytes, and a snapshot holds 1 MiB at most: use golden(path)`);
    const loss = content.length === 0 && stored?.length ? "be emptied" : undefined;
    update({ kind: "snapshot", path: source.file, source, text, stored, bytes: content, loss });
    return holds ? YES : { answer: "yes", says: "is to be stored in its snapshot" };
  }
  if (stored) {
    const verdict = matchStored(stored, content, "its snapshot");
    if (verdict.answer === "yes" || neverUpdated) return verdict;
    return { ...verdict, explain: () => `${verdict.explain()}\n${SUGGEST_UPDATE}` };
  }
  if (expectsFailure)
    return broken(
      () => "has an empty snapshot(): give it the right text, as --update writes none for a known failure",
    );
  const cure = neverUpdated ? WRITE_BY_HAND : "run with --update to write it";
  return unknown(() => `has no snapshot yet: ${cure}\n${excerpt(content)}`);
}
