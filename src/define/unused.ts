// Builders and members that nothing has taken yet. The loader looks among them for calls whose result is discarded.
import { SPEC } from "./values/seal.js";

/** The stack of the call that made a value. V8 turns it into text or call sites only when `stack` is read. */
export interface Trace {
  readonly stack?: unknown;
}

/** Each unused value's trace, by its spec. */
export type Unused = Map<{ readonly kind: string }, Trace>;

// Kept on globalThis, as a preset package may bring a second copy of argvet.
const shared: object & { [key: symbol]: { unused?: Unused | undefined } | undefined } = globalThis;

/** `unused` is set only while test files load, so that what is defined during a run costs nothing. */
export const tracking: { unused?: Unused | undefined } = (shared[Symbol.for("argvet.tracking")] ??= {});

const TRACKED = new Set(["builder", "group", "scenario", "service", "property", "transcript"]);

/** Enough for the call, a `forEach` or a helper that it returns to, and the caller of that. */
const FRAMES = 3;

/** Notes what the running call of `entry` returns. */
export function noteMade(value: unknown, entry: (...args: never[]) => unknown): void {
  if (!tracking.unused) return;
  const spec = (value as { readonly [SPEC]?: { readonly kind: string } } | undefined)?.[SPEC];
  // A suite is a group with a program, and one that no file exports has a problem of its own.
  if (!spec || !TRACKED.has(spec.kind) || "program" in spec) return;
  const trace = {};
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = FRAMES;
  Error.captureStackTrace(trace, entry);
  Error.stackTraceLimit = limit;
  tracking.unused.set(spec, trace);
}

export function noteUsed(spec: { readonly kind: string }): void {
  tracking.unused?.delete(spec);
}
