import { refuse } from "../mistake.js";
import { ONE_THING, WRONG_ON } from "../rules/interaction.js";
import { parseSignal, type SignalName } from "../rules/signals.js";
import { type Matcher, parseMatcher, parseWait } from "./matcher-spec.js";
import { parseOptions, wrongType } from "./parse.js";
import { parseData } from "./paths.js";
import type { Data, DialogueStepSpec } from "./spec.js";

/**
 * One step of a dialogue. `wait` looks on either stream, or the one named by `on`, after the previous match.
 * `screen` waits until the terminal's rendered screen matches. `signal` goes to the program alone. `end` closes the
 * input, or types Ctrl-D on a terminal.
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
  | { readonly wait: string | RegExp; readonly on?: "stdout" | "stderr" | (string & {}) | undefined }
  | { readonly screen: Matcher }
  | { readonly send: Data }
  | { readonly signal: SignalName }
  | { readonly end: boolean };

export function parseDialogueStep(value: unknown): DialogueStepSpec {
  const { on, ...step } = parseOptions("a dialogue step", value, [
    "wait",
    "on",
    "screen",
    "send",
    "signal",
    "end",
  ]);
  const { length } = Object.values(step).filter((part) => part !== undefined);
  if (length > 1) refuse(ONE_THING);
  if (length === 0)
    refuse("a dialogue step does one thing: give it exactly one of wait, screen, send, signal and end");
  if (on !== undefined && (step.wait === undefined || (on !== "stdout" && on !== "stderr"))) refuse(WRONG_ON);
  if (step.wait !== undefined)
    return { wait: parseWait("a wait", step.wait), ...(on !== undefined && { on }) };
  if (step.screen !== undefined) return { screen: parseMatcher(step.screen) };
  if (step.send !== undefined) return { send: parseData("what is sent", step.send) };
  if (step.signal !== undefined) return { signal: parseSignal(step.signal) };
  return step.end === true ? { end: true } : wrongType("end", "true", step.end);
}
