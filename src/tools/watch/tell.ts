import type { LeafSpec, StepSpec } from "../../define/spec.js";
import type { PlannedTest } from "../../plan/flatten.js";
import type { Modules } from "../../plan/loader/modules.js";
import { listPrograms, writtenSteps } from "../../plan/programs.js";
import type { Settings } from "../../run/settings.js";
import { placesAbove } from "../../shared/paths.js";
import { filesOf, type Inputs, inputsOf } from "./inputs.js";

/** Tells the watching process what this run depends on. Gives the tests, which tell of steps made as they run. */
export function reportInputs(
  { tests }: { readonly tests: readonly PlannedTest[] },
  modules: Modules,
  { programs }: Settings,
): readonly PlannedTest[] {
  const told = new Set<string>();
  const isNew = (path: string): boolean => !told.has(path) && Boolean(told.add(path));
  const tell = ({ paths, goldens }: Inputs): void => {
    const news = { paths: paths.filter(isNew), goldens: goldens.filter(isNew) };
    if (news.paths.length + news.goldens.length > 0 && process.connected) process.send?.(news);
  };
  const noted = (step: StepSpec): StepSpec => {
    tell(inputsOf(step, programs));
    return step;
  };
  const sources = [...modules.sources];
  const started = [...new Set(tests.flatMap(listPrograms))].flatMap((program) => filesOf(program, programs));
  const inputs = tests.flatMap(({ spec }) => writtenSteps(spec)).map((step) => inputsOf(step, programs));
  tell({
    paths: [
      ...sources,
      ...sources.flatMap(listConfigFiles),
      ...started,
      ...inputs.flatMap(({ paths }) => paths),
    ],
    goldens: inputs.flatMap(({ goldens }) => goldens),
  });
  return tests.map((test) => ({ ...test, spec: noting(test.spec, noted) }));
}

/** Wherever a file could be that changes how this one's imports resolve. */
function listConfigFiles(file: string): string[] {
  return [...placesAbove(file, "tsconfig.json"), ...placesAbove(file, "package.json")];
}

function noting(spec: LeafSpec, noted: (step: StepSpec) => StepSpec): LeafSpec {
  if (spec.kind === "test") return spec;
  if (spec.kind === "property") {
    return { ...spec, explore: (holds, ...rest) => spec.explore((step) => holds(noted(step)), ...rest) };
  }
  return {
    ...spec,
    steps: spec.steps.map((step) => (typeof step === "function" ? (...args) => noted(step(...args)) : step)),
  };
}
