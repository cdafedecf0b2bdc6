import type { Evidence, Observed } from "../evidence.js";

/** Says which limit a program ran into, and the cure. */
export function explainLimit({ overflowed }: Observed, { timeoutMs, maxOutput }: Evidence): string {
  return overflowed
    ? `wrote more than the output limit of ${formatSize(maxOutput)} to ${overflowed}: if so much is meant, raise --max-output`
    : `timed out after ${timeoutMs} ms: if it needs longer, raise the limit with .withTimeout(ms)`;
}

function formatSize(bytes: number): string {
  if (bytes % 2 ** 20 === 0) return `${bytes / 2 ** 20} MiB`;
  return bytes % 1024 === 0 ? `${bytes / 1024} KiB` : `${bytes} bytes`;
}
