import type { CheckedNumber } from "../checked.js";
import { parseLabel } from "../rules/names.js";
import {
  type CountRule,
  parseCount,
  parseSize,
  parseTime,
  type SizeRule,
  type TimeRule,
} from "../rules/numbers.js";
import { parseRequired } from "../rules/shell.js";
import type { GroupSpec, HookContext } from "../spec.js";
import { type Fields, parseFunction, wrongType } from "../values/parse.js";

/**
 * The options of `group` and `each`, and of `suite`. Of timeouts, retries and jobs the nearest setting
 * wins. The type parameters keep literals for the rules, and need not be given.
 *
 * @example
 * ```ts
 * import { group, type GroupOptions, test } from "argvet";
 *
 * const slow: GroupOptions = { timeout: 120_000, jobs: 2 };
 * group("builds", [test("from nothing").expectExit(0)], slow);
 * ```
 */
export interface GroupOptions<
  Jobs = number,
  Timeout = number,
  Retries = number,
  Skip = string | false | undefined,
> {
  /** Runs once, before the first of the group's tests. It may be async, as may each hook. */
  readonly beforeAll?: (() => unknown) | undefined;
  /** Runs once, after the last, whenever `beforeAll` did. */
  readonly afterAll?: (() => unknown) | undefined;
  /** Runs before each test, when its directory is there. */
  readonly beforeEach?: ((test: HookContext) => unknown) | undefined;
  /** Runs after each test, while its directory is still there. */
  readonly afterEach?: ((test: HookContext) => unknown) | undefined;
  /** Its tests are skipped, and its hooks not run, where one of these programs is not on `PATH`. Under `CI` they are errored. */
  readonly requires?: readonly string[] | undefined;
  /** How many of the group's tests may run at once. */
  readonly jobs?: CheckedNumber<Jobs, SizeRule<"jobs", Jobs>> | undefined;
  /** The time limit of each process, in milliseconds. */
  readonly timeout?: CheckedNumber<Timeout, TimeRule<Timeout>> | undefined;
  /** How many times a test that fails is run again. */
  readonly retries?: CheckedNumber<Retries, CountRule<"retries", Retries>> | undefined;
  /** The reason to skip every test. `false` is none, so `onWindows && "needs fork"` will do. */
  readonly skip?: Skip;
}

const HOOKS = ["beforeAll", "afterAll", "beforeEach", "afterEach"] as const;

export const GROUP_KEYS: readonly string[] = [...HOOKS, "jobs", "timeout", "retries", "requires", "skip"];

export function parseGroupOptions(options: Fields): Partial<GroupSpec> {
  const { jobs, timeout, retries } = options;
  const hooks = HOOKS.filter((hook) => options[hook] !== undefined);
  return {
    ...Object.fromEntries(hooks.map((hook) => [hook, parseFunction(hook, options[hook])])),
    jobs: jobs === undefined ? undefined : parseSize("jobs", jobs),
    timeout: timeout === undefined ? undefined : parseTime(timeout),
    retries: retries === undefined ? undefined : parseCount("retries", retries),
    requires: parseRequired(options.requires),
    skip: parseReason("skip", options.skip),
    maySkip: Object.hasOwn(options, "skip"),
  };
}

/** `false` is no reason, so that `skip: onWindows && "needs fork"` reads well. */
export function parseReason(option: string, value: unknown): string | undefined {
  if (value === undefined || value === false) return undefined;
  if (typeof value === "string") return parseLabel("a reason", value);
  return wrongType(option, `a reason, as in { ${option}: condition && 'why' }`, value);
}
