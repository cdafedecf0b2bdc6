import type { Arbitrary } from "fast-check";
import type { AnyBuilder } from "./define/builder.js";
import { explore } from "./define/explore.js";
import { functionOf, optionsOf, wrongType } from "./define/given.js";
import { defining, definingAt, refuse } from "./define/mistake.js";
import type { Property } from "./define/property-type.js";
import { refuseNoExpectation } from "./define/rules/complete.js";
import { labelOf, type LabelRule } from "./define/rules/names.js";
import { sizeOf, type SizeRule } from "./define/rules/numbers.js";
import { sealed } from "./define/sealed.js";
import type { ProgramSpec, PropertySpec, StepSpec } from "./define/spec.js";
import { type CheckedTestOptions, lateStepOf, MARK_KEYS, marksOf } from "./define/steps.js";
import type { UseRule } from "./define/rules/members.js";
import type { AnyStated } from "./define/state.js";
import type { Checked, CheckedNumber } from "./define/verdict.js";

export type { Property };

/**
 * One test that must pass for every value of a fast-check arbitrary. A failure is shrunk, and shown with
 * its value and seed.
 *
 * @example
 * ```ts
 * import { property } from "argvet/property";
 * import fc from "fast-check";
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
  Made extends AnyStated = AnyBuilder,
  const Runs extends number = number,
  const Retries extends number = number,
  const Skip extends string | false | undefined = undefined,
>(
  name: Checked<Name, LabelRule<"a name", Name>>,
  arbitrary: Arbitrary<Value>,
  make: (value: Value) => Checked<Made, UseRule<Made, "row">>,
  options?: CheckedTestOptions<Retries, Skip> & {
    /** How many values to try: 100 unless given. */
    readonly runs?: CheckedNumber<Runs, SizeRule<"runs", Runs>> | undefined;
    /** Tries the same values on every run. */
    readonly seed?: number | undefined;
  },
): Property<Name, Made> {
  return defining(property, (here) => {
    const source = here();
    const label = labelOf("a name", name);
    if (typeof arbitrary?.generate !== "function")
      wrongType("the second argument of property", "a fast-check arbitrary", arbitrary);
    const makeStep = functionOf("the third argument of property", make);
    const given = optionsOf("the options of a property", options, ["runs", "seed", ...MARK_KEYS]);
    const runs = given.runs === undefined ? undefined : sizeOf("runs", given.runs);
    if (given.seed !== undefined && !Number.isInteger(given.seed))
      wrongType("seed", "a whole number", given.seed);
    const ownSeed = given.seed as number | undefined;
    const stepFor = (value: Value, program: ProgramSpec): StepSpec =>
      definingAt(source, () => {
        const step = lateStepOf(makeStep(value), source, "property", program);
        if (step.ready) refuse("a service is a step: put it in a scenario");
        refuseNoExpectation(step);
        return step;
      });
    const spec: PropertySpec = {
      kind: "property",
      name: label,
      source,
      marks: marksOf(given, source),
      explore: (holds, program, seed) =>
        explore(arbitrary, (value) => holds(stepFor(value, program)), { runs, seed: ownSeed ?? seed }),
    };
    return sealed({ kind: "property", name }, spec);
  });
}
