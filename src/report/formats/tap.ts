import type { Reporter } from "../../run/events.js";
import type { Result } from "../../run/result.js";
import { isBroken } from "../../run/verdict/report.js";
import type { Problem } from "../../shared/errors.js";
import { shortPath } from "../../shared/paths.js";
import { explain, formatDetail } from "../explain.js";
import type { Output } from "../format.js";
import { plain } from "../palette.js";
import {
  countsLine,
  firstLine,
  formatPlace,
  headline,
  isSuspect,
  listProblems,
  remarks,
} from "../phrases.js";
import { visible, visibleLines, visibleName } from "../visible.js";

/** TAP in declared order. It says version 13, as `prove` refuses 14, and escapes as 14 asks. */
export function tap(output: Output): Reporter {
  const early = new Map<number, Result>();
  let points = 0;
  const print = (lines: readonly string[]): void => output.write(`${lines.join("\n")}\n`);
  return {
    onEvent(event) {
      if (event.type === "runStart") print(["TAP version 13"]);
      else if (event.type === "notice") print(visibleLines(event.message).map((line) => `# note: ${line}`));
      else if (event.type === "testEnd") {
        early.set(event.index, event.result);
        for (let next; (next = early.get(points));) {
          early.delete(points);
          print(formatTestPoint(next, ++points));
        }
      } else if (event.type === "runEnd") {
        for (const problem of listProblems(event.report)) print(formatProblemPoint(problem, ++points));
        // The plan comes last, as problems add points until the run ends.
        print([points === 0 ? "1..0 # SKIP no tests" : `1..${points}`]);
        print([`# ${countsLine(event.report.counts, plain)}`]);
      }
    },
  };
}

function formatTestPoint(result: Result, number: number): string[] {
  const { status, reason = "" } = result;
  const point = `${number} - ${escape(visibleName(result.path))}`;
  const why = escape(visible(reason));
  if (status === "skipped") return [`ok ${point} # SKIP ${why}`];
  if (status === "cancelled") return [`ok ${point} # SKIP cancelled${why && `: ${why}`}`];
  if (result.knownFailure) return [`not ok ${point} # TODO ${why}`];
  if (isSuspect(result)) return [`ok ${point}`, ...remarks(result).map((remark) => `# ${remark}`)];
  if (!isBroken(result)) return [`ok ${point}`];
  return [
    `not ok ${point}`,
    ...formatDiagnostics(status, { ...result, message: headline(result) }, explain(result, plain)),
  ];
}

function formatProblemPoint(problem: Problem, number: number): string[] {
  const message = firstLine(problem.message);
  const title = escape([formatPlace(problem), message].filter(Boolean).join(": "));
  const detail = formatDetail(problem.message, plain).map((line) => line.trimStart());
  return [`not ok ${number} - ${title}`, ...formatDiagnostics("problem", { ...problem, message }, detail)];
}

/** The block keeps to the small part of YAML that `prove` reads too. */
function formatDiagnostics(
  status: string,
  { message, file, line }: Problem,
  detail: readonly string[],
): string[] {
  return [
    "---",
    `message: ${JSON.stringify(message)}`,
    `status: ${status}`,
    ...(file === undefined ? [] : ["at:", `  file: ${JSON.stringify(visible(shortPath(file)))}`]),
    ...(file === undefined || line === undefined ? [] : [`  line: ${line}`]),
    ...(detail.length === 0 ? [] : ["detail: |", ...detail.map((text) => `  ${text}`)]),
    "...",
  ].map((text) => `  ${text}`);
}

/** A `#` would start a directive, and to node-tap a last `{` opens a subtest. */
function escape(text: string): string {
  return text.replace(/\{(?=\s*$)/, "\\x7b").replace(/[\\#]/g, "\\$&");
}
