import type { Methods } from "../draft.js";
import { optionsOf, wrongType } from "../given.js";
import { cueOf } from "../matcher-spec.js";
import { refuse } from "../mistake.js";
import { dataOf } from "../paths.js";
import { refuseSecondInput, refuseSendAfterEnd, refuseStderrOnTerminal } from "../rules/interaction.js";
import { sizeOf, type SizeRule } from "../rules/numbers.js";
import { type SignalName, signalOf } from "../rules/signals.js";
import type { DialogueStepSpec } from "../spec.js";
import type { Builder } from "../builder.js";
import type {
  DialogueRule,
  DialogueStepRule,
  EndsOf,
  StdinRule,
  TerminalRule,
} from "../rules/interaction.js";
import type { Data } from "../places.js";
import type { Checked, CheckedParts, Or } from "../verdict.js";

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

export interface Input<
  Name,
  Args extends readonly unknown[],
  Stdin,
  Expected extends readonly unknown[],
  Facts,
> {
  /**
   * Gives the program its input, which is otherwise empty and closed. A later call replaces it.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("sorts").withStdin("b\na\n").expectStdout("a\nb\n");
   * ```
   */
  withStdin<const Next extends Data>(
    data: Checked<Next, StdinRule<Facts>, Facts>,
  ): Builder<Name, Args, Next, Expected, Facts>;

  /**
   * Talks to the program step by step. Input stays open until `{ end: true }`. A later call replaces the
   * steps.
   *
   * @example
   * ```ts
   * import { contains, test } from "argvet";
   *
   * test("greets")
   *   .withDialogue({ wait: "Name? " }, { send: "Ada\n" }, { end: true })
   *   .expectStdout(contains("Hello, Ada"));
   * ```
   */
  withDialogue<const Steps extends readonly DialogueStep[]>(
    ...steps: CheckedParts<Steps, DialogueRules<Steps, Stdin>, Facts>
  ): Builder<Name, Args, Stdin, Expected, Facts | "dialogue">;

  /**
   * Runs the program on a real pseudo-terminal, 80 by 24 unless told otherwise. Both streams then arrive as
   * stdout, with the echo and `\r\n`.
   *
   * @example
   * ```ts
   * import { contains, test } from "argvet";
   *
   * test("wraps").withTerminal({ columns: 40 }).expectScreen(contains("Usage:"));
   * ```
   */
  withTerminal<const Columns extends number = number, const Rows extends number = number>(
    this: Checked<unknown, TerminalRule<Expected, Facts>, Facts>,
    size?: {
      readonly columns?: Checked<Columns, SizeRule<"columns", Columns>, Facts> | undefined;
      readonly rows?: Checked<Rows, SizeRule<"rows", Rows>, Facts> | undefined;
    },
  ): Builder<Name, Args, Stdin, Expected, Facts | "terminal">;
}

type DialogueRules<Steps, Stdin, Ends = EndsOf<Steps>> = {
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
