import type { Reporter } from "../../run/events.js";
import type { Result } from "../../run/result.js";
import { isBroken } from "../../run/verdict/report.js";
import type { Problem } from "../../shared/errors.js";
import { explain, formatDetail } from "../explain.js";
import type { Output } from "../format.js";
import { plain } from "../palette.js";
import {
  countsLine,
  dropPlace,
  firstLine,
  formatPlace,
  headline,
  isSuspect,
  listProblems,
  remarks,
} from "../phrases.js";
import { visibleName } from "../visible.js";

/** `file:line:column: error: ...` for each failure, as editors read a compiler's output. */
export function compiler(output: Output): Reporter {
  const print = (lines: readonly string[]): void => output.write(lines.map((line) => `${line}\n`).join(""));
  return {
    onEvent(event) {
      if (event.type === "notice") print(formatDiagnostic({ message: event.message }, "note"));
      else if (event.type === "testEnd") print(formatResult(event.result));
      else if (event.type === "runEnd") {
        print(listProblems(event.report).flatMap((problem) => formatDiagnostic(problem, "error")));
        print([countsLine(event.report.counts, plain)]);
      }
    },
  };
}

function formatResult(result: Result): string[] {
  if (!isBroken(result) && !isSuspect(result)) return [];
  const name = visibleName(result.path);
  if (isSuspect(result)) return [`${formatPlace(result)}: warning: ${name}: ${remarks(result).join("; ")}`];
  const detail = explain(result, plain).map((line) => `    ${line}`);
  const placed = result.checks.filter(({ ok, place }) => !ok && place);
  if (placed.length === 0) return [`${formatPlace(result)}: error: ${name}: ${headline(result)}`, ...detail];
  // A transcript's mismatches are each at a line of its own, which their messages start with.
  const rest = { ...result, stdout: "", checks: result.checks.filter(({ ok, place }) => !ok && !place) };
  return [
    ...placed.flatMap(({ place, message }) =>
      formatDiagnostic({ ...place, message: dropPlace(message, place) }, "error"),
    ),
    ...explain(rest, plain).map((line) => `    ${line}`),
  ];
}

function formatDiagnostic(problem: Problem, severity: string): string[] {
  const { file, line = 1, column = 1, message } = problem;
  const place = file === undefined ? "argvet" : formatPlace({ file, line, column });
  return [`${place}: ${severity}: ${firstLine(message)}`, ...formatDetail(message, plain)];
}
