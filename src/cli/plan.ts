import type { GroupSpec } from "../define/spec.js";
import type { Loaded } from "../plan/collect-suites.js";
import { flatten, fullName, type PlannedTest } from "../plan/flatten.js";
import { loadSuites } from "../plan/load.js";
import type { Modules } from "../plan/loader/modules.js";
import { PlanError } from "../plan/problem.js";
import { findTestsAtLine } from "../plan/select/by-line.js";
import { History } from "../plan/select/history.js";
import { isCi, selectTests } from "../plan/select/select.js";
import { findClashes } from "../run/clashes.js";
import type { Shard } from "../run/result.js";
import { type Problem, UsageError } from "../shared/errors.js";
import type { SelectFlags } from "./flags/run-flags.js";
import { resolveTargets, type Targets } from "./operands.js";

export interface Plan {
  /** Every test that was loaded. */
  readonly all: readonly PlannedTest[];
  /** The test files that were loaded. */
  readonly files?: readonly string[];
  /** The tests to run. There are none if there is a problem. */
  readonly tests: readonly PlannedTest[];
  readonly problems: readonly Problem[];
  readonly notices: readonly string[];
  /** The test file that exports a test's suite. */
  readonly getTestFile?: (test: PlannedTest) => string;
  readonly history?: History;
  readonly shard?: Shard;
}

export interface PlanOptions {
  /** The caller's own loader, so that reporters share its modules and `--watch` learns which files were read. */
  readonly modules?: Modules;
  /** Gives the suites that the operands stand for, in place of those that test files export. */
  readonly gather?: (() => Promise<Loaded>) | undefined;
  /** Looks at the files before they are loaded. */
  readonly check?: ((files: readonly string[]) => Promise<readonly Problem[]>) | undefined;
}

const NO_TARGETS: Targets = { files: [], lines: [], whole: new Set() };

/** Finds, loads, selects and shards the tests that the command line asks for. */
export async function makePlan(
  operands: readonly string[],
  flags: SelectFlags,
  options: PlanOptions = {},
): Promise<Plan> {
  if (flags.failed && flags.shard) {
    throw new UsageError(
      "--failed cannot be used in a shard, as each machine has its own history: drop one of the two",
    );
  }
  try {
    const targets = options.gather ? NO_TARGETS : await resolveTargets(operands);
    return await planTargets(targets, flags, options);
  } catch (error) {
    if (!(error instanceof PlanError)) throw error;
    return emptyPlan([{ message: error.message, ...error.place }]);
  }
}

async function planTargets(targets: Targets, flags: SelectFlags, options: PlanOptions): Promise<Plan> {
  // The variable CI is read before a test file could change it.
  const ci = isCi(process.env);
  const mistakes = (await options.check?.(targets.files)) ?? [];
  if (mistakes.length > 0) return emptyPlan(mistakes);
  const loaded = await (options.gather?.() ?? loadSuites(targets.files, options.modules));
  if (loaded.problems.length > 0) return emptyPlan(loaded.problems);

  const all = flatten(loaded.suites);
  const clashes = findClashes(all);
  if (clashes.length > 0) return emptyPlan(clashes);
  const exporters: ReadonlyMap<GroupSpec | undefined, string> = loaded.exporters;
  const getTestFile = (test: PlannedTest): string =>
    exporters.get(test.scopes[0]?.group) ?? test.spec.source.file;
  const history = new History(getTestFile);
  const notices = [...loaded.notices];
  const atLines = new Set(targets.lines.flatMap(({ file, line }) => findTestsAtLine(all, file, line)));
  const isAsked = (test: PlannedTest): boolean =>
    targets.lines.length === 0 || atLines.has(test) || targets.whole.has(getTestFile(test));
  const onlyFailed = flags.failed && all.some((test) => history.knows(test));
  if (flags.failed && !onlyFailed)
    notices.push("--failed found no record of an earlier run, so it leaves no test out");
  if (onlyFailed && !all.some((test) => history.get(test).failed)) {
    throw new PlanError("none of these tests failed when it last ran: drop --failed to run them all");
  }
  const { narrowedBy } = flags;
  const selected = selectTests(all, {
    filters: narrowedBy && flags.filter.length === 0 ? [narrowedBy] : flags.filter,
    names: flags.name,
    tags: flags.tag,
    skipTags: flags["skip-tag"],
    among: (test) =>
      isAsked(test) &&
      (!narrowedBy || narrowedBy.test(fullName(test))) &&
      (!onlyFailed || history.get(test).failed),
    ci,
  });
  const plan = {
    ...selected,
    all,
    files: targets.files,
    notices: [...notices, ...selected.notices],
    history,
    getTestFile,
  };
  if (!flags.shard || selected.problems.length > 0) return plan;
  return { ...plan, ...(await import("../plan/select/shard.js")).takeShard(selected.tests, flags.shard) };
}

function emptyPlan(problems: readonly Problem[]): Plan {
  return { all: [], tests: [], problems, notices: [] };
}
