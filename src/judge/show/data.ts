import { hexOf } from "../bytes.js";
import { quoted } from "./visible.js";

/** Expected text or bytes in a few words, to follow "is". */
export function shownData(data: string | Uint8Array): string {
  if (data.length === 0) return "empty";
  if (typeof data === "string") return quoted(data);
  const codes = Array.from(data.subarray(0, 12), (byte) => `0x${hexOf(byte)}`).join(" ");
  return data.length > 12 ? `${codes} … (${data.length} bytes)` : codes;
}
