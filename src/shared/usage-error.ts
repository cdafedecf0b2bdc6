/** Bad input to the command. Its message names the cause and the cure, and the exit status is 2. */
export class UsageError extends Error {}

/** For a layer whose plain `Error`s already name the cause and the cure. A `TypeError` keeps its stack. */
export function asUsageError(error: unknown): never {
  throw error instanceof Error && error.name === "Error" ? new UsageError(error.message) : error;
}
