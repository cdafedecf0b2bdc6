import { UsageError } from "../../shared/errors.js";
import { reviewChanges } from "../../tools/review/review.js";
import { parseReviewFlags, type RunFlags } from "../flags/run-flags.js";
import { problems } from "../guard.js";
import { print } from "../output.js";
import { type RunRequest, runRequest } from "./run.js";

export function reviewCommand(args: readonly string[]): Promise<number> {
  const { flags, operands } = parseReviewFlags(args);
  return runRequest({ args, flags, operands, review: prepareReview(flags) });
}

/** Refuses before any test runs where nobody could be asked. */
export function prepareReview(flags: RunFlags): RunRequest["review"] {
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    throw new UsageError(
      "a review asks at a terminal, and this is not one: run with --update instead, and read the change with git diff",
    );
  }
  const color = flags["no-color"] ? false : undefined;
  // A run that has a problem writes nothing, so an answer would be wasted.
  return async (changes, signal) =>
    problems.all.length > 0 ? [] : reviewChanges(changes, { print, color, signal });
}
