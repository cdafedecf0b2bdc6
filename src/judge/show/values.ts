import { toHex } from "../../shared/text/bytes.js";
import { markProse, quote, truncate } from "../../shared/text/show.js";

/** Expected text or bytes in a few words, to follow "is". */
export function showData(data: string | Uint8Array): string {
  if (data.length === 0) return "empty";
  if (typeof data === "string") return quote(data);
  const codes = Array.from(data.subarray(0, 12), (byte) => `0x${toHex(byte)}`).join(" ");
  return data.length > 12 ? `${codes} … (${data.length} bytes)` : codes;
}

export function showRegExp({ source, flags }: { readonly source: string; readonly flags: string }): string {
  return `/${markProse(truncate(source, 80))}/${flags}`;
}

/** Shows a predicate by its code where that is short, or else its name. */
export function showPredicate(predicate: (...args: never[]) => unknown): string {
  const code = Function.prototype.toString.call(predicate).replace(/\s+/g, " ");
  const name = /^\w{1,60}$/.test(predicate.name) ? predicate.name : "";
  return `the predicate ${code.length > 80 || !code.includes("=>") ? name : markProse(code)}`.trimEnd();
}
