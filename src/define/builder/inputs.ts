import { refuse } from "../mistake.js";
import type { Or } from "../rules/checked.js";
import {
  type DialogueRule,
  type DialogueStepRule,
  type EndsOf,
  refuseSecondInput,
  refuseSendAfterEnd,
  refuseStderrOnTerminal,
} from "../rules/interaction.js";
import { parseSize } from "../rules/numbers.js";
import { parseSignal, type SignalName } from "../rules/signals.js";
import type { DialogueStepSpec } from "../spec.js";
import { parseWait } from "../values/matcher-spec.js";
import { parseOptions, wrongType } from "../values/parse.js";
import { parseData } from "../values/paths.js";
import type { Data } from "../values/places.js";
import type { Methods } from "./draft.js";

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
    const stdin = parseData("stdin", data);
    return (draft) => {
      refuseSecondInput(draft, "dialogue");
      return { ...draft, stdin };
    };
  },
  withDialogue(_here, ...steps) {
    const dialogue = steps.map(parseDialogueStep);
    refuseSendAfterEnd(dialogue);
    return (draft) => {
      refuseSecondInput(draft, "stdin");
      return { ...draft, dialogue };
    };
  },
  withTerminal(_here, size) {
    const { columns = 80, rows = 24 } = parseOptions("a terminal's size", size, ["columns", "rows"]);
    const terminal = {
      columns: parseSize("columns", columns, 0xffff),
      rows: parseSize("rows", rows, 0xffff),
    };
    return (draft) => refuseStderrOnTerminal({ ...draft, terminal }, "stderr");
  },
};

function parseDialogueStep(value: unknown): DialogueStepSpec {
  const step = parseOptions("a dialogue step", value, ["wait", "send", "signal", "end"]);
  if (Object.values(step).filter((part) => part !== undefined).length !== 1) {
    refuse("a dialogue step does one thing: give it exactly one of wait, send, signal and end");
  }
  if (step.wait !== undefined) return { wait: parseWait("a wait", step.wait) };
  if (step.send !== undefined) return { send: parseData("what is sent", step.send) };
  if (step.signal !== undefined) return { signal: parseSignal(step.signal) };
  return step.end === true ? { end: true } : wrongType("end", "true", step.end);
}
