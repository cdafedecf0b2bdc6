import { constants } from "node:buffer";

const KEPT_AT_EACH_END = 32 * 1024;

/** Output as a result carries it. Results last as long as the run, so long output loses its middle. */
export function outputText(bytes: Buffer, whole: boolean): string {
  if (bytes.length === 0) return "";
  const dropped = bytes.length - 2 * KEPT_AT_EACH_END;
  if (dropped <= 0 || (whole && bytes.length <= constants.MAX_STRING_LENGTH)) return bytes.toString();
  const head = bytes.toString("utf8", 0, KEPT_AT_EACH_END);
  return `${head}\n[${dropped} bytes left out]\n${bytes.toString("utf8", bytes.length - KEPT_AT_EACH_END)}`;
}
