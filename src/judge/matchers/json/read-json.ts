import { isUtf8 } from "node:buffer";
import { errorMessage } from "../../../shared/errors.js";
import { lineAt } from "../../../shared/text/bytes.js";
import { markProse, quote, truncate } from "../../../shared/text/show.js";
import { excerpt, excerptAt } from "../../show/excerpt.js";
import { isSameNumber } from "../decimal.js";
import { unknown, type Unmatched } from "../match-result.js";
import { firstStray } from "../text.js";
import { LongNumber, showJsonPath } from "./difference.js";

type Holder = Record<string | number, unknown>;

/** An array or object whose text is being read. */
interface Level {
  readonly holder: Holder | undefined;
  /** The keys that have been read so far. An array has none. */
  readonly keys?: Set<string>;
  key: string | number;
}

/**
 * `JSON.parse` says what is JSON. What it would hide is looked for here: a key given twice, and with `exact`
 * a number that it may have rounded, which becomes a `LongNumber`. lossless-json will not do: it lets a key
 * pass twice with equal values, and overflows the stack on deep nesting.
 */
export function readJson(content: Buffer, exact: boolean): { readonly value: unknown } | Unmatched {
  if (!isUtf8(content)) {
    return unknown(() => `is not JSON, as it is not UTF-8\n${excerptAt(content, firstStray(content))}`);
  }
  const text = content.toString();
  const root = { value: undefined };
  try {
    root.value = JSON.parse(text);
  } catch (error) {
    return unknown(() => notJson(content, text, errorMessage(error)));
  }
  const longNumbers: [Holder, string | number, string][] = [];
  const outer: Level[] = [];
  let level: Level = { holder: root, key: "value" };
  let previous = "";
  const token = /[{}[\],"]|-?\d[-+.\deE]*/g;
  for (let found; (found = token.exec(text)); previous = found[0]) {
    const { 0: word, index } = found;
    if (word === '"') {
      token.lastIndex = stringEnd(text, index);
      if (!level.keys || previous === '"') continue;
      const key = (level.key = String(JSON.parse(text.slice(index, token.lastIndex))));
      if (level.keys.has(key)) return twice(key, outer, content, toByteOffset(text, index));
      level.keys.add(key);
    } else if (word === "{" || word === "[") {
      outer.push(level);
      const holder = level.holder?.[level.key] as Holder | undefined;
      level = word === "{" ? { holder, keys: new Set(), key: "" } : { holder, key: 0 };
    } else if (word === "}" || word === "]") level = outer.pop() ?? level;
    else if (word === ",") level.key = typeof level.key === "number" ? level.key + 1 : "";
    else if (exact && level.holder && isLong(word)) longNumbers.push([level.holder, level.key, word]);
  }
  // Only now is it certain that each holder is the one that the text describes.
  for (const [holder, key, word] of longNumbers) holder[key] = new LongNumber(word);
  return root;
}

function twice(key: string, outer: readonly Level[], content: Buffer, at: number): Unmatched {
  const path = showJsonPath(outer.slice(1).map((level) => level.key));
  return unknown(
    () => `has the key ${quote(key)} twice at ${path}, so it is no one JSON value\n${excerptAt(content, at)}`,
  );
}

function isLong(number: string): boolean {
  if (number.length <= 15 && !/e/i.test(number)) return false;
  const parsed = Number(number);
  return Math.abs(parsed) > Number.MAX_SAFE_INTEGER || !isSameNumber(number, String(parsed));
}

function stringEnd(text: string, start: number): number {
  let at = start + 1;
  while (text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
  return at + 1;
}

function notJson(content: Buffer, text: string, message: string): string {
  if (text === "") return "is not JSON: it is empty";
  if (text.startsWith("\ufeff"))
    return `is not JSON: it starts with a byte-order mark (BOM)\n${excerpt(content)}`;
  const reason = markProse(
    truncate(message.replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, ""), 100).replace("\n", "‹LF›"),
  );
  const position = /at position (\d+)/.exec(message)?.[1];
  if (position === undefined) return `is not JSON: ${reason}\n${excerpt(content)}`;
  const at = toByteOffset(text, Number(position));
  return `is not JSON at line ${lineAt(content, at)}: ${reason}\n${excerptAt(content, at)}`;
}

function toByteOffset(text: string, index: number): number {
  return Buffer.byteLength(text.slice(0, index));
}
