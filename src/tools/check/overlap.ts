import type { Problem } from "../../run/result.js";

/**
 * What the compiler found and what loading found, with each fault once. A mistake that both found keeps the
 * compiler's place, which is the argument itself, and the twin's words, which may add a suggestion.
 */
export function withoutOverlap(
  compiled: readonly Problem[],
  loaded: readonly Problem[],
  files: readonly string[],
): Problem[] {
  const problems = [...compiled];
  const unmatched = new Set(compiled);
  for (const twin of loaded) {
    const distance = (one: Problem): number =>
      one.file === twin.file ? Math.abs((one.line ?? 0) - (twin.line ?? 0)) : 2 ** 31;
    // tsc marks a member where it is listed, and the twin where it was made, which may be a file of presets.
    const mayBeElsewhere = !files.includes(twin.file ?? "");
    const [same] = [...unmatched]
      .filter((one) => twin.message.startsWith(one.message) && (one.file === twin.file || mayBeElsewhere))
      .sort((a, b) => distance(a) - distance(b));
    if (same) {
      unmatched.delete(same);
      problems[compiled.indexOf(same)] = { ...same, message: twin.message };
    } else if (!twin.line || !compiled.some((one) => distance(one) === 0 && /^TS\d+: /.test(one.message))) {
      problems.push(twin);
    }
  }
  return problems.sort((a, b) => (a.file ?? "").localeCompare(b.file ?? "") || (a.line ?? 0) - (b.line ?? 0));
}
