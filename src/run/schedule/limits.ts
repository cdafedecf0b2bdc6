import { findWithinAbove } from "../../define/rules/complete.js";
import { listStaticSteps } from "../../define/spec.js";
import type { PlannedTest, Scope } from "../../plan/flatten.js";
import type { Problem } from "../../shared/errors.js";
import type { Settings } from "../settings.js";

const DEFAULT_TIMEOUT_MS = 30_000;
const DEFAULT_MAX_OUTPUT = 64 * 1024 * 1024;

/** The timeout of what sets none itself: the nearest group's, or else the run's. */
export function timeoutIn(scopes: readonly Scope[], settings: Settings): number {
  return nearest(scopes, "timeout") ?? settings.timeout ?? DEFAULT_TIMEOUT_MS;
}

export function retriesIn(scopes: readonly Scope[], settings: Settings): number {
  return nearest(scopes, "retries") ?? settings.retries ?? 0;
}

export function outputLimit(settings: Settings): number {
  return settings.maxOutput ?? DEFAULT_MAX_OUTPUT;
}

function nearest(scopes: readonly Scope[], key: "timeout" | "retries"): number | undefined {
  return scopes.findLast(({ group }) => group[key] !== undefined)?.group[key];
}

/** The one mistake that a definition cannot find by itself: an `expectWithin` above the run's default timeout. */
export function findLimitsAboveTimeout(tests: readonly PlannedTest[], settings: Settings): Problem[] {
  const problems: Problem[] = [];
  for (const { spec, scopes, skip } of tests) {
    if (skip !== undefined) continue;
    for (const step of listStaticSteps(spec).filter(({ ready }) => !ready)) {
      const message = findWithinAbove(step, step.timeout ?? timeoutIn(scopes, settings));
      if (message) problems.push({ message, ...step.source });
    }
  }
  return problems;
}
