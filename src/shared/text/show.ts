import { STRAY_BASE, toHex } from "./bytes.js";

const NAMES: { readonly [character: string]: string } = {
  "\0": "NUL",
  "\x07": "BEL",
  "\b": "BS",
  "\t": "TAB",
  "\n": "LF",
  "\r": "CR",
  "\x1b": "ESC",
  "\x7f": "DEL",
  "\xa0": "NBSP",
  "\ufeff": "BOM",
};

/**
 * One line with what cannot be seen named in marks, as `‹CR›` or `‹0xFF›`. A backslash stays a backslash,
 * and a `‹` of the text's own is named too, so no two lines look alike.
 */
export function markLine(line: string): string {
  let end = line.length;
  while (line[end - 1] === " ") end--;
  const spaces = line.length - end;
  const tail = spaces === 0 ? "" : spaces === 1 ? "‹SP›" : `‹${spaces} SP›`;
  return markText(line.slice(0, end)) + tail;
}

/** as `markLine`, for a part of a line: spaces at its end stay spaces. */
export function markText(text: string): string {
  return replaceUnseen(text.replaceAll("‹", "‹U+2039›"), toMark);
}

/** Prose, such as an error's message, with no control character but its line ends. */
export function markProse(text: string): string {
  return replaceUnseen(text, (one) => (one === "\n" ? one : one === "\t" ? "  " : toMark(one)));
}

/** Quotes text as source code would, cut short at `most` characters. */
export function quote(text: string, most = 60): string {
  const head = cut(text, most);
  return toLiteral(head) + (head.length < text.length ? "…" : "");
}

export function toLiteral(text: string): string {
  return `"${replaceUnseen(text.replace(/["\\]/g, "\\$&"), toEscape)}"`;
}

export function truncate(text: string, most: number): string {
  return text.length > most ? `${cut(text, most)}…` : text;
}

export function pluralize(count: number, thing: string): string {
  return `${count} ${thing}${count === 1 ? "" : "s"}`;
}

export function indent(text: string): string {
  return `  ${text.replaceAll("\n", "\n  ")}`;
}

/** The first few, one to a line, and how many more there are. */
export function listSome<Item>(items: readonly Item[], show: (item: Item) => string, most = 10): string {
  const more = items.length > most ? [`… and ${items.length - most} more`] : [];
  return [...items.slice(0, most).map((item) => show(item)), ...more].join("\n");
}

function cut(text: string, most: number): string {
  return text.length <= most ? text : text.slice(0, most).replace(/[\ud800-\udbff]$/, "");
}

let unseen: RegExp | undefined;

function replaceUnseen(text: string, show: (character: string) => string): string {
  if (!/[^\0-\x7f]/.test(text)) return text.replace(/[\0-\x1f\x7f]/g, show);
  // The RegExp is made on first use, as Unicode's tables take a while to load.
  unseen ??= new RegExp(String.raw`(?! )[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]`, "gu");
  return text.replace(unseen, show);
}

function toMark(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  return `‹${NAMES[character] ?? (isStray(code) ? `0x${toHex(code - STRAY_BASE)}` : `U+${toHex(code, 4)}`)}›`;
}

function toEscape(character: string): string {
  if ("\n\r\t".includes(character)) return JSON.stringify(character).slice(1, -1);
  const code = character.codePointAt(0) ?? 0;
  if (isStray(code)) return toMark(character);
  return code < 0x80 ? `\\x${toHex(code)}` : code > 0xffff ? `\\u{${toHex(code)}}` : `\\u${toHex(code, 4)}`;
}

function isStray(code: number): boolean {
  return code >= STRAY_BASE + 0x80 && code <= STRAY_BASE + 0xff;
}

/** A file's or a program's name, in quotes if its ends would be hard to tell. */
export function showName(name: string): string {
  const shown = markText(truncate(name, 200));
  return name.includes(" ") || name === "." ? `"${shown}"` : shown;
}
