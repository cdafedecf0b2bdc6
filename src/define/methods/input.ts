import type { Methods } from "../draft.js";
import { optionsOf, wrongType } from "../given.js";
import { cueOf } from "../matcher-spec.js";
import { refuse } from "../mistake.js";
import { dataOf } from "../paths.js";
import { refuseSecondInput, refuseSendAfterEnd, refuseStderrOnTerminal } from "../rules/interaction.js";
import { sizeOf } from "../rules/numbers.js";
import { type SignalName, signalOf } from "../rules/signals.js";
import type { DialogueStepSpec } from "../spec.js";
import type { DialogueRule, DialogueStepRule, EndsOf } from "../rules/interaction.js";
import type { Data } from "../places.js";
import type { Or } from "../verdict.js";

/**
 * One step of a dialogue. `wait` looks on either stream, after the previous match. `signal` goes to the
 * program alone. `end` closes the input, or types Ctrl-D on a terminal.
 *
 * @example
 * ```ts
 * import { type DialogueStep, test } from "argvet";
 *
 * const quit: DialogueStep[] = [{ wait: "> " }, { send: "exit\n" }];
 * test("quits").withDialogue(...quit).expectExit(0);
 * ```
 */
export type DialogueStep =
  | { readonly wait: string | RegExp }
  | { readonly send: Data }
  | { readonly signal: SignalName }
  | { readonly end: boolean };

export type DialogueRules<Steps, Stdin, Ends = EndsOf<Steps>> = {
  [At in keyof Steps]: Or<DialogueStepRule<Steps[At], At, Ends>, DialogueRule<Stdin>>;
};

export const input: Methods = {
  withStdin(_here, data) {
    const stdin = dataOf("stdin", data);
    return (draft) => {
      refuseSecondInput(draft, "dialogue");
      return { ...draft, stdin };
    };
  },
  withDialogue(_here, ...steps) {
    const dialogue = steps.map(dialogueStepOf);
    refuseSendAfterEnd(dialogue);
    return (draft) => {
      refuseSecondInput(draft, "stdin");
      return { ...draft, dialogue };
    };
  },
  withTerminal(_here, size) {
    const { columns = 80, rows = 24 } = optionsOf("a terminal's size", size, ["columns", "rows"]);
    const terminal = { columns: sizeOf("columns", columns, 0xffff), rows: sizeOf("rows", rows, 0xffff) };
    return (draft) => refuseStderrOnTerminal({ ...draft, terminal }, "stderr");
  },
};

function dialogueStepOf(value: unknown): DialogueStepSpec {
  const step = optionsOf("a dialogue step", value, ["wait", "send", "signal", "end"]);
  if (Object.values(step).filter((part) => part !== undefined).length !== 1) {
    refuse("a dialogue step does one thing: give it exactly one of wait, send, signal and end");
  }
  if (step.wait !== undefined) return { wait: cueOf("a wait", step.wait) };
  if (step.send !== undefined) return { send: dataOf("what is sent", step.send) };
  if (step.signal !== undefined) return { signal: signalOf(step.signal) };
  return step.end === true ? { end: true } : wrongType("end", "true", step.end);
}
