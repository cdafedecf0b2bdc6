// What a whole run comes to.
import type { Problem } from "../../shared/errors.js";
import type { RunContext } from "../context.js";
import type { Report, Result } from "../result.js";

export function buildReport(
  results: readonly Result[],
  problems: readonly Problem[],
  durationMs: number,
): Report {
  const counts = { passed: 0, failed: 0, errored: 0, skipped: 0, cancelled: 0 };
  for (const { status } of results) counts[status]++;
  const ok = counts.failed + counts.errored + counts.cancelled + problems.length === 0;
  return { ok, counts, durationMs, results, problems };
}

export function isBroken({ status }: Result): boolean {
  return status === "failed" || status === "errored";
}

/** The exit status of a run that has a problem: nothing that it says can be trusted. */
export const UNTRUSTED = 2;

export function exitStatus({ ok, problems }: Report): number {
  return problems.length > 0 ? UNTRUSTED : ok ? 0 : 1;
}

/** Gives all of a run's problems, and writes its golden files if it has none. */
export function concludeRun(
  results: readonly Result[],
  known: readonly Problem[],
  { replacements, goldens, sandboxes, settings }: RunContext,
  notice: (message: string) => void,
): Problem[] {
  const replaced = replacements.conclude(
    results.every(({ status }) => status === "passed" || status === "skipped"),
  );
  const problems = [...known, ...replaced.problems];
  const written = goldens?.write(problems.length === 0);
  if (written) settings.onWritten?.(written.paths);
  for (const message of [...replaced.notices, ...(written?.notices ?? [])]) notice(message);
  if (written && sandboxes.root) goldens?.listUnrepeatable(sandboxes.root, written.paths).forEach(notice);
  return [...(written?.failures ?? []), ...problems];
}
