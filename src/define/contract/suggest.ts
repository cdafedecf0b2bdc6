import { nearest } from "../../shared/text/nearest.js";
import { say } from "../sentence.js";

/** A run-time check's sentence, with what only run time can add: the name that `word` is nearest to. */
export function addSuggestion(sentence: string, word: string, names: Iterable<string>): string {
  const [name] = nearest(word, names);
  return name === undefined ? sentence : `${sentence} ${say("(did you mean '%'?)", name)}`;
}
