// The wording that the reporters share.
import type { Check } from "../judge/check.js";
import type { Counts, Report, Result, Status } from "../run/result.js";
import type { Problem } from "../shared/errors.js";
import { shortPath } from "../shared/paths.js";
import { pluralize } from "../shared/text/show.js";
import { paintAs, type Palette } from "./palette.js";
import { visible } from "./visible.js";

export const MARKS: { readonly [status in Status]: string } = {
  passed: "✔",
  failed: "✘",
  errored: "✘",
  skipped: "○",
  cancelled: "⊘",
};

/** `N passed, N failed`, then the other counts where there are any. */
export function countsLine(counts: Counts, palette: Palette): string {
  return (["passed", "failed", "errored", "skipped", "cancelled"] as const)
    .filter((status) => counts[status] > 0 || status === "passed" || status === "failed")
    .map((status) =>
      counts[status] > 0 ? paintAs(status, `${counts[status]} ${status}`, palette) : `0 ${status}`,
    )
    .join(", ");
}

/** What there is to know of a result beside `passed` or `failed`. */
export function remarks(result: Result): string[] {
  const { status, reason } = result;
  const because = reason ? `: ${visible(reason)}` : "";
  const found: string[] = [];
  if (status === "errored") found.push(status);
  if (status === "skipped" || status === "cancelled") found.push(status + because);
  if (result.knownFailure) found.push(`known failure${because}`);
  if (result.flaky) found.push("flaky: passed on a retry");
  if (result.leaked) found.push("leaked: left a process running, which was killed");
  return found;
}

/** Whether the test passed in a way that someone should look at. */
export function isSuspect({ status, flaky, leaked }: Result): boolean {
  return status === "passed" && (flaky || leaked);
}

/** The first line of the first check that did not hold. */
export function headline({ checks, status }: Result): string {
  return firstLine(checks.find(({ ok }) => !ok)?.message ?? status);
}

export function firstLine(message: string): string {
  return visible(message.split("\n", 1)[0] ?? "");
}

/** The report's problems, and one for a run that was cut short with nothing else to turn it red. */
export function listProblems({ problems, counts }: Report): readonly Problem[] {
  if (counts.cancelled === 0 || problems.length + counts.failed + counts.errored > 0) return problems;
  return [{ message: `the run was stopped with ${pluralize(counts.cancelled, "test")} unfinished` }];
}

/** `file:line:column`, as far as they are known. */
export function formatPlace({ file, line, column }: Omit<Problem, "message">): string {
  if (file === undefined) return "";
  return visible([shortPath(file), line, line && column].filter(Boolean).join(":"));
}

/** The message of a check that has a place, without the `file:line: ` that it starts with. */
export function dropPlace(message: string, place: Check["place"]): string {
  const at = message.indexOf(`:${place?.line}: `);
  return at < 0 ? message : message.slice(message.indexOf(" ", at) + 1);
}

export function duration(ms: number): string {
  if (ms < 999.5) return `${Math.round(ms)} ms`;
  if (ms < 59_950) return `${(ms / 1000).toFixed(1)} s`;
  const seconds = Math.round(ms / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}
