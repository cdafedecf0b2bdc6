import type { Test } from "./built.js";
import type { CommandLine } from "./methods/command-line.js";
import type { Expecting } from "./methods/expectations.js";
import type { Input } from "./methods/input.js";
import type { Marking } from "./methods/marks.js";
import type { Combining } from "./methods/presets.js";
import type { Surroundings } from "./methods/surroundings.js";
import type { Data } from "./places.js";
import type { TestRule } from "./rules/complete.js";
import type { Stated } from "./state.js";
import type { Checked } from "./verdict.js";

/**
 * A test in the making. It is frozen: each method gives a new builder, so any builder serves as a preset.
 * Its type shows its name, arguments, stdin and expectations, and last what the rules must remember of the
 * other calls.
 *
 * @example
 * ```ts
 * import { type Builder, test } from "argvet";
 *
 * const reverses: Builder<"reverses", ["-r"], "a\nb\n", [{ stdout: "b\na\n" }]> = test("reverses")
 *   .withArgs("-r")
 *   .withStdin("a\nb\n")
 *   .expectStdout("b\na\n");
 * ```
 */
export interface Builder<
  out Name,
  out Args extends readonly unknown[],
  out Stdin,
  /** @ts-ignore The rules hide the variance, and a stated one makes any builder an `AnyBuilder` at no cost. */
  out Expected extends readonly unknown[],
  /** @ts-ignore As above. */
  out Facts = never,
>
  extends
    Stated<Name, Args, Stdin, Expected, Facts>,
    CommandLine<Name, Args, Stdin, Expected, Facts>,
    Input<Name, Args, Stdin, Expected, Facts>,
    Surroundings<Name, Args, Stdin, Expected, Facts>,
    Marking<Name, Args, Stdin, Expected, Facts>,
    Expecting<Name, Args, Stdin, Expected, Facts>,
    Combining<Name, Args, Stdin, Expected, Facts> {
  /**
   * Gives the finished test, deeply frozen. A suite takes a builder too, so this is for code that reads a
   * test.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * const built = test("greets").withArgs("Ada").expectStdout("hi Ada\n").build();
   * const [who]: readonly ["Ada"] = built.args;
   * ```
   */
  build(
    this: Checked<unknown, TestRule<Name, Args, Expected, Facts>, Facts>,
  ): Test<Name & string, Args, Stdin, Expected, Facts>;
}

/**
 * Any builder at all. It has every method and leaves every rule to run time, so it serves `let`, loops and
 * functions that take builders.
 *
 * @example
 * ```ts
 * import { type AnyBuilder, test } from "argvet";
 *
 * let verbose: AnyBuilder = test("says more").expectExit(0);
 * for (let level = 0; level < 3; level++) verbose = verbose.addArgs("-v");
 * ```
 */
export type AnyBuilder = Builder<
  string | undefined,
  readonly unknown[],
  Data | undefined,
  readonly object[],
  unknown
>;
