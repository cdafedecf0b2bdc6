import { ANY_LINES } from "../../define/rules/matchers.js";
import { showPath } from "../../shared/paths.js";
import { fromRaw } from "../../shared/text/bytes.js";
import { fileHolds, readFile } from "../files/read-file.js";
import { diff } from "../show/diff.js";
import { namedFirstDifference, nameTheOutput } from "../show/difference.js";
import { excerpt } from "../show/excerpt.js";
import { locateDifference } from "./exact.js";
import { matchesAll, matchLike, updatedPattern } from "./like/like.js";
import { broken, type MatchContext, type MatchResult, no, unknown, YES } from "./match-result.js";
import { resaved } from "./resaved.js";

export const SUGGEST_UPDATE = "If the output is right, run with --update.";
export const WRITE_BY_HAND = "write the right output by hand, as --update writes none for this place";

/** Each golden file that this process has looked for, also from a step that a function made. */
export const goldensRead: Set<string> = new Set();

export function matchGolden(
  { path, like }: { readonly path: string; readonly like: boolean },
  content: Buffer,
  { dir, maxOutput, update, expectsFailure, neverUpdated }: MatchContext,
): MatchResult {
  goldensRead.add(path);
  if (!like && !update && fileHolds(path, content)) return YES;
  const name = `golden file ${showPath(path)}`;
  const read = readFile(path, maxOutput);
  if ("says" in read && !read.missing) return broken(() => `could not be checked, as ${name} ${read.says}`);
  const stored = "says" in read ? undefined : read;
  const compare = (expected: Buffer): MatchResult =>
    like ? matchLike(expected, content, dir, name) : matchStored(expected, content, name);
  const idle = like && stored !== undefined && matchesAll(stored.toString("latin1"));
  const verdict = stored && compare(stored);
  if (update) {
    const holds = stored && !idle && verdict?.answer === "yes";
    const bytes = holds ? stored : like ? patternFor(stored, content, dir) : content;
    update({ kind: "golden file", path, stored, bytes, loss: stored && findLoss(stored, bytes, like) });
    return holds ? YES : { answer: "yes", says: `is to be stored in ${name}` };
  }
  if (!stored || !verdict) {
    if (expectsFailure) {
      return broken(
        () =>
          `has no ${name} to match: write the right output there, as --update writes none for a known failure`,
      );
    }
    const cure = neverUpdated ? WRITE_BY_HAND : "run with --update to create it";
    return unknown(() => `has no ${name} to match: ${cure}\n${excerpt(content)}`);
  }
  if (idle) return broken(() => `could not be checked against ${name}: ${ANY_LINES}`);
  if (verdict.answer === "yes") return verdict;
  const { bytes, faults, cures } = resaved(stored, content);
  if (faults.length === 0)
    return neverUpdated ? verdict : { ...verdict, explain: () => `${verdict.explain()}\n${SUGGEST_UPDATE}` };
  const rest = compare(bytes);
  const explain = (): string =>
    `differs from ${name}, which ${faults.join(" and ")}, unlike the output: ${cures.join("; ")}${neverUpdated ? "" : "; or run with --update"}\n` +
    (rest.answer === "yes" ? "The text is otherwise the same." : `Apart from that, it ${rest.explain()}`);
  // If only the way the file was saved differs, `not` has no true mismatch to pass on.
  return rest.answer === "yes" ? (expectsFailure ? broken : unknown)(explain) : no(explain);
}

export function matchStored(expected: Buffer, content: Buffer, name: string): MatchResult {
  if (content.equals(expected)) return YES;
  const explain = (): string =>
    `differs from ${name} ${locateDifference(expected, content)}${nameTheOutput(namedFirstDifference(expected, content))}\n${diff(expected, content)}`;
  return { answer: "no", explain, expected };
}

function findLoss(stored: Buffer, bytes: Buffer, like: boolean): string | undefined {
  if (stored.length > 0 && bytes.length === 0) return "be emptied";
  const countWildcards = (pattern: Buffer): number =>
    pattern.toString("latin1").match(/\[\.\.\]|\[DIR\]|^\.\.\.\r?$/gm)?.length ?? 0;
  return like && countWildcards(bytes) < countWildcards(stored) ? "lose wildcards" : undefined;
}

function patternFor(stored: Buffer | undefined, content: Buffer, dir: string): Buffer {
  const old = stored && resaved(stored, content).bytes.toString("latin1");
  return fromRaw(updatedPattern(old, content.toString("latin1"), dir));
}
