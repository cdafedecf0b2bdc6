import type { Scope } from "../../plan/flatten.js";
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

export function maxOutputOf(settings: Settings): number {
  return settings.maxOutput ?? DEFAULT_MAX_OUTPUT;
}

function nearest(scopes: readonly Scope[], key: "timeout" | "retries"): number | undefined {
  return scopes.findLast(({ group }) => group[key] !== undefined)?.group[key];
}
