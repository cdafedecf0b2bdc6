import type { Change, Methods } from "../draft.js";
import { refuse } from "../mistake.js";
import { programOf } from "../program-spec.js";
import { ARGS_AGAIN, type ArgsAgainRule, type Word, wordOf, type WordRule } from "../rules/words.js";
import type { Source } from "../source.js";
import type { ArgSpec } from "../spec.js";
import type { FileUrl } from "../paths.js";
import type { InDir } from "../places.js";
import type { Builder } from "../builder.js";
import type { Program } from "../program-spec.js";
import type { Checked, CheckedParts, Or } from "../verdict.js";

export interface CommandLine<
  Name,
  Args extends readonly unknown[],
  Stdin,
  Expected extends readonly unknown[],
  Facts,
> {
  /**
   * Gives the program its arguments, which never pass through a shell. A file URL or `inDir(path)` becomes
   * an absolute path. It is a mistake where there are arguments already.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("sorts numbers").withArgs("-n", new URL("./numbers.txt", import.meta.url));
   * ```
   */
  withArgs<const Words extends readonly (Word | number)[] = (string | FileUrl | InDir)[]>(
    ...words: CheckedParts<Words, WordRules<Words, ArgsAgainRule<Args>, Facts>, Facts>
  ): Builder<Name, [...Words], Stdin, Expected, Facts>;

  /**
   * Appends arguments to those that the builder has.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * const numeric = test().withArgs("-n");
   * numeric.withName("reverses").addArgs("-r");
   * ```
   */
  addArgs<const Words extends readonly (Word | number)[] = (string | FileUrl | InDir)[]>(
    ...words: CheckedParts<Words, WordRules<Words, never, Facts>, Facts>
  ): Builder<
    Name,
    [...Args, ...Words],
    Stdin,
    Expected,
    Facts | (Args extends readonly [] ? "addArgs" : never)
  >;

  /**
   * Appends arguments that no contract checks, to test that the program refuses them.
   *
   * @example
   * ```ts
   * import { program } from "argvet";
   *
   * const sort = program("sort", { options: { "-r": "flag" } });
   * sort.test("refuses an unknown option").withUncheckedArgs("--nope").expectExit(2);
   * ```
   */
  withUncheckedArgs<const Words extends readonly (Word | number)[] = (string | FileUrl | InDir)[]>(
    ...words: CheckedParts<Words, WordRules<Words, never, Facts>, Facts>
  ): Builder<
    Name,
    [...Args, ...{ -readonly [At in keyof Words]: { unchecked: Words[At] } }],
    Stdin,
    Expected,
    Facts | (Args extends readonly [] ? "addArgs" : never)
  >;

  /**
   * Runs another program than the suite's.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("the helper starts").withProgram(["node", "./helper.js"]).expectExit(0);
   * ```
   */
  withProgram<const Next extends Program>(
    program: Next,
  ): Builder<Name, Args, Stdin, Expected, Exclude<Facts, { program: unknown }> | { program: Next }>;
}

type WordRules<Words, First, Facts> = {
  [At in keyof Words]: Or<WordRule<"an argument", Words[At], Facts>, First>;
};

export const commandLine: Methods = {
  withArgs(here, ...words) {
    const add = adding(here, words, false);
    return (draft) => (draft.args.length > 0 ? refuse(ARGS_AGAIN) : add(draft));
  },
  addArgs: (here, ...words) => adding(here, words, false),
  withUncheckedArgs: (here, ...words) => adding(here, words, true),
  withProgram(here, value) {
    const program = programOf(value, here);
    return (draft) => ({ ...draft, program });
  },
};

function adding(here: () => Source, words: readonly unknown[], unchecked: boolean): Change {
  const args = words.map((value): ArgSpec => {
    const word = wordOf("an argument", value);
    // Only a word with a slash can be a wrong path, and finding the caller's file is costly.
    return { word, file: typeof value === "string" && /[\\/]/.test(value) ? here().file : "", unchecked };
  });
  return (draft) => ({ ...draft, args: [...draft.args, ...args] });
}
