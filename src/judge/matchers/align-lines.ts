import { diffLibrary } from "../show/diff.js";

/** The places, among the expected lines and the received ones, of those that match, in order. */
export function alignLines(
  expected: number,
  received: number,
  matches: (expected: number, received: number) => boolean,
): (readonly [number, number])[] {
  const options = { comparator: matches, maxEditLength: 2000 };
  const places = [...Array(expected).keys()];
  const parts = diffLibrary().diffArrays(places, [...Array(received).keys()], options);
  if (!parts) return places.filter((at) => at < received && matches(at, at)).map((at) => [at, at]);
  const pairs: [number, number][] = [];
  let [old, now] = [0, 0];
  for (const { count, added, removed } of parts) {
    if (added) now += count;
    else if (removed) old += count;
    else for (let left = count; left > 0; left--) pairs.push([old++, now++]);
  }
  return pairs;
}
