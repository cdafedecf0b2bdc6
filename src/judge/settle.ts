import { LONGEST_TIMER, TimeLimitError } from "./time-limit.js";

/** Awaits what the user's code returned, for at most `ms`. `what` names that code in the error. */
export async function settle<T>(value: T | PromiseLike<T>, ms: number, what: string): Promise<T> {
  if (!isThenable(value)) return value;
  let timer: NodeJS.Timeout | undefined;
  const limit = new Promise<never>((_resolve, reject) => {
    const message = `${what} did not settle within ${ms} ms: make it end, or raise the timeout`;
    // A loop that was held may have the result waiting, so I/O gets its turn first.
    const expire = (): unknown => setImmediate(() => reject(new TimeLimitError(message)));
    timer = setTimeout(expire, Math.min(ms, LONGEST_TIMER));
  });
  try {
    return await Promise.race([value, limit]);
  } finally {
    clearTimeout(timer);
  }
}

export function isThenable<T>(value: T | PromiseLike<T>): value is PromiseLike<T> {
  return typeof (value as Partial<PromiseLike<T>> | null | undefined)?.then === "function";
}
