import { afterAll, describe, test, type TestContext } from "vitest";
import type { Suite } from "../define/suites/suite.js";
import { flatten, type PlannedTest, type Scope } from "../plan/flatten.js";
import { explain } from "../report/explain.js";
import { plain } from "../report/palette.js";
import { formatPlace, headline, remarks } from "../report/phrases.js";
import { visible, visibleLines } from "../report/visible.js";
import { findClashes } from "../run/clashes.js";
import type { Result } from "../run/result.js";
import { findLimitsAboveTimeout } from "../run/schedule/limits.js";
import { Session } from "../run/session.js";
import type { Settings } from "../run/settings.js";
import { isBroken } from "../run/verdict/report.js";
import { watchFatalSignals } from "../shared/fatal-signals.js";
import { preloadUnderPnp } from "../shared/pnp.js";
import { parseSuites, refuseWrongOptions } from "./options.js";

/**
 * How {@link describeSuites} runs.
 *
 * @example
 * ```ts
 * import type { VitestOptions } from "argvet/vitest";
 *
 * export const serial: VitestOptions = { jobs: 1 };
 * ```
 */
export interface VitestOptions {
  /** How many tests run at once, up to vitest's `maxConcurrency`. Default `"auto"`. */
  readonly jobs?: number | "all" | "auto" | undefined;
  /** Default: `epoll` where it loads, otherwise `portable`. */
  readonly engine?: "epoll" | "portable" | undefined;
}

// argvet times each process and each hook itself. Vitest's clock would also count the wait for a lock.
const NO_TIMEOUT = 0;

/**
 * Registers suites in a vitest file: a `describe` for each suite and group, and a `test` for each test.
 *
 * @example
 * ```ts
 * import { suite, test } from "argvet";
 * import { describeSuites } from "argvet/vitest";
 *
 * describeSuites(suite("echo", "echo", [test("greets").withArgs("hi").expectStdout("hi\n")]));
 * ```
 */
export function describeSuites(suites: Suite | readonly Suite[], options: VitestOptions = {}): void {
  refuseWrongOptions("describeSuites", options, ["jobs", "engine"]);
  const settings = { jobs: options.jobs, engine: options.engine };
  for (const suite of parseSuites("describeSuites", suites)) {
    const tests = flatten([suite]);
    const [mistake] = [...findClashes(tests), ...findLimitsAboveTimeout(tests, settings)];
    if (mistake) throw new Error(`${formatPlace(mistake)}: ${mistake.message}`);
    const scope = tests[0]?.scopes[0];
    // Vitest fails a describe that is empty, unless it is skipped. Suites take turns, so their locks hold.
    describe(visible(suite.name), { concurrent: false, skip: !scope }, () => {
      if (!scope) return;
      let opened: ReturnType<typeof openSession> | undefined;
      afterAll(() => opened && leave(opened.session, scope).finally(opened.close), NO_TIMEOUT);
      registerMembers(scope, tests, () => (opened ??= openSession(settings)).session);
    });
  }
}

function openSession(settings: Settings): { session: Session; close: () => Promise<void> } {
  const signals = watchFatalSignals(true);
  const notice = (message: string): void => console.warn(`argvet: ${visibleLines(message).join("\n")}`);
  const session = new Session({ ...settings, killSignal: signals.killSignal }, notice);
  return { session, close: () => session.close().finally(signals.close) };
}

async function leave(session: Session, scope: Scope): Promise<void> {
  const broken = await session.leave(scope);
  if (broken) throw new Error(broken.message);
}

function registerMembers(scope: Scope, tests: readonly PlannedTest[], getSession: () => Session): void {
  const findInnerScope = ({ scopes }: PlannedTest): Scope | undefined => scopes[scopes.indexOf(scope) + 1];
  const members = new Map<Scope | PlannedTest, PlannedTest[]>();
  for (const planned of tests) {
    const member = findInnerScope(planned) ?? planned;
    if (!members.get(member)?.push(planned)) members.set(member, [planned]);
  }
  for (const [member, inside] of members) {
    if ("group" in member) {
      describe(visible(member.group.name), { concurrent: true }, () => {
        afterAll(() => leave(getSession(), member), NO_TIMEOUT);
        registerMembers(member, inside, getSession);
      });
    } else {
      const options = { concurrent: true, timeout: NO_TIMEOUT, only: member.spec.marks.only !== undefined };
      test(visible(member.spec.name), options, async (context) => {
        if (!context.annotate)
          throw new Error("this vitest is too old for argvet: install vitest 4 or later");
        // Vitest aborts the signal for Ctrl-C in watch mode, and for `--bail`.
        context.signal.addEventListener("abort", () => getSession().stop("vitest stopped the run"));
        await conclude(await getSession().run(member), context);
      });
    }
  }
}

async function conclude(result: Result, context: TestContext): Promise<void> {
  await preloadUnderPnp();
  if (isBroken(result)) throw toVitestError(result);
  if (result.status === "cancelled") throw new Error(remarks(result).join("; "));
  if (result.status === "skipped") context.skip(visible(result.reason ?? ""));
  // Under `expect.requireAssertions`, vitest fails a test that has not called its own `expect`.
  context.expect(result.status).toBe("passed");
  for (const remark of remarks(result)) await context.annotate(remark, "warning");
}

function toVitestError(result: Result): Error {
  const { file, line, checks } = result;
  // The command cannot run a vitest file, so only a line that starts the program itself is of use.
  const rerun = result.rerun?.startsWith("(") ? result.rerun : undefined;
  const error = new Error(
    [headline(result), formatPlace({ file, line }), ...explain({ ...result, rerun }, plain)].join("\n"),
  );
  error.name = result.status === "failed" ? "AssertionError" : "Error";
  // Our own frames would tell nothing, and vitest would put the test's place through its source map a second time.
  error.stack = `${error.name}: ${headline(result)}`;
  const compared = checks.find(({ ok, expected }) => !ok && expected !== undefined);
  return compared ? Object.assign(error, { expected: compared.expected, actual: compared.received }) : error;
}
