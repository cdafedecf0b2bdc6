// A report file must never say `ok` of a run that was not.
import type { Report } from "../run/result.js";
import { buildReport } from "../run/verdict/report.js";
import type { Problem } from "../shared/errors.js";
import { isFile } from "../shared/paths.js";
import { readChoices } from "./choices.js";
import { openReporters } from "./open.js";

/** Replaces the reports of an earlier run by one that says so, in case this run is killed before it writes its own. */
export async function voidOldReports(choices: readonly string[]): Promise<void> {
  const message = "the run started but did not finish: run it again";
  await rewriteFiles(choices, buildReport([], [{ message }], 0));
}

/** Writes the report files again, with the problems that came after they were written. */
export function amendReports(
  choices: readonly string[],
  report: Report,
  late: readonly Problem[],
): Promise<void> {
  const { results, problems, durationMs } = report;
  return rewriteFiles(choices, { ...report, ...buildReport(results, [...problems, ...late], durationMs) });
}

async function rewriteFiles(choices: readonly string[], report: Report): Promise<void> {
  // A descriptor that the caller opened is written in place, and holds no earlier report.
  const files = readChoices(choices).filter(
    ({ module, file }) => !module && file && !/^\/(?:dev|proc)\/(?!shm\/)/.test(file) && isFile(file),
  );
  if (files.length === 0) return;
  const { replay } = await import("./merge/replay.js");
  await replay(report, await openReporters(files.map(({ name, file }) => `${name}=${file}`)), report.shard);
}
