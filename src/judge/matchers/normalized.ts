import { NOT_TEXT } from "../../define/rules/matchers.js";
import { fromLosslessText, losslessText } from "../../shared/text/bytes.js";
import { showValue } from "../../shared/thrown.js";
import { isThenable } from "../../shared/time-limit.js";
import { broken, type MatchTask } from "./match-result.js";
import { answerThrown } from "./predicate.js";

/** Matches what the user's function makes of the content. Bytes that are not UTF-8 pass through it unchanged. */
export function* matchNormalized(
  normalize: (text: string) => unknown,
  content: Buffer,
  matchInner: (normal: Buffer) => MatchTask,
): MatchTask {
  let text: unknown;
  try {
    text = normalize(losslessText(content));
  } catch (error) {
    return answerThrown("the function of normalized", error);
  }
  if (typeof text !== "string") {
    // Nobody will await it, and a rejection would end the process.
    if (isThenable(text)) Promise.resolve(text).catch(() => {});
    const returned = isThenable(text) ? "a promise" : showValue(text);
    return broken(() => `could not be checked, as it was normalized to ${returned}: ${NOT_TEXT}`);
  }
  const normal = fromLosslessText(text);
  const result = yield* matchInner(normal);
  // The place of a match is one in the normalized text, which means nothing to a caller.
  if (result.answer === "yes")
    return { answer: "yes", ...(result.says !== undefined && { says: result.says }) };
  return { received: normal, ...result, explain: () => `(normalized) ${result.explain()}` };
}
