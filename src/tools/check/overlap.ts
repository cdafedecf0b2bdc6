import { NOTHING_RETURNED } from "../../define/rules/slips.js";
import { dropTestName } from "../../define/sentence.js";
import type { Problem } from "../../shared/errors.js";

/** The compiler's own words for a wrong argument, to which the run-time check can add the cure. */
const WRONG_ARGUMENT = /^TS(?:2322|2345|2353|2554|2559|2561): /;

/**
 * What the compiler found and what loading found, with each fault once. A mistake that both found keeps the
 * compiler's place, which is the argument itself, and the run-time check's words, which may add a suggestion.
 */
export function withoutOverlap(
  compiled: readonly Problem[],
  loaded: readonly Problem[],
  files: readonly string[],
): Problem[] {
  const problems = [...compiled];
  const unmatched = new Set(compiled);
  for (const found of loaded) {
    const distance = (one: Problem): number =>
      one.file === found.file ? Math.abs((one.line ?? 0) - (found.line ?? 0)) : 2 ** 31;
    // tsc marks a member where it is listed, and loading where it was made, which may be a file of presets.
    const mayBeElsewhere = !files.includes(found.file ?? "");
    const [same] = [...unmatched]
      .filter(
        (one) =>
          found.message.startsWith(dropTestName(one.message)) && (one.file === found.file || mayBeElsewhere),
      )
      .sort((a, b) => distance(a) - distance(b));
    if (same) {
      unmatched.delete(same);
      problems[compiled.indexOf(same)] = { ...same, message: found.message };
      continue;
    }
    const [onLine, another] = compiled.filter((one) => found.line && distance(one) === 0 && isOfType(one));
    if (!onLine) problems.push(found);
    else if (!another && WRONG_ARGUMENT.test(onLine.message) && !/^\w*Error\b/.test(found.message))
      problems[compiled.indexOf(onLine)] = { ...onLine, message: found.message };
  }
  return problems.sort((a, b) => (a.file ?? "").localeCompare(b.file ?? "") || (a.line ?? 0) - (b.line ?? 0));
}

/** A value of the wrong type also stops the loading, in other words. */
function isOfType({ message }: Problem): boolean {
  return /^TS\d+: |^an? \w+ must be /.test(message) || message === NOTHING_RETURNED;
}
