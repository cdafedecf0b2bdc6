import type { Arbitrary } from "fast-check";
import { explore } from "./define/explore.js";
import { functionOf, optionsOf, wrongType } from "./define/given.js";
import { defining, definingAt, refuse } from "./define/mistake.js";
import { refuseNoExpectation } from "./define/rules/complete.js";
import { labelOf } from "./define/rules/names.js";
import { sizeOf } from "./define/rules/numbers.js";
import { sealed } from "./define/sealed.js";
import type { PropertySpec, StepSpec } from "./define/spec.js";
import { lateStepOf, MARK_KEYS, marksOf } from "./define/steps.js";

export interface Property {
  readonly kind: "property";
  readonly name: string;
}

export function property<Value>(
  name: string,
  arbitrary: Arbitrary<Value>,
  make: (value: Value) => unknown,
  options?: object,
): Property {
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
    const stepFor = (value: Value): StepSpec =>
      definingAt(source, () => {
        const step = lateStepOf(makeStep(value), source, "property");
        if (step.ready) refuse("a service is a step: put it in a scenario");
        refuseNoExpectation(step);
        return step;
      });
    const spec: PropertySpec = {
      kind: "property",
      name: label,
      source,
      marks: marksOf(given, source),
      explore: (holds, _program, seed) =>
        explore(arbitrary, (value) => holds(stepFor(value)), { runs, seed: ownSeed ?? seed }),
    };
    return sealed({ kind: "property", name }, spec);
  });
}
