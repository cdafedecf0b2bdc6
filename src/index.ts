export * from "./define/public.js";
export { run, type RunOptions } from "./integrations/run.js";
export type { Reporter, RunEvent } from "./run/events.js";
export type { Check } from "./judge/check.js";
export type { Report, Result } from "./run/result.js";
