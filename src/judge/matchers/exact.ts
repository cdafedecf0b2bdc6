import { isUtf8 } from "node:buffer";
import { isSameData, lineAt, sharedStart, toBuffer } from "../../shared/text/bytes.js";
import { diff } from "../show/diff.js";
import { namedFirstDifference } from "../show/difference.js";
import { isBinary } from "../show/hex.js";
import { showData } from "../show/values.js";
import { type MatchResult, YES } from "./match-result.js";

export function matchExact(data: string | Uint8Array, content: Buffer): MatchResult {
  if (isSameData(content, data)) return YES;
  const expected = toBuffer(data);
  const explain = (): string => {
    const [wanted, got] = [inBrief(expected), inBrief(content)];
    const head =
      wanted && got
        ? `is ${got}, expected ${wanted}`
        : `differs from what is expected ${locateDifference(expected, content)}`;
    return `${head}${namedFirstDifference(expected, content)}\n${diff(expected, content)}`;
  };
  return { answer: "no", explain, expected };
}

/** Where two contents first differ: "at line 3", or in binary "at byte 16". */
export function locateDifference(expected: Buffer, content: Buffer): string {
  const at = sharedStart(expected, content);
  if (isBinary(expected, at) || isBinary(content, at)) return `at byte offset ${at}`;
  const column = at - (at === 0 ? 0 : content.lastIndexOf(0x0a, at - 1) + 1);
  return `at line ${lineAt(content, at)}${column > 100 ? `, byte ${column + 1}` : ""}`;
}

/** Quotes would double a backslash, so a text that has one is left to the diff, which shows it as it is. */
function inBrief(bytes: Buffer): string | undefined {
  if (bytes.length > 32) return undefined;
  if (!isUtf8(bytes) || bytes.includes(0)) return bytes.length <= 8 ? showData(bytes) : undefined;
  return bytes.includes("\\") ? undefined : showData(bytes.toString());
}
