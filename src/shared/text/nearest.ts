import { requireLate } from "../package.js";

/** The names that `word` is most likely a misspelling of, nearest first; none where all are far off. */
export function nearest(word: string, names: Iterable<string>, most = 1): string[] {
  const { distance } = requireLate<typeof import("fastest-levenshtein")>("fastest-levenshtein");
  const reach = Math.max(2, Math.floor(word.length / 3));
  return Array.from(new Set(names), (name) => ({ name, gap: distance(word, name) }))
    .filter(({ gap }) => gap <= reach)
    .sort((a, b) => a.gap - b.gap)
    .slice(0, most)
    .map(({ name }) => name);
}

/** The cure for a wrong name: the nearest of `names`, or else `otherwise`. */
export function didYouMean(word: string, names: Iterable<string>, otherwise: string): string {
  const [near] = nearest(word, names);
  return near === undefined ? otherwise : `did you mean '${near}'?`;
}
