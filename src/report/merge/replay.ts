import { Audience } from "../../run/audience.js";
import type { Reporter } from "../../run/events.js";
import { type Report, reportOf } from "../../run/result.js";

/** Tells reporters of a run that is over. Gives its report, with a problem for each reporter that broke. */
export async function replay(stored: Report, reporters: readonly Reporter[]): Promise<Report> {
  const { results, problems, durationMs } = stored;
  const audience = new Audience(reporters);
  audience.tell({ type: "runStart", total: results.length });
  results.forEach((result, index) => {
    const { status, path } = result;
    if (status !== "skipped" && status !== "cancelled") audience.tell({ type: "testStart", index, path });
    audience.tell({ type: "testStop", index, status });
    audience.tell({ type: "testEnd", index, result });
  });
  await audience.settled();
  const report = reportOf(results, [...problems, ...audience.problems], durationMs);
  await audience.tellLast({ type: "runEnd", report });
  return report;
}
