import { refuse } from "../mistake.js";
import { ONE_THING } from "../rules/interaction.js";
import { parseSignal, type SignalName } from "../rules/signals.js";
import { parseWait } from "./matcher-spec.js";
import { parseOptions, wrongType } from "./parse.js";
import { parseData } from "./paths.js";
import type { Data, DialogueStepSpec } from "./spec.js";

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

export function parseDialogueStep(value: unknown): DialogueStepSpec {
  const step = parseOptions("a dialogue step", value, ["wait", "send", "signal", "end"]);
  const parts = Object.values(step).filter((part) => part !== undefined);
  if ([step.wait, step.send, step.signal, step.end].filter((part) => part !== undefined).length > 1)
    refuse(ONE_THING);
  if (parts.length !== 1) {
    refuse("a dialogue step does one thing: give it exactly one of wait, send, signal and end");
  }
  if (step.wait !== undefined) return { wait: parseWait("a wait", step.wait) };
  if (step.send !== undefined) return { send: parseData("what is sent", step.send) };
  if (step.signal !== undefined) return { signal: parseSignal(step.signal) };
  return step.end === true ? { end: true } : wrongType("end", "true", step.end);
}
