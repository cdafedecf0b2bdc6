import { markLine, markProse, pluralize } from "../../shared/text/show.js";

/** A program's text with what cannot be seen named, and only its two ends if it has over `room` characters. */
export function markOutput(text: string, room: number): string {
  const mark = (part: string): string => part.replace(/\n$/, "").split("\n").map(markLine).join("\n");
  if (text.length <= room) return mark(text) || "‹empty line›";
  const head = text.slice(0, room / 2).replace(/[\ud800-\udbff]$/, "");
  const tail = text.slice(-room / 2).replace(/^[\udc00-\udfff]/, "");
  const left = pluralize(text.length - head.length - tail.length, "character");
  return `${mark(head)}\n‹${left} left out›\n${mark(tail)}`;
}

/** A message's first line, and the rest. Its own marks stay as they are. */
export function splitMessage(message: string): [first: string, ...rest: string[]] {
  const [first = "", ...rest] = markProse(message.replace(/\n+$/, "")).split("\n");
  return [first, ...rest];
}
