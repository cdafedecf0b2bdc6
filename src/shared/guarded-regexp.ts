import { clipped, plain } from "./text/show.js";
import { runWithin } from "./time-limit.js";

export const SIMPLER_REGEXP =
  "a repeat inside a repeat, as in (a+)+, can backtrack without end, so simplify it";

/** `regexp.exec(text)`, which throws if it takes more than `ms`. */
export function execWithin(regexp: RegExp, text: string, ms: number): RegExpExecArray | null {
  if (!canBacktrack(regexp.source)) return regexp.exec(text);
  return runWithin(() => regexp.exec(text), ms, plain(clipped(String(regexp), 80)), SIMPLER_REGEXP);
}

export function canBacktrack(source: string): boolean {
  return /[*+?{|]/.test(source);
}
