import type { SuiteSpec } from "./spec.js";
import { SPEC } from "./values/seal.js";

const shared: object & { [key: symbol]: Set<(suite: SuiteSpec) => void> | undefined } = globalThis;

/** These are called with each suite as it is made, so that the loader can name one that no file exports. */
export const suiteWatchers: Set<(suite: SuiteSpec) => void> = (shared[Symbol.for("argvet.suiteWatchers")] ??=
  new Set());

/** The spec of a value that `suite` returned, and `undefined` for any other. */
export function getSuiteSpec(value: unknown): SuiteSpec | undefined {
  if (typeof value !== "object" || value === null || !(SPEC in value)) return undefined;
  const spec = value[SPEC] as Partial<SuiteSpec>;
  return spec.kind === "group" && spec.program ? (spec as SuiteSpec) : undefined;
}
