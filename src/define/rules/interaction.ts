import type { IfLiteral, IfOne, InPart, IsSeveral, Or } from "../checked.js";
import { refuse } from "../mistake.js";
import { say, type Say } from "../sentence.js";
import type { About } from "../state.js";
import type { DialogueStepSpec, RedirectSpec } from "../values/spec.js";
import type { SoughtTextRule } from "./matchers.js";
import type { IfAfter } from "./numbers.js";
import type { SignalRule } from "./signals.js";
import type { RedirectedRule } from "./streams.js";

export const STDIN_AND_DIALOGUE =
  "withStdin and withDialogue both supply the input: use a { send } step, or drop the first with .without('%')";
export const ONE_THING = "a dialogue step does one thing: write a step of its own for each";
export const SEND_AFTER_END = "nothing can be sent after { end: true }: move this step before it";
export const WRONG_ON =
  "on names the stream of a wait: write { wait, on: 'stdout' } or { wait, on: 'stderr' }";
export const SCREEN_WITHOUT_TERMINAL = "a { screen } step needs a terminal: add .withTerminal()";
export const NEVER_ON = "nothing arrives on % after %: drop the wait's on, or wait for something else";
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
    : Step extends { readonly on: infer On extends string }
      ? Step extends { readonly wait: infer Cue }
        ? Or<
            On extends "stdout" | "stderr" ? never : IfLiteral<On, InPart<"on", typeof WRONG_ON>>,
            SoughtTextRule<"a wait", Cue>
          >
        : InPart<"on", typeof WRONG_ON>
      : Step extends { readonly wait: infer Cue }
        ? SoughtTextRule<"a wait", Cue>
        : Step extends { readonly signal: infer Name }
          ? SignalRule<Name>
          : Step extends { readonly send: {} }
            ? IfAfter<At, Ends, typeof SEND_AFTER_END>
            : never
>;

type Given<Step, Key = keyof Step> = Key extends keyof Step & ("wait" | "screen" | "send" | "signal" | "end")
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

/** What a dialogue looks at that a test may lack, as facts. A list of unknown length may hold no such step. */
export type Watched<Steps extends readonly unknown[]> = [
  Extract<Steps[number], { screen: unknown } | { on: string }>,
] extends [never]
  ? never
  : { [At in keyof Steps & `${number}`]: IfOne<Steps[At], WatchedBy<Steps[At]>> }[keyof Steps & `${number}`];

type WatchedBy<Step> = Step extends { readonly screen: {} }
  ? { dialogue: "screen" }
  : Step extends { readonly wait: unknown; readonly on: infer On }
    ? IfLiteral<On, { dialogue: On }>
    : never;

/** The rule for a finished builder's dialogue. */
export type WatchRule<Facts, All = Facts> = Facts extends { dialogue: infer What }
  ? What extends "screen"
    ? "terminal" extends All
      ? never
      : typeof SCREEN_WITHOUT_TERMINAL
    : Diverted<What, All>
  : never;

type Diverted<Stream, Facts> = Facts extends { redirect: Stream }
  ? Say<typeof NEVER_ON, [Stream, "withRedirect"]>
  : [Stream, Facts] extends ["stderr", "terminal" | "mergedOutput"]
    ? Say<typeof NEVER_ON, [Stream, Facts extends "terminal" ? "withTerminal" : "withMergedOutput"]>
    : never;

export function refuseUnwatchable({ dialogue = [], terminal, mergeOutput, redirects }: Watching): void {
  for (const step of dialogue) {
    if ("screen" in step && !terminal) refuse(SCREEN_WITHOUT_TERMINAL);
    const on = "wait" in step ? step.on : undefined;
    if (on && redirects?.[on]) refuse(say(NEVER_ON, on, "withRedirect"));
    if (on === "stderr" && (terminal || mergeOutput))
      refuse(say(NEVER_ON, on, terminal ? "withTerminal" : "withMergedOutput"));
  }
}

interface Watching {
  readonly dialogue?: readonly DialogueStepSpec[];
  readonly terminal?: unknown;
  readonly mergeOutput?: boolean;
  readonly redirects?: RedirectSpec;
}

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
