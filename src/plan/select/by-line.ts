import { callChains } from "../../shared/source.js";
import type { PlannedTest } from "../flatten.js";
import { LINE_END } from "../loader/compile.js";
import { readSource } from "../loader/read.js";
import { placeText, PlanError } from "../problem.js";

/** The tests of whichever test or group starts last at or above a line. Throws a `PlanError` if none does. */
export function findTestsAtLine(tests: readonly PlannedTest[], file: string, line: number): PlannedTest[] {
  const text = readSource(file).trimEnd().split(LINE_END);
  const place = placeText({ file, line });
  if (line > text.length) throw new PlanError(`${place} is past the end: the file has ${text.length} lines`);
  // A test made from a preset is placed where it is named, which may be further down its chain of calls.
  let last = line;
  while (/^\s*\.(?!\.)/.test(text[last] ?? "")) last++;
  const listStarts = (test: PlannedTest): number[] =>
    [test.spec, ...test.scopes.map(({ group }) => group)]
      .flatMap(({ source }) => callChains.get(source) ?? source)
      .filter((source) => source.file === file && source.line <= last)
      .map((source) => source.line);
  const start = tests.flatMap(listStarts).reduce((a, b) => Math.max(a, b), 0);
  if (start === 0) throw new PlanError(`no test is written at ${place}: give a line of a test or a group`);
  return tests.filter((test) => listStarts(test).includes(start));
}
