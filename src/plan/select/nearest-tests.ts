import { nearest } from "../../shared/text/nearest.js";
import { fullName, type PlannedTest } from "../flatten.js";

const MOST = 3;

/** The end of a message about text that names no test: the full names that it comes nearest to, one a line. */
export function suggestNames(tests: readonly PlannedTest[], text: string): string {
  const wanted = splitWords(text);
  const phrase = wanted.join(" ");
  // A filter is most often part of a name, so it is compared with each run of as many words in each name.
  const owners = new Map<string, string[]>();
  for (const name of tests.map(fullName)) {
    const words = splitWords(name);
    for (let start = 0; start === 0 || start + wanted.length <= words.length; start++) {
      const part = words.slice(start, start + wanted.length).join(" ");
      const names = owners.get(part) ?? [];
      if (names.length < MOST) owners.set(part, [...names, name]);
    }
  }
  const near = new Set(nearest(phrase, owners.keys(), MOST).flatMap((part) => owners.get(part) ?? []));
  const lead = near.size > 0 ? "the nearest names are" : "'argvet list' prints the names, such as";
  const names = near.size > 0 ? [...near] : tests.map(fullName);
  return [`: ${lead}`, ...names.slice(0, MOST)].join("\n  ");
}

function splitWords(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}
