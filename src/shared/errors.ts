import { getSystemErrorMap } from "node:util";

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Why a system call failed, without the call and its path: "permission denied (EACCES)". */
export function describeSystemError(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  const [code, text] = getSystemErrorMap().get(errno) ?? [];
  return code ? `${text} (${code})` : message;
}

/** The message of anything that was thrown. */
export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** What `work` gives, or `undefined` if it throws: for when the cause makes no difference. */
export function orUndefined<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Bad input: a flag, a reporter or a stored report that cannot be used. Its message names the cause and the cure, and the exit status is 2. */
export class UsageError extends Error {}

/** Rethrows a plain `Error` that already names the cause and the cure. A `TypeError` keeps its stack. */
export function asUsageError(error: unknown): never {
  throw error instanceof Error && error.name === "Error" ? new UsageError(error.message) : error;
}

/** What makes a run untrustworthy and belongs to no test, such as a file that does not load. */
export interface Problem {
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

/** Keeps a test from running. `on` is the subject of the errored check that reports it. */
export class SetupError extends Error {
  readonly on: string;

  constructor(on: string, cause: unknown) {
    super(errorMessage(cause), { cause });
    this.on = on;
  }
}
