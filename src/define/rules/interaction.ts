import type { IfOne, IsSeveral, Or } from "../checked.js";
import { refuse } from "../mistake.js";
import { say, type Say } from "../sentence.js";
import type { About } from "../state.js";
import type { DialogueStepSpec } from "../values/spec.js";
import type { SoughtTextRule } from "./matchers.js";
import type { IfAfter } from "./numbers.js";
import type { SignalRule } from "./signals.js";
import type { RedirectedRule } from "./streams.js";

export const STDIN_AND_DIALOGUE =
  "withStdin and withDialogue both supply the input: use a { send } step, or drop the first with .without('%')";
export const ONE_THING = "a dialogue step does one thing: write a step of its own for each";
export const SEND_AFTER_END = "nothing can be sent after { end: true }: move this step before it";
export const STDERR_ON_TERMINAL =
  "on a terminal both streams arrive as stdout: use expectStdout, or drop the first with .without('%')";

type AfterDialogue = Say<typeof STDIN_AND_DIALOGUE, ["dialogue"]>;
type AfterTerminal = Say<typeof STDERR_ON_TERMINAL, ["terminal"]>;

export type StdinRule<Facts> = Facts extends "dialogue" ? AfterDialogue : RedirectedRule<Facts, "stdin">;

export type DialogueRule<Stdin> = undefined extends Stdin ? never : Say<typeof STDIN_AND_DIALOGUE, ["stdin"]>;

export type DialogueStepRule<Step, At, Ends> = IfOne<
  Step,
  true extends IsSeveral<Given<Step>>
    ? typeof ONE_THING
    : Step extends { readonly wait: infer Cue }
      ? SoughtTextRule<"a wait", Cue>
      : Step extends { readonly signal: infer Name }
        ? SignalRule<Name>
        : Step extends { readonly send: {} }
          ? IfAfter<At, Ends, typeof SEND_AFTER_END>
          : never
>;

type Given<Step, Key = keyof Step> = Key extends keyof Step & ("wait" | "send" | "signal" | "end")
  ? undefined extends Step[Key]
    ? never
    : Key
  : never;

/** The positions of the steps that end the input. */
export type EndsOf<Steps> = {
  [At in keyof Steps & `${number}`]: [Steps[At]] extends [{ readonly end: true }]
    ? IfOne<Steps[At], At>
    : never;
}[keyof Steps & `${number}`];

export type StderrRule<Facts> = Facts extends "terminal" ? AfterTerminal : RedirectedRule<Facts, "stderr">;

export type TerminalRule<Expected extends readonly unknown[], Facts> = "terminal" extends Facts
  ? never
  : [About<Expected[number], "stderr">] extends [never]
    ? never
    : Say<typeof STDERR_ON_TERMINAL, ["stderr"]>;

export function refuseSendAfterEnd(steps: readonly DialogueStepSpec[]): void {
  const end = steps.findIndex((step) => "end" in step);
  if (end !== -1 && steps.slice(end).some((step) => "send" in step)) refuse(SEND_AFTER_END);
}

export type DialogueRules<Steps, Stdin, Ends = EndsOf<Steps>> = {
  [At in keyof Steps]: Or<DialogueStepRule<Steps[At], At, Ends>, DialogueRule<Stdin>>;
};

interface Streams {
  readonly stdin?: unknown;
  readonly dialogue?: unknown;
  readonly terminal?: unknown;
  readonly expectations: readonly { readonly on: string }[];
}

/** Compares a builder before and after a call. The sentence names the one of the two that came first. */
export function refuseStreamClash(before: Streams, after: Streams): void {
  if (after.dialogue && after.stdin !== undefined)
    refuse(say(STDIN_AND_DIALOGUE, before.dialogue ? "dialogue" : "stdin"));
  if (after.terminal && after.expectations.some(({ on }) => on === "stderr")) {
    refuse(say(STDERR_ON_TERMINAL, before.terminal ? "terminal" : "stderr"));
  }
}
