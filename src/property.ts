import type { Arbitrary } from "fast-check";
import type { AnyBuilder } from "./define/builder/builder.js";
import type { Checked, CheckedNumber, Or, Other, CheckedParts } from "./define/checked.js";
import { makeCommandLines } from "./define/from-contract/command-lines.js";
import {
  type CommandName,
  type CommandRules,
  type OptionName,
  type OptionRules,
  parseContractValue,
} from "./define/from-contract/selection.js";
import { catchMistakes, catchMistakesAt, refuse } from "./define/mistake.js";
import { refuseNoExpectation } from "./define/rules/complete.js";
import type { UseRule } from "./define/rules/members.js";
import { type LabelRule, parseLabel } from "./define/rules/names.js";
import { parseSize, type SizeRule } from "./define/rules/numbers.js";
import { type MadeRule, parseMade, SERVICE_ALONE } from "./define/rules/slips.js";
import type { ProgramSpec, PropertySpec, StepSpec } from "./define/spec.js";
import type { AnyStated } from "./define/state.js";
import { explore } from "./define/suites/explore.js";
import type { Property } from "./define/suites/member-type.js";
import { MARK_KEYS, parseComputedStep, parseMarks, type TestOptions } from "./define/suites/steps.js";
import { parseFunction, parseOptions, wrongType } from "./define/values/parse.js";
import { seal } from "./define/values/seal.js";
import { loadFastCheck } from "./shared/fast-check.js";

export type { Property };

/**
 * One test that must pass for every value of a fast-check arbitrary. A failure is shrunk, and shown with
 * its value and seed.
 *
 * @example
 * ```ts
 * import { property } from "argvet/property";
 * import * as fc from "fast-check";
 * import { test } from "argvet";
 *
 * property(
 *   "keeps every byte",
 *   fc.uint8Array(),
 *   (bytes) => test().withStdin(bytes).expectStdout(bytes),
 *   { runs: 50 },
 * );
 * ```
 */
export function property<
  const Name extends string,
  Value,
  Made extends Other = AnyBuilder,
  const Runs extends number = number,
  const Retries extends number = number,
  const Skip extends string | false | undefined = undefined,
>(
  name: Checked<Name, LabelRule<"a name", Name>>,
  arbitrary: Arbitrary<Value>,
  make: (
    value: Value,
  ) => Checked<Made, Or<MadeRule<"what a property makes", Made, AnyStated>, UseRule<Made, "row">>>,
  options?: TestOptions<Retries, Skip> & {
    /** How many values to try: 100 unless given. */
    readonly runs?: CheckedNumber<Runs, SizeRule<"runs", Runs>> | undefined;
    /** Tries the same values on every run. */
    readonly seed?: number | undefined;
  },
): Property<Name, Made> {
  return catchMistakes(property, (here) => {
    const source = here();
    const label = parseLabel("a name", name);
    if (typeof arbitrary?.generate !== "function")
      wrongType("the second argument of property", "a fast-check arbitrary", arbitrary);
    const makeStep = parseFunction("the third argument of property", make);
    const given = parseOptions("the options of a property", options, ["runs", "seed", ...MARK_KEYS]);
    const runs = given.runs === undefined ? undefined : parseSize("runs", given.runs);
    if (given.seed !== undefined && !Number.isInteger(given.seed))
      wrongType("seed", "a whole number", given.seed);
    const ownSeed = given.seed as number | undefined;
    const stepFor = (value: Value, program: ProgramSpec): StepSpec =>
      catchMistakesAt(source, () => {
        const step = parseComputedStep(parseMade(makeStep(value)), source, "property", program);
        if (step.ready) refuse(SERVICE_ALONE);
        refuseNoExpectation(step);
        return step;
      });
    const spec: PropertySpec = {
      kind: "property",
      name: label,
      source,
      marks: parseMarks(given, source),
      explore: async (holds, program, seed) =>
        explore(loadFastCheck(source.file), arbitrary, (value) => holds(stepFor(value, program)), {
          runs,
          seed: ownSeed ?? seed,
        }),
    };
    return seal({ kind: "property", name }, spec);
  });
}

/**
 * A fast-check arbitrary of command lines that a contract accepts, which shrinks to the fewest words. It uses
 * only the commands and options that are listed, and takes free values and operands from the caller alone.
 *
 * @example
 * ```ts
 * import { commandLines, property } from "argvet/property";
 * import { program } from "argvet";
 *
 * const sort = program("sort", { options: { "-r": "flag", "-u": "flag", "-k, --key": "value" } });
 * const lines = commandLines(sort, { options: "all", values: { "--key": ["1", "2,2"] } });
 * property("takes any options", lines, (words) => sort.test().withArgs(...words).expectExit(0));
 * ```
 */
export function commandLines<
  Accepts,
  const Commands extends readonly (CommandName<Accepts> | (string & {}))[],
  const Options extends readonly (OptionName<Accepts> | (string & {}))[],
>(
  contract: { readonly "~accepts": Accepts },
  choice?: {
    /** Each line has one of these commands, such as `"remote add"`. */
    readonly commands?:
      | CheckedParts<Commands, CommandRules<Accepts, Commands>, never, readonly (string & {})[]>
      | undefined;
    /** The spellings that a line may have. */
    readonly options?:
      | "all"
      | CheckedParts<Options, OptionRules<Accepts, Options>, never, readonly (string & {})[]>
      | undefined;
    /** An option's values, under any of its spellings. */
    readonly values?:
      | { readonly [Name in OptionName<Accepts>]?: readonly string[] | Arbitrary<string> | undefined }
      | undefined;
    readonly operands?: readonly string[] | Arbitrary<string> | undefined;
  },
): Arbitrary<string[]> {
  return catchMistakes(commandLines, (here) => {
    const accepts = parseContractValue("the first argument of commandLines", contract);
    const given = parseOptions("the options of commandLines", choice, [
      "commands",
      "options",
      "values",
      "operands",
    ]);
    return makeCommandLines(loadFastCheck(here().file), accepts, given);
  });
}
