import * as timers from "node:timers";

// The timers are taken as argvet loads, so that a test's fake timers, which come later, never stop one of its limits.
export const startTimeout: typeof timers.setTimeout = timers.setTimeout;
export const stopTimeout: typeof timers.clearTimeout = timers.clearTimeout;
export const startInterval: typeof timers.setInterval = timers.setInterval;
export const stopInterval: typeof timers.clearInterval = timers.clearInterval;
export const defer: typeof timers.setImmediate = timers.setImmediate;

/** Node's timers take a longer delay for 1 ms. */
export const LONGEST_TIMER: number = 2 ** 31 - 1;

/** Monotonic milliseconds. Fake timers replace `performance` and `hrtime`, and leave `uptime` alone. */
export function now(): number {
  return process.uptime() * 1000;
}

export function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => startTimeout(resolve, ms));
}

/** Waits until the event loop has polled, and Node has reported the rejections that nothing handles. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => defer(resolve));
}
