import type { Problem } from "../../shared/errors.js";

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
      .filter((one) => found.message.startsWith(one.message) && (one.file === found.file || mayBeElsewhere))
      .sort((a, b) => distance(a) - distance(b));
    if (same) {
      unmatched.delete(same);
      problems[compiled.indexOf(same)] = { ...same, message: found.message };
    } else if (!found.line || !compiled.some((one) => distance(one) === 0 && /^TS\d+: /.test(one.message))) {
      problems.push(found);
    }
  }
  return problems.sort((a, b) => (a.file ?? "").localeCompare(b.file ?? "") || (a.line ?? 0) - (b.line ?? 0));
}
