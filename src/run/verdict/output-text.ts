import { constants } from "node:buffer";

/** Of each end. No built-in report shows the output of a test that passed, and most tests do. */
const KEPT = { usually: 32 * 1024, passed: 2 * 1024 };

/** Output as a result carries it. Results last as long as the run, so long output loses its middle. */
export function outputText(bytes: Buffer, whole: boolean, passed = false): string {
  const kept = passed ? KEPT.passed : KEPT.usually;
  if (bytes.length === 0) return "";
  const dropped = bytes.length - 2 * kept;
  if (dropped <= 0 || (whole && bytes.length <= constants.MAX_STRING_LENGTH)) return bytes.toString();
  const head = bytes.toString("utf8", 0, kept);
  return `${head}\n[${dropped} bytes left out]\n${bytes.toString("utf8", bytes.length - kept)}`;
}
