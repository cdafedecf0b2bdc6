import type { Report, Result } from "../../run/result.js";
import type { Problem } from "../../shared/errors.js";
import { pluralize } from "../../shared/text/show.js";
import { explain, formatDetail } from "../explain.js";
import type { Verbosity } from "../format.js";
import { paintAs, type Palette } from "../palette.js";
import { countsLine, duration, firstLine, formatPlace, isSuspect, MARKS, remarks } from "../phrases.js";
import { visibleName } from "../visible.js";
import { groupLines } from "./groups.js";

const NOTABLY_SLOW_MS = 500;
const SLOWEST_SHOWN = 5;

export function testLine(result: Result, palette: Palette, timed = false): string {
  const { status, durationMs } = result;
  let line = `${paintAs(status, MARKS[status], palette)} ${visibleName(result.path)}`;
  for (const remark of remarks(result)) line += ` ${palette.yellow(`(${remark})`)}`;
  const showsTime = durationMs >= NOTABLY_SLOW_MS || (timed && durationMs > 0);
  return showsTime ? `${line} ${palette.dim(duration(durationMs))}` : line;
}

export function noticeLines(message: string, palette: Palette): string[] {
  return [`${palette.cyan("note:")} ${firstLine(message)}`, ...formatDetail(message, palette)];
}

export function failureLines(result: Result, palette: Palette): string[] {
  const { status, file, line } = result;
  const label = paintAs(status, status === "errored" ? "ERROR" : "FAIL", palette);
  const title = `${palette.bold(`${label} ${visibleName(result.path)}`)}  ${palette.cyan(formatPlace({ file, line }))}`;
  return ["", title, ...explain(result, palette).map((text) => `  ${text}`)];
}

/** All that follows the failures. The counts are the last line. */
export function closingLines(report: Report, palette: Palette, verbosity: Verbosity, bar?: string): string[] {
  const { results, problems, counts, shard } = report;
  const suspects = results.filter(isSuspect).map((result) => testLine(result, palette));
  const parts = [
    verbosity === "quiet" ? [] : groupLines(results, palette),
    verbosity === "verbose" ? formatStatistics(results, palette) : [],
    suspects.length > 0 ? [palette.bold("Passed, but worth a look:"), ...suspects] : [],
    ...problems.map((problem) => problemLines(problem, palette)),
  ].filter((part) => part.length > 0);
  const time = duration(report.durationMs) + (shard ? ` (shard ${shard.index}/${shard.count})` : "");
  const footer =
    verbosity === "quiet" || results.length === 0 ? [] : [`${bar ?? "Done in"} ${palette.dim(time)}`];
  const gap = parts.length + counts.failed + counts.errored > 0 ? [""] : [];
  return [...parts.flatMap((part) => ["", ...part]), ...gap, ...footer, countsLine(counts, palette)];
}

function problemLines(problem: Problem, palette: Palette): string[] {
  const place = formatPlace(problem);
  const title = `${palette.bold(palette.red("PROBLEM"))} ${place && `${palette.cyan(place)}: `}`;
  return [title + firstLine(problem.message), ...formatDetail(problem.message, palette)];
}

function formatStatistics(results: readonly Result[], palette: Palette): string[] {
  const checks = results.reduce((sum, result) => sum + result.checks.length, 0);
  const slowest = results
    .filter(({ durationMs }) => durationMs > 0)
    .sort((a, b) => b.durationMs - a.durationMs)
    .slice(0, SLOWEST_SHOWN)
    .map(
      ({ durationMs, path }) => `  ${palette.dim(duration(durationMs).padStart(7))}  ${visibleName(path)}`,
    );
  const total = `${pluralize(checks, "check")} in ${pluralize(results.length, "test")}`;
  return slowest.length === 0 ? [total] : [total, palette.bold("Slowest:"), ...slowest];
}
