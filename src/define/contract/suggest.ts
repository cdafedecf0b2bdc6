import { nearest } from "../../shared/text/nearest.js";
import { say } from "../sentence.js";

/** A run-time check's sentence, with what only run time can add: the name that `word` is nearest to. */
export function addSuggestion(sentence: string, word: string, names: Iterable<string>): string {
  const [name] = nearest(word, names);
  return name === undefined ? sentence : suggest(sentence, name);
}

export function suggest(sentence: string, name: string): string {
  return `${sentence} ${say("(did you mean '%'?)", name)}`;
}

/** The name that `word` would be but for two letters swapped, or one letter added, dropped or changed. */
export function findSlip(word: string, names: Iterable<string>): string | undefined {
  return Array.from(names).find((name) => isSlip(word, name));
}

/** Real names often differ in a digit, in their first letter (`-path`, `-ipath`), or are just short. */
function isSlip(word: string, name: string): boolean {
  let start = 0;
  while (start < word.length && word[start] === name[start]) start++;
  let end = 0;
  while (start + end < Math.min(word.length, name.length) && word.at(-1 - end) === name.at(-1 - end)) end++;
  const [typed, meant] = [word.slice(start, word.length - end), name.slice(start, name.length - end)];
  const dashes = name.search(/[^-]/);
  const letters = name.length - dashes;
  if (word.search(/[^-]/) !== dashes || /\d/.test(typed + meant)) return false;
  if (meant.length === 2 && typed === meant.charAt(1) + meant.charAt(0)) return letters >= 3;
  const isOneLetter = typed.length <= 1 && meant.length <= 1 && typed !== meant;
  return isOneLetter && letters >= 4 && (dashes === 2 || start > dashes);
}
