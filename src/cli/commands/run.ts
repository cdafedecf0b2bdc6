import { resolve } from "node:path";
import { goldensRead } from "../../judge/matchers/golden.js";
import type { Loaded } from "../../plan/collect-suites.js";
import type { FileKind } from "../../plan/find.js";
import { LOAD_LIMIT_MS } from "../../plan/loader/limit.js";
import { Modules } from "../../plan/loader/modules.js";
import { readSource } from "../../plan/loader/read.js";
import { orderByHistory, shuffled } from "../../plan/select/order.js";
import { amendReports, voidOldReports } from "../../report/stale.js";
import { execute } from "../../run/execute.js";
import { checkReplacements, expectStarts } from "../../run/launch/programs/replacements.js";
import type { Settings } from "../../run/settings.js";
import type { Claim, Review } from "../../run/verdict/golden-updates.js";
import { exitStatus } from "../../run/verdict/report.js";
import { asUsageError, UsageError } from "../../shared/errors.js";
import { requireLate } from "../../shared/package.js";
import { takeWatchedMark } from "../../tools/watch/mark.js";
import { beginBazelTest } from "../bazel.js";
import { parseRunFlags, readSettings, type RunFlags } from "../flags/run-flags.js";
import { onLateProblems, pinDirectory, problems } from "../guard.js";
import { listenForInterrupts, onInterrupt } from "../interrupts.js";
import { print, warn } from "../output.js";
import { divertStdout } from "../streams.js";
import { makePlan, type Plan } from "../plan.js";
import { chooseReporters } from "../reporters.js";
import { tuneForMany } from "../tune.js";

/** A run, as one of the commands asks for it. */
export interface RunRequest {
  /** The whole command line, which `--watch` repeats. */
  readonly args: readonly string[];
  readonly flags: RunFlags;
  readonly operands: readonly string[];
  /** What the operands stand for, and how those become suites, where they are not test files. */
  readonly sources?: { readonly kind: FileKind; readonly gather: () => Promise<Loaded> };
  readonly review?: ((changes: readonly Claim[], signal: AbortSignal) => ReturnType<Review>) | undefined;
}

/** `argvet` with no command: runs the tests. */
export function runCommand(args: readonly string[]): Promise<number> {
  return runRequest({ args, ...parseRunFlags(args) });
}

export async function runRequest(request: RunRequest): Promise<number> {
  const { args, flags: given, operands } = request;
  const flags = { ...given, watch: given.watch || given["watch-path"].length > 0 };
  if (flags.version) {
    print(`${requireLate<{ version: string }>("argvet/package.json").version}\n`);
    return 0;
  }
  refuseClashes(flags);
  const watched = takeWatchedMark();
  if (flags.watch && !watched)
    return (await import("../../tools/watch/watch.js")).watch(args, operands, {
      kind: request.sources?.kind,
      extraPaths: flags["watch-path"],
      update: flags.update === true,
      warn,
      onInterrupt,
    });
  if (flags.debug) return debug(request);
  const bazel = beginBazelTest(flags);
  const status = await runOnce({ ...request, flags: bazel.flags }, watched);
  bazel.end();
  return status;
}

function refuseClashes(flags: RunFlags): void {
  for (const [one, other] of [
    ["quiet", "verbose"],
    ["debug", "watch"],
  ] as const) {
    if (flags[one] && flags[other])
      throw new UsageError(`--${one} and --${other} exclude each other: drop one`);
  }
  for (const [name] of flags.launcher) {
    if (!flags.program.some(([replaced]) => replaced === name))
      throw new UsageError(`--launcher ${name} has no program to start: add --program ${name}=PATH`);
  }
}

async function runOnce(request: RunRequest, watched: boolean): Promise<number> {
  const { flags, review } = request;
  const settings = chooseSettings(flags);
  const modules = modulesFor(flags);
  await voidOldReports(flags.reporter);
  const reporters = await chooseReporters(flags, modules);
  divertStdout();
  const plan = await checkedPlan(request, modules);
  const watcher = watched ? await import("../../tools/watch/report-inputs.js") : undefined;
  const planned = watcher?.reportInputs(plan.tests, modules, settings) ?? plan.tests;
  const tests = problems.all.length > 0 ? [] : planned;
  const seed = flags.seed ?? (flags.shuffle ? Math.floor(Math.random() * 2 ** 31) : undefined);
  const shuffle = flags.shuffle && seed !== undefined && tests.length > 0;
  // Not sooner: a handler could not run while a test file is busy loading, and there is nothing to clean up yet.
  const interrupts = listenForInterrupts();
  pinDirectory();
  tuneForMany(tests.length);
  const report = await execute(tests, {
    ...settings,
    seed,
    order: shuffle ? shuffled(tests, seed) : plan.history && orderByHistory(tests, plan.history),
    notices: shuffle
      ? [...plan.notices, `shuffled: --shuffle --seed ${seed} repeats this order`]
      : plan.notices,
    shard: problems.all.length > 0 ? undefined : plan.shard,
    unconfirmed: problems.all.length > 0 ? [] : plan.unconfirmed,
    getTestFile: plan.getTestFile,
    review: review && ((changes) => review(changes, interrupts.signal)),
    onWritten: watcher?.reportWritten,
    listLastNotices: async (results) =>
      goldensRead.size > 0 && tests.length === plan.all.length
        ? (await import("../../tools/unused-goldens.js")).findUnusedGoldens(
            tests,
            results,
            plan.files ?? [],
            modules,
          )
        : [],
    reporters,
    problems: problems.all,
    signal: interrupts.signal,
    killSignal: interrupts.killSignal,
  }).catch(asUsageError);
  problems.markReported(report.problems);
  onLateProblems((late) => amendReports(flags.reporter, report, late));
  plan.history?.record(tests, report.results);
  return interrupts.status() ?? exitStatus(report);
}

async function debug(request: RunRequest): Promise<number> {
  const { flags } = request;
  const settings = chooseSettings(flags);
  const { tests, notices } = await checkedPlan(request, modulesFor(flags));
  if (problems.all.length > 0) return 2;
  const [test] = tests;
  if (!test || tests.length > 1) {
    throw new UsageError(
      `--debug opens one test, and ${tests.length} are selected: choose with --name, -t or FILE:LINE`,
    );
  }
  warn(...notices);
  return (await import("../../tools/debug.js")).debugTest(test, settings);
}

/** The plan, with whatever stands in its way added to `problems`. */
async function checkedPlan(
  { operands, flags, sources }: RunRequest,
  modules: Modules,
): Promise<Plan & Pick<Settings, "unconfirmed">> {
  const plan = await makePlan(operands, flags, {
    modules,
    gather: sources?.gather,
    check: flags.check
      ? async (files) => (await import("../../tools/check/check-types.js")).checkTypes(files)
      : undefined,
  });
  problems.add(plan.problems);
  if (flags.program.length === 0 || problems.all.length > 0) return plan;
  if (sources)
    return { ...plan, unconfirmed: expectStarts(plan.all, plan.tests, new Map(flags.program).keys()) };
  const readSources = (): string => Array.from(modules, ({ file }) => readSource(file)).join("\n");
  const checked = checkReplacements(plan.all, plan.tests, new Map(flags.program).keys(), readSources);
  problems.add(checked.problems);
  return { ...plan, unconfirmed: checked.unconfirmed };
}

/** A short `--timeout` is meant for programs, and must not fail a test file. */
function modulesFor({ timeout = 0 }: RunFlags): Modules {
  return new Modules(Math.max(LOAD_LIMIT_MS, timeout));
}

function chooseSettings(flags: RunFlags): Settings {
  const { TEST_TMPDIR } = process.env;
  return { ...readSettings(flags), tempRoot: TEST_TMPDIR ? resolve(TEST_TMPDIR) : undefined };
}
