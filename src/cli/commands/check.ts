import { relative } from "node:path";
import { flatten } from "../../plan/flatten.js";
import { loadSuites } from "../../plan/load.js";
import { Modules } from "../../plan/loader/modules.js";
import { isCi, selectTests } from "../../plan/select/select.js";
import { visible, visibleLines } from "../../report/visible.js";
import { findClashes } from "../../run/clashes.js";
import type { Problem } from "../../shared/errors.js";
import { pluralize } from "../../shared/text/show.js";
import { withMarkedLine } from "../../tools/check/marked-line.js";
import { withoutOverlap } from "../../tools/check/overlap.js";
import type { Warning } from "../../tools/warnings/find-warnings.js";
import type { StartedCheck } from "../early-check.js";
import { parseFlags } from "../flags/parse.js";
import { problems as strays } from "../guard.js";
import { print } from "../output.js";
import { divertStdout } from "../streams.js";
import { optimiseLate } from "../tune.js";

export async function checkCommand(args: readonly string[], started?: StartedCheck): Promise<number> {
  const { flags, operands } = parseFlags(args, {
    usage: "argvet check [flags] [PATHS...]",
    summary: "Finds the mistakes in test files with your own tsc, and then by loading them. It runs no test.",
    flags: { strict: { help: "also exit 2 if there is a warning" } },
  });
  const { files, compiled } = started ?? (await (await import("../early-check.js")).startCheck(operands));
  const ci = isCi(process.env);
  divertStdout();
  // This is loaded while the compiler works.
  const { findWarnings } = await import("../../tools/warnings/find-warnings.js");
  const { tests, found, suspected } = await optimiseLate(async () => {
    const modules = new Modules();
    const { suites, problems } = await loadSuites(files, modules);
    const tests = flatten(suites);
    const unfit = tests.length > 0 ? selectTests(tests, { ci }).problems : [];
    const sources = Array.from(modules, ({ file }) => file);
    return {
      tests,
      found: [...problems, ...findClashes(tests), ...unfit, ...strays.all],
      suspected: findWarnings(suites, sources),
    };
  });
  const problems = withoutOverlap(await compiled(), found, files);
  const warnings = suspected.filter(
    // A discarded call that has run is a problem already.
    (one) =>
      one.name !== "no-effect" || !problems.some(({ file, line }) => file === one.file && line === one.line),
  );
  strays.markReported(strays.all);
  const verdict =
    problems.length > 0
      ? pluralize(problems.length, "problem")
      : `No problems in ${pluralize(tests.length, "test")} (${pluralize(files.length, "file")})`;
  const [first] = warnings;
  const warned = first
    ? `, ${pluralize(warnings.length, "warning")}\nWhere one is meant, say so on the builder: .allow("${first.name}")`
    : "";
  const shown = [
    ...warnings.map(formatWarning),
    ...problems.map((problem) => formatProblem(problem, "error")),
  ];
  print(`${shown.join("")}${verdict}${warned}\n`);
  return problems.length > 0 || (flags.strict && first) ? 2 : 0;
}

function formatWarning(warning: Warning): string {
  return formatProblem({ ...warning, message: `${warning.message} [${warning.name}]` }, "warning");
}

/** Formats a problem like a C compiler's errors, which editors and build tools can follow. */
function formatProblem(problem: Problem, severity: "error" | "warning"): string {
  const { file, line, column } = problem;
  const place = file ? [relative(process.cwd(), file), line, column].filter(Boolean).join(":") : "argvet";
  return `${visible(place)}: ${severity}: ${visibleLines(withMarkedLine(problem).message).join("\n")}\n\n`;
}
