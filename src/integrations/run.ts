import type { Suite } from "../define/suites/suite.js";
import { flatten } from "../plan/flatten.js";
import type { Aborting } from "../run/aborting.js";
import type { Reporter } from "../run/events.js";
import type { Report } from "../run/result.js";
import { watchFatalSignals } from "../shared/fatal-signals.js";
import { preloadUnderPnp } from "../shared/pnp.js";
import { parseSuites, refuseWrongOptions } from "./options.js";

/**
 * How {@link run} runs.
 *
 * @example
 * ```ts
 * import type { RunOptions } from "argvet";
 *
 * export const serial: RunOptions = { jobs: 1, reporters: ["pretty"] };
 * ```
 */
export interface RunOptions {
  /** How many tests run at once. Default `"auto"`. */
  readonly jobs?: number | "all" | "auto" | undefined;
  /** Runs the tests whose full name, `suite > group > test`, has a match. Text is read as a RegExp, as by `-t`. */
  readonly filter?: RegExp | string | undefined;
  /** Default: `epoll` where it loads, otherwise `portable`. */
  readonly engine?: "epoll" | "portable" | undefined;
  /** Reporters of your own, and argvet's as `--reporter` names them: `"pretty"`, `"junit=report.xml"`. */
  readonly reporters?: readonly (Reporter | string)[] | undefined;
  /** An `AbortSignal` that does what Ctrl-C does to the command. */
  readonly signal?: Aborting | undefined;
}

/**
 * Runs suites, and gives their results in declared order. It prints nothing unless given a reporter, and never
 * exits the process.
 *
 * @example
 * ```ts
 * import { run, suite, test } from "argvet";
 *
 * const report = await run(suite("echo", "echo", [test("greets").withArgs("hi").expectStdout("hi\n")]));
 * if (!report.ok) throw new Error(`${report.counts.failed} failed`);
 * ```
 */
export async function run(suites: Suite | readonly Suite[], options: RunOptions = {}): Promise<Report> {
  // Loaded here, so that a file that only defines tests does not pay for the runner.
  const [{ execute }, { findClashes }, { isCi, selectTests }] = await Promise.all([
    import("../run/execute.js"),
    import("../run/clashes.js"),
    import("../plan/select/select.js"),
    preloadUnderPnp(),
  ]);
  refuseWrongOptions("run", options);
  const { jobs, engine, signal, filter } = options;
  const all = flatten(parseSuites("run", suites));
  const filters = filter === undefined ? [] : [new RegExp(filter)];
  const clashes = findClashes(all);
  const { tests, problems, notices } =
    clashes.length > 0 || (all.length === 0 && filter === undefined)
      ? { tests: [], problems: clashes, notices: [] }
      : selectTests(all, { filters, ci: isCi(process.env) });
  const reporters = await resolveReporters(options.reporters ?? []);
  const { killSignal, close } = watchFatalSignals(false);
  return execute(tests, {
    jobs,
    engine,
    signal,
    killSignal,
    reporters,
    problems,
    notices,
    wholeOutput: true,
  }).finally(close);
}

async function resolveReporters(given: readonly (Reporter | string)[]): Promise<Reporter[]> {
  const names = given.filter((one) => typeof one === "string");
  const own = given.filter((one) => typeof one !== "string");
  if (names.length === 0) return own;
  await (await import("../report/stale.js")).voidOldReports(names);
  return [...(await (await import("../report/open.js")).openReporters(names)), ...own];
}
