// The programs that tests are known to start before they run.
import { type LeafSpec, listStaticSteps, type ProgramSpec, type StepSpec } from "../../../define/spec.js";
import { lookUpExpectation } from "../../../judge/expectations/table.js";
import type { PlannedTest } from "../../../plan/flatten.js";

/** The programs that a test is known to start, references included. */
export function listPrograms({ spec, program }: PlannedTest): ProgramSpec[] {
  if (spec.kind === "transcript") return [...(spec.standalone?.programs ?? [program])];
  const steps = listStaticSteps(spec);
  const inherits = hasComputedSteps(spec) || steps.some((step) => !step.program);
  return [...(inherits ? [program] : []), ...steps.flatMap(listOwnPrograms)];
}

export function listOwnPrograms({ program, expectations }: StepSpec): ProgramSpec[] {
  const references = expectations.flatMap((one) => lookUpExpectation(one).uses(one).programs ?? []);
  return program ? [program, ...references] : references;
}

export function hasComputedSteps(spec: LeafSpec): boolean {
  return (
    spec.kind === "property" || (spec.kind === "scenario" && listStaticSteps(spec).length < spec.steps.length)
  );
}
