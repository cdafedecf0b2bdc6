import { lineAt, toRaw } from "../../shared/text/bytes.js";
import { quote } from "../../shared/text/show.js";
import { namedDifference } from "../show/difference.js";
import { excerpt } from "../show/excerpt.js";
import { type MatchResult, no, YES } from "./match-result.js";

export function matchContains(text: string, content: Buffer): MatchResult {
  const at = content.indexOf(text);
  if (at >= 0) return { answer: "yes", at };
  return no(() => `does not contain ${quote(text, 200)}${nearMiss(text, content)}\n${excerpt(content)}`);
}

export function matchInOrder(texts: readonly string[], content: Buffer): MatchResult {
  let from = 0;
  for (const [index, text] of texts.entries()) {
    const at = content.indexOf(text, from);
    if (at < 0) return no(() => missing(text, texts[index - 1], content, from));
    from = at + Buffer.byteLength(text);
  }
  return YES;
}

function missing(text: string, previous: string | undefined, content: Buffer, from: number): string {
  const after = previous === undefined ? "" : ` after ${quote(previous)} (line ${lineAt(content, from - 1)})`;
  const early = content.indexOf(text);
  const why = early < 0 ? nearMiss(text, content) : `: it comes earlier, at line ${lineAt(content, early)}`;
  return `does not contain ${quote(text, 200)}${after}${why}\n${excerpt(content)}`;
}

function nearMiss(text: string, content: Buffer): string {
  if (content.length > 2 ** 20) return "";
  // The added `$` keeps a space or newline at the end of either from being taken for a trailing one.
  const holds = (sought: string, raw: string): boolean => raw.includes(sought.slice(0, -1));
  return namedDifference(`${toRaw(text)}$`, `${content.toString("latin1")}$`, holds);
}
