import { closeSync, openSync } from "node:fs";
import type { Context, Script } from "node:vm";
import { defer, LONGEST_TIMER, startTimeout, stopTimeout } from "./clock.js";
import { errorCode } from "./errors.js";
import { markProse, truncate } from "./text/show.js";

/** The user's code did not end in time. Its message says all: it has no stack worth showing. */
export class TimeLimitError extends Error {}

export const END_OR_RAISE = "make it end, or raise the timeout";

let caller: { script: Script; context: Context } | undefined;

/**
 * Runs synchronous work, and cuts it off after `ms`: no timer can stop a loop or a RegExp that never ends.
 * It gets a second at least, as a busy machine can hold up even the shortest work.
 */
export function runWithin<T>(work: () => T, ms: number, what: string, cure: string = END_OR_RAISE): T {
  if (!canWatch()) return work();
  if (!caller) {
    const vm = process.getBuiltinModule("node:vm");
    caller = { script: new vm.Script("work()"), context: vm.createContext({}) };
  }
  const timeout = Math.ceil(Math.min(Math.max(ms, 1000), LONGEST_TIMER));
  caller.context.work = work;
  try {
    return caller.script.runInContext(caller.context, { timeout, displayErrors: false }) as T;
  } catch (error) {
    if (errorCode(error) !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new TimeLimitError(`${what} did not end within ${timeout} ms: ${cure}`);
  } finally {
    caller.context.work = undefined;
  }
}

/** Node's watchdog opens an event loop of its own, and aborts the process if it gets no descriptors. */
function canWatch(): boolean {
  if (process.platform === "win32") return true;
  const held: number[] = [];
  try {
    while (held.length < 7) held.push(openSync("/dev/null", "r"));
    return true;
  } catch {
    return false;
  } finally {
    for (const descriptor of held) closeSync(descriptor);
  }
}

/** Awaits what the user's code returned, for at most `ms`. `what` names that code in the error. */
export async function awaitWithin<T>(value: T | PromiseLike<T>, ms: number, what: string): Promise<T> {
  if (!isThenable(value)) return value;
  let timer: NodeJS.Timeout | undefined;
  const limit = new Promise<never>((_resolve, reject) => {
    const message = `${what} did not settle within ${ms} ms: ${END_OR_RAISE}`;
    // A loop that was held may have the result waiting, so I/O gets its turn first.
    const expire = (): unknown => defer(() => reject(new TimeLimitError(message)));
    timer = startTimeout(expire, Math.min(ms, LONGEST_TIMER));
  });
  try {
    return await Promise.race([value, limit]);
  } finally {
    stopTimeout(timer);
  }
}

export function isThenable<T>(value: T | PromiseLike<T>): value is PromiseLike<T> {
  return typeof (value as Partial<PromiseLike<T>> | null | undefined)?.then === "function";
}

export const SIMPLER_REGEXP =
  "a repeat inside a repeat, as in (a+)+, can backtrack without end, so simplify it";

/** `regexp.exec(text)`, which throws if it takes more than `ms`. */
export function execWithin(regexp: RegExp, text: string, ms: number): RegExpExecArray | null {
  if (!canBacktrack(regexp.source)) return regexp.exec(text);
  return runWithin(() => regexp.exec(text), ms, markProse(truncate(String(regexp), 80)), SIMPLER_REGEXP);
}

export function canBacktrack(source: string): boolean {
  return /[*+?{|]/.test(source);
}
