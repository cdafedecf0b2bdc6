import { isUtf8 } from "node:buffer";
import { lineAt } from "../bytes.js";
import { excerpt, excerptAt } from "../excerpt.js";
import { clipped, plain, quoted } from "../show/visible.js";
import { isSameNumber } from "./decimal.js";
import { type JsonPath, LongNumber, shownJsonPath } from "./json-difference.js";
import { firstStray } from "./text.js";
import { type Unheld, unknown } from "./verdict.js";

export interface ParsedJson {
  readonly value: unknown;
  /** The numbers that `JSON.parse` may have rounded, as they are written. */
  readonly longNumbers: readonly { readonly path: JsonPath; readonly text: string }[];
}

/** `JSON.parse` says what is JSON. What it would hide, a key given twice or a lost digit, is looked for here. */
export function readJson(content: Buffer): ParsedJson | Unheld {
  if (!isUtf8(content))
    return unknown(() => `is not JSON, as it is not UTF-8\n${excerptAt(content, firstStray(content))}`);
  const text = content.toString();
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    return unknown(() => notJson(content, text, (error as Error).message));
  }
  const longNumbers = [];
  const path: (string | number)[] = [];
  const keys: (Set<string> | undefined)[] = [];
  const token = /[{}[\],"]|-?\d[-+.\deE]*/g;
  let keyIsNext = false;
  for (let found = token.exec(text); found; found = token.exec(text)) {
    const { 0: word, index } = found;
    const top = path.length - 1;
    const seen = keys[top];
    if (word === '"') {
      token.lastIndex = stringEnd(text, index);
      if (!keyIsNext || !seen) continue;
      const key = String(JSON.parse(text.slice(index, token.lastIndex)));
      if (seen.has(key)) {
        const twice = `has the key ${quoted(key)} twice at ${shownJsonPath(path.slice(0, -1))}`;
        return unknown(
          () => `${twice}, so it is no one JSON value\n${excerptAt(content, offsetOf(text, index))}`,
        );
      }
      seen.add((path[top] = key));
      keyIsNext = false;
    } else if (word === "{" || word === "[") {
      keyIsNext = word === "{";
      keys.push(keyIsNext ? new Set() : undefined);
      path.push(0);
    } else if (word === "}" || word === "]") {
      keys.pop();
      path.pop();
    } else if (word === ",") {
      keyIsNext = seen !== undefined;
      if (!seen) path[top] = Number(path[top]) + 1;
    } else if (isLong(word)) longNumbers.push({ path: [...path], text: word });
  }
  return { value, longNumbers };
}

/** The value, with a `LongNumber` for each number that may have been rounded. */
export function withLongNumbers({ value, longNumbers }: ParsedJson): unknown {
  type Holder = Record<PropertyKey, unknown>;
  const root: Holder = { value };
  for (const { path, text } of longNumbers) {
    const steps = ["value", ...path];
    const last = steps.pop() ?? "";
    steps.reduce<Holder>((holder, step) => holder[step] as Holder, root)[last] = new LongNumber(text);
  }
  return root.value;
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
  const reason = plain(
    clipped(message.replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, ""), 100).replace("\n", "‹LF›"),
  );
  const position = /at position (\d+)/.exec(message)?.[1];
  if (position === undefined) return `is not JSON: ${reason}\n${excerpt(content)}`;
  const at = offsetOf(text, Number(position));
  return `is not JSON at line ${lineAt(content, at)}: ${reason}\n${excerptAt(content, at)}`;
}

function offsetOf(text: string, index: number): number {
  return Buffer.byteLength(text.slice(0, index));
}
