/** Bad input to the command. Its message names the cause and the cure, and the exit status is 2. */
export class UsageError extends Error {}
