import { Script } from "node:vm";
import { errorCode } from "../../shared/errors.js";
import { PlanError } from "../problem.js";

/** How long one file may take to load. */
export const LOAD_LIMIT_MS = 30_000;

const CURE = "make each top-level await and loop end, and move slow work into a beforeAll hook";

/** Rejects at the limit, and as soon as nothing is left that could settle `loading`. */
export async function withinLimit<T>(loading: Promise<T>, limitMs: number): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  let stuck = (): void => {};
  const limit = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(() => reject(tooSlow(limitMs)), limitMs).unref();
    // Without a new turn of the loop, `beforeExit` would not come again for the next file that is stuck.
    stuck = () =>
      void setImmediate(() =>
        reject(new PlanError(`the file waits for something that can never happen: ${CURE}`)),
      );
    process.once("beforeExit", stuck);
  });
  try {
    return await Promise.race([loading, limit]);
  } finally {
    clearTimeout(timer);
    process.off("beforeExit", stuck);
  }
}

let caller: Script | undefined;

/** Applies the load limit to code that keeps the thread, which no timer can stop. */
export function callWithinLimit<T>(work: () => T, limitMs: number, file: string): T {
  // A script takes no arguments, and a context of its own would cost more than a small file's whole load.
  caller ??= new Script('globalThis[Symbol.for("argvet.work")]()');
  Reflect.set(globalThis, Symbol.for("argvet.work"), work);
  try {
    return caller.runInThisContext({ timeout: limitMs, displayErrors: false }) as T;
  } catch (error) {
    throw errorCode(error) === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? tooSlow(limitMs, file) : error;
  }
}

function tooSlow(limitMs: number, file?: string): PlanError {
  return new PlanError(`the file was still loading after ${limitMs} ms: ${CURE}`, { file });
}
