import { type Fields, functionOf, wrongType } from "./given.js";
import { labelOf } from "./rules/names.js";
import { countOf, sizeOf, timeOf } from "./rules/numbers.js";
import type { GroupSpec } from "./spec.js";

const HOOKS = ["beforeAll", "afterAll", "beforeEach", "afterEach"] as const;

export const GROUP_KEYS: readonly string[] = [...HOOKS, "jobs", "timeout", "retries", "skip"];

export function groupSettingsOf(options: Fields): Partial<GroupSpec> {
  const { jobs, timeout, retries } = options;
  const hooks = HOOKS.filter((hook) => options[hook] !== undefined);
  return {
    ...Object.fromEntries(hooks.map((hook) => [hook, functionOf(hook, options[hook])])),
    jobs: jobs === undefined ? undefined : sizeOf("jobs", jobs),
    timeout: timeout === undefined ? undefined : timeOf(timeout),
    retries: retries === undefined ? undefined : countOf("retries", retries),
    skip: reasonOf("skip", options.skip),
  };
}

/** `false` is no reason, so that `skip: onWindows && "needs fork"` reads well. */
export function reasonOf(option: string, value: unknown): string | undefined {
  if (value === undefined || value === false) return undefined;
  if (typeof value === "string") return labelOf("a reason", value);
  return wrongType(option, `a reason, as in { ${option}: condition && 'why' }`, value);
}
