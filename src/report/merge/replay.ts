import type { Reporter } from "../../run/events.js";
import { Reporters } from "../../run/reporters.js";
import { buildReport, type Report } from "../../run/result.js";

/** Tells reporters of a run that is over. Gives its report, with a problem for each reporter that broke. */
export async function replay(stored: Report, reporters: readonly Reporter[]): Promise<Report> {
  const { results, problems, durationMs } = stored;
  const audience = new Reporters(reporters);
  audience.emit({ type: "runStart", total: results.length });
  results.forEach((result, index) => {
    const { status, path } = result;
    if (status !== "skipped" && status !== "cancelled") audience.emit({ type: "testStart", index, path });
    audience.emit({ type: "testStop", index, status });
    audience.emit({ type: "testEnd", index, result });
  });
  await audience.settled();
  const report = buildReport(results, [...problems, ...audience.problems], durationMs);
  await audience.emitLast({ type: "runEnd", report });
  return report;
}
