import type { Reporter } from "../../run/events.js";
import { Reporters } from "../../run/reporters.js";
import type { Report, Shard } from "../../run/result.js";
import { buildReport } from "../../run/verdict/report.js";

/** Tells reporters of a run that is over. Gives its report, with a problem for each reporter that broke. */
export async function replay(stored: Report, listening: readonly Reporter[], shard?: Shard): Promise<Report> {
  const { results, problems, durationMs, details } = stored;
  const reporters = new Reporters(listening);
  reporters.emit({ type: "runStart", total: results.length });
  results.forEach((result, index) => {
    const { status, path } = result;
    if (status !== "skipped" && status !== "cancelled") reporters.emit({ type: "testStart", index, path });
    reporters.emit({ type: "testStop", index, status });
    reporters.emit({ type: "testEnd", index, result });
  });
  await reporters.settled();
  const report = {
    ...buildReport(results, [...problems, ...reporters.problems], durationMs),
    ...(shard && { shard }),
    ...(details && { details }),
  };
  await reporters.emitLast({ type: "runEnd", report });
  return report;
}
