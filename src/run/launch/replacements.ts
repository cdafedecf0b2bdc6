import { type LeafSpec, listStaticSteps, type ProgramSpec, type StepSpec } from "../../define/spec.js";
import { lookUpExpectation } from "../../judge/expectations/table.js";
import type { PlannedTest } from "../../plan/flatten.js";
import type { Problem } from "../../shared/errors.js";
import { didYouMean } from "../../shared/text/nearest.js";

/** A problem for each `--program` name that no test uses: the run would test the wrong program, and pass. */
export function findUnusedReplacements(
  tests: readonly PlannedTest[],
  names: Iterable<string>,
  sourceText: () => string,
): Problem[] {
  const programs = new Set(tests.flatMap(listPrograms));
  const written = new Set([...programs].flatMap((program) => [program.written, ...program.writtenWords]));
  // What a step that is a function will start cannot be known yet, but its name must be written somewhere.
  const mayBeComputed = (name: string): boolean =>
    tests.some(({ spec }) => hasComputedSteps(spec)) &&
    ['"', "'", "`"].some((quote) => sourceText().includes(quote + name + quote));
  return [...names]
    .filter((name) => !written.has(name) && !mayBeComputed(name))
    .map((name) => {
      const known = [...new Set([...programs].map((program) => `'${program.written}'`))].slice(0, 10);
      const cure = didYouMean(name, written, `the tests name ${known.join(", ")}`);
      return { message: `--program replaces nothing, as no program is written as '${name}': ${cure}` };
    });
}

/** The programs that a test is known to start, references included. */
export function listPrograms({ spec, program }: PlannedTest): ProgramSpec[] {
  const steps = listStaticSteps(spec);
  const inherits = hasComputedSteps(spec) || steps.some((step) => !step.program);
  return [...(inherits ? [program] : []), ...steps.flatMap(listOwnPrograms)];
}

export function listOwnPrograms({ program, expectations }: StepSpec): ProgramSpec[] {
  const references = expectations.flatMap((one) => lookUpExpectation(one).uses(one).programs ?? []);
  return program ? [program, ...references] : references;
}

function hasComputedSteps(spec: LeafSpec): boolean {
  return (
    spec.kind === "property" || (spec.kind === "scenario" && listStaticSteps(spec).length < spec.steps.length)
  );
}
