import type { SuiteSpec } from "./spec.js";

/** The key under which a public value keeps its spec. Registered, as a preset package may bring a second argvet. */
export const SPEC: unique symbol = Symbol.for("argvet.spec");

const shared: object & { [key: symbol]: Set<(suite: SuiteSpec) => void> | undefined } = globalThis;

/** Told of each suite as it is made, so that the loader can name one that no file exports. */
export const suiteWatchers: Set<(suite: SuiteSpec) => void> = (shared[Symbol.for("argvet.suiteWatchers")] ??=
  new Set());

/** The spec of a value that `suite` returned, and `undefined` for any other. */
export function getSuiteSpec(value: unknown): SuiteSpec | undefined {
  if (typeof value !== "object" || value === null || !(SPEC in value)) return undefined;
  const spec = value[SPEC] as Partial<SuiteSpec>;
  return spec.kind === "group" && spec.program ? (spec as SuiteSpec) : undefined;
}
