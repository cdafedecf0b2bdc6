import type { Reporter } from "../../run/events.js";
import type { Report, Result } from "../../run/result.js";
import { isBroken } from "../../run/verdict/report.js";
import type { Problem } from "../../shared/errors.js";
import { shortPath } from "../../shared/paths.js";
import { clip } from "../clip.js";
import { explain } from "../explain.js";
import type { Output } from "../format.js";
import { plain } from "../palette.js";
import { firstLine, formatPlace, headline, listProblems, remarks } from "../phrases.js";
import { visible, visibleLines, visibleName } from "../visible.js";
import { element, type Element, writeXml } from "./xml.js";

const OUTPUT_LINES = 200;

/** JUnit XML: a `testsuite` for each suite, and one named `argvet` for the problems. */
export function junit(output: Output): Reporter {
  return {
    onEvent(event) {
      if (event.type === "runEnd") writeXml(toTestSuites(event.report), output);
    },
  };
}

function toTestSuites(report: Report): Element {
  const bySuite = new Map<string, Result[]>();
  for (const result of report.results) {
    const name = visible(result.path[0] ?? "");
    const results = bySuite.get(name) ?? [];
    bySuite.set(name, results);
    results.push(result);
  }
  const suites = Array.from(bySuite, ([name, results]) => {
    const cases = results.map((result) => toTestCase(name, result));
    const ms = results.reduce((sum, result) => sum + result.durationMs, 0);
    return element("testsuite", { name, ...countCases(cases), time: toSeconds(ms) }, cases);
  });
  const problems = listProblems(report).map(toProblemCase);
  if (problems.length > 0) {
    suites.push(
      element("testsuite", { name: "argvet", ...countCases(problems), time: toSeconds(0) }, problems),
    );
  }
  const all = countCases(suites.flatMap(({ children }) => children));
  return element("testsuites", { name: "argvet", ...all, time: toSeconds(report.durationMs) }, suites);
}

function toTestCase(classname: string, result: Result): Element {
  const { path, file, line, durationMs } = result;
  const name = visibleName(path.slice(1));
  const attributes = { name, classname, file: visible(shortPath(file)), line, time: toSeconds(durationMs) };
  return element("testcase", attributes, toVerdict(result));
}

function toVerdict(result: Result): Element[] {
  const { status, file, line, checks, reason = "" } = result;
  if (status === "skipped") return [element("skipped", { message: visible(reason) })];
  const said = remarks(result);
  if (status === "cancelled") return [element("skipped", { message: said.join("; ") })];
  if (!isBroken(result)) return said.length > 0 ? [element("system-out", {}, [], said)] : [];
  const subject = checks.find(({ ok }) => !ok)?.on ?? status;
  // GitLab reads XML with ActiveSupport, which takes an element of the type `file` for an upload, and drops its text.
  const type = subject === "file" ? "expectFile" : visible(subject);
  const text = [formatPlace({ file, line }), ...explain(result, plain)];
  const stream = (name: string, printed: string): Element[] =>
    printed === "" ? [] : [element(name, {}, [], clip(printed, OUTPUT_LINES))];
  return [
    element(status === "failed" ? "failure" : "error", { message: headline(result), type }, [], text),
    ...stream("system-out", result.stdout),
    ...stream("system-err", result.stderr),
  ];
}

function toProblemCase(problem: Problem, index: number): Element {
  const { message, file, line } = problem;
  const place = formatPlace(problem);
  // Problems are numbered, as some servers keep only one of the cases that share a name.
  const name = `problem ${index + 1}${place && ` at ${place}`}`;
  const error = element("error", { message: firstLine(message), type: "problem" }, [], visibleLines(message));
  const attributes = {
    name,
    classname: "argvet",
    file: file && visible(shortPath(file)),
    line,
    time: toSeconds(0),
  };
  return element("testcase", attributes, [error]);
}

function countCases(cases: readonly Element[]): Record<string, number> {
  const count = (name: string): number => cases.filter(({ children }) => children[0]?.name === name).length;
  return {
    tests: cases.length,
    failures: count("failure"),
    errors: count("error"),
    skipped: count("skipped"),
  };
}

function toSeconds(ms: number): string {
  return (ms / 1000).toFixed(3);
}
