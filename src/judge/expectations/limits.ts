import type { ExpectationSpec } from "../../define/spec.js";
import type { Check } from "../check.js";
import type { Evidence, Observed } from "../evidence.js";
import { failed, subjectOf, topicOf } from "./subject.js";

/** A part of the output proves nothing either way, so no expectation is judged and none passes. */
export function failUnchecked(expectations: readonly ExpectationSpec[], evidence: Evidence): Check[] {
  const { observed } = evidence;
  const cause = observed.overflowed ? "passed the output limit" : "timed out";
  return [
    failed(observed.overflowed ? "output" : "timeout", explainLimit(observed, evidence)),
    ...expectations.map((one) =>
      failed(topicOf(one), `${subjectOf(one)} was not checked, as the program ${cause}`),
    ),
  ];
}

export function explainLimit({ overflowed }: Observed, { timeoutMs, maxOutput }: Evidence): string {
  return overflowed
    ? `wrote more than the output limit of ${formatSize(maxOutput)} to ${overflowed}: if so much is meant, raise --max-output`
    : `timed out after ${timeoutMs} ms: if it needs longer, raise the limit with .withTimeout(ms)`;
}

function formatSize(bytes: number): string {
  if (bytes % 2 ** 20 === 0) return `${bytes / 2 ** 20} MiB`;
  return bytes % 1024 === 0 ? `${bytes / 1024} KiB` : `${bytes} bytes`;
}
