import { createRequire } from "node:module";

/** The names that `word` is most likely a misspelling of, nearest first; none where all are far off. */
export function nearest(word: string, names: Iterable<string>, most = 1): string[] {
  // Loaded here, as only a run that has already gone wrong needs it.
  const { distance }: typeof import("fastest-levenshtein") = createRequire(import.meta.url)(
    "fastest-levenshtein",
  );
  const reach = Math.max(2, Math.floor(word.length / 3));
  return Array.from(new Set(names), (name) => ({ name, gap: distance(word, name) }))
    .filter(({ gap }) => gap <= reach)
    .sort((a, b) => a.gap - b.gap)
    .slice(0, most)
    .map(({ name }) => name);
}
