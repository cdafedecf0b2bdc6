import type { Draft } from "../draft.js";
import { refuse } from "../mistake.js";
import { say } from "../sentence.js";
import type { DialogueStepSpec } from "../spec.js";

export const STDIN_AND_DIALOGUE =
  "withStdin and withDialogue both supply the input: use a { send } step, or drop the first with .without('%')";
export const SEND_AFTER_END = "nothing can be sent after { end: true }: move this step before it";
export const STDERR_ON_TERMINAL =
  "on a terminal both streams arrive as stdout: use expectStdout, or drop the first with .without('%')";

export function refuseSecondInput(draft: Draft, first: "stdin" | "dialogue"): void {
  if (draft[first] !== undefined) refuse(say(STDIN_AND_DIALOGUE, first));
}

export function refuseSendAfterEnd(steps: readonly DialogueStepSpec[]): void {
  const end = steps.findIndex((step) => "end" in step);
  if (end !== -1 && steps.slice(end).some((step) => "send" in step)) refuse(SEND_AFTER_END);
}

export function refuseStderrOnTerminal(draft: Draft, first: "stderr" | "terminal"): Draft {
  const clash = draft.terminal && draft.expectations.some(({ on }) => on === "stderr");
  return clash ? refuse(say(STDERR_ON_TERMINAL, first)) : draft;
}
