import { relative } from "node:path";
import { findTestFiles } from "../../plan/find.js";
import { flatten } from "../../plan/flatten.js";
import { loadSuites } from "../../plan/load.js";
import { isCi, selectTests } from "../../plan/select/select.js";
import { visible, visibleLines } from "../../report/visible.js";
import type { Problem } from "../../shared/errors.js";
import { pluralize } from "../../shared/text/show.js";
import { startCheckingTypes } from "../../tools/check/check-types.js";
import { withMarkedLine } from "../../tools/check/marked-line.js";
import { withoutOverlap } from "../../tools/check/overlap.js";
import { parseFlags } from "../flags/parse.js";
import { problems as strays } from "../guard.js";
import { divertStdout, print } from "../output.js";

export async function checkCommand(args: readonly string[]): Promise<number> {
  const { operands } = parseFlags(args, {
    usage: "argvet check [paths]",
    summary: "Finds the mistakes in test files with your own tsc, and then by loading them. It runs no test.",
    flags: {},
  });
  const files = await findTestFiles(operands);
  const ci = isCi(process.env);
  const compiled = startCheckingTypes(files);
  divertStdout();
  const loaded = await loadSuites(files);
  const tests = flatten(loaded.suites);
  const unfit = tests.length > 0 ? selectTests(tests, { ci }).problems : [];
  const problems = withoutOverlap(await compiled(), [...loaded.problems, ...unfit, ...strays.all], files);
  strays.markReported(strays.all);
  if (problems.length === 0) {
    print(`No problems in ${pluralize(tests.length, "test")} (${pluralize(files.length, "file")})\n`);
    return 0;
  }
  print(`${problems.map(formatProblem).join("")}${pluralize(problems.length, "problem")}\n`);
  return 2;
}

/** Formats a problem like a C compiler's errors, which editors and build tools can follow. */
function formatProblem(problem: Problem): string {
  const { file, line, column } = problem;
  const place = file ? [relative(process.cwd(), file), line, column].filter(Boolean).join(":") : "argvet";
  return `${visible(place)}: error: ${visibleLines(withMarkedLine(problem).message).join("\n")}\n\n`;
}
