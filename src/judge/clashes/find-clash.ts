import { SEND_TO_FILE } from "../../define/rules/finished.js";
import type { StepSpec } from "../../define/spec.js";
import { findContentClash } from "./contents.js";
import { findEntryClash, findHardLinkClash } from "./entries.js";
import { findListingClash } from "./listings.js";
import { findScreenClash } from "./screen.js";
import { findCallsClash, findUncallableStub } from "./stubs.js";

/** Why no run of a finished step could pass. `whole` is every known step of its test, which share a directory. */
export function findClash(step: StepSpec, whole: readonly StepSpec[]): string | undefined {
  return (
    findUncallableStub(step, whole) ??
    findHardLinkClash(step) ??
    findUnreadSend(step) ??
    findScreenClash(step) ??
    findContentClash(step.expectations) ??
    (step.expectations.length > 1
      ? (findCallsClash(step.expectations) ??
        findEntryClash(step.expectations) ??
        findListingClash(step.expectations))
      : undefined)
  );
}

/** On a terminal, a program can still read what is typed from /dev/tty. */
function findUnreadSend({ redirects, dialogue, terminal }: StepSpec): string | undefined {
  return redirects?.stdin && !terminal && dialogue?.some((step) => "send" in step) ? SEND_TO_FILE : undefined;
}
