import { isUtf8 } from "node:buffer";
import { losslessText } from "../../shared/text/bytes.js";
import { excerpt, excerptAt } from "../show/excerpt.js";
import { showPredicate, showRegExp } from "../show/values.js";
import { type MatchResult, no, unknown } from "./match-result.js";
import { callPredicate } from "./predicate.js";

export function matchRegExp(regexp: RegExp, content: Buffer): MatchResult {
  return asText(content, (text) => {
    regexp.lastIndex = 0;
    const found = regexp.exec(text);
    if (found) return { answer: "yes", at: Buffer.byteLength(text.slice(0, found.index)) };
    return no(() => `does not match ${showRegExp(regexp)}${nearMiss(regexp, text)}\n${excerpt(content)}`);
  });
}

export function matchPredicate(accepts: (text: string) => unknown, content: Buffer): MatchResult {
  return asText(content, (text) =>
    callPredicate(
      () => accepts(text),
      () => `does not satisfy ${showPredicate(accepts)}\n${excerpt(content)}`,
    ),
  );
}

export function matchBytes(accepts: (bytes: Uint8Array) => unknown, content: Buffer): MatchResult {
  return callPredicate(
    () => accepts(new Uint8Array(content)),
    () => `does not satisfy ${showPredicate(accepts)}\n${excerpt(content)}`,
  );
}

/**
 * Bytes that are not UTF-8 have no one text. They are read twice, with U+FFFD and with Latin-1 for each stray
 * byte, and only an answer that does not hang on the reading counts.
 */
function asText(content: Buffer, judge: (text: string) => MatchResult): MatchResult {
  const first = judge(content.toString());
  if (first.answer === "error" || isUtf8(content)) return first;
  const second = judge(losslessText(content, 0));
  if (second.answer === first.answer || second.answer === "error") return second;
  return unknown(() => {
    const cure = "compare bytes, with a Uint8Array or bytes(predicate)";
    return `is not UTF-8, and the answer depends on how it is decoded: ${cure}\n${excerptAt(content, firstStray(content))}`;
  });
}

export function firstStray(content: Buffer): number {
  const text = losslessText(content);
  return Buffer.byteLength(text.slice(0, text.search(/\p{Surrogate}/u)));
}

function nearMiss(regexp: RegExp, text: string): string {
  if (text.length > 2 ** 16) return "";
  const matches = (other: string): boolean => other !== text && other.search(regexp) >= 0;
  if (matches(text.replace(/\x1b\[[\d;:]*[mK]/g, ""))) return ": it has a colour code (an ANSI escape)";
  if (matches(text.replace(/\r(?=\n|$)/g, ""))) return ": its line ends are CRLF, not LF";
  if (matches(text.replace(/^\ufeff/, ""))) return ": it starts with a byte-order mark (BOM)";
  return matches(text.replace(/\n$/, "")) ? ": it ends in a newline, which $ does not pass over" : "";
}
