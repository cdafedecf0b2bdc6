import { toHex } from "../../shared/text/bytes.js";
import { quoted } from "../../shared/text/show.js";

/** Expected text or bytes in a few words, to follow "is". */
export function showData(data: string | Uint8Array): string {
  if (data.length === 0) return "empty";
  if (typeof data === "string") return quoted(data);
  const codes = Array.from(data.subarray(0, 12), (byte) => `0x${toHex(byte)}`).join(" ");
  return data.length > 12 ? `${codes} … (${data.length} bytes)` : codes;
}
