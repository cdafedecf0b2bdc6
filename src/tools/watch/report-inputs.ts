import { resolve } from "node:path";
import { type LeafSpec, listStaticSteps, type StepSpec } from "../../define/spec.js";
import type { PlannedTest } from "../../plan/flatten.js";
import type { Modules } from "../../plan/loader/modules.js";
import { listRequired } from "../../run/launch/programs/required.js";
import { listPrograms } from "../../run/launch/programs/written-programs.js";
import type { Settings } from "../../run/settings.js";
import { placesAbove } from "../../shared/paths.js";
import { listCandidates, listProgramFiles, listStepFiles, type WatchedFiles } from "./inputs.js";

/** Tells the watching process what this run depends on. The tests that it gives back report their computed steps as they run. */
export function reportInputs(
  tests: readonly PlannedTest[],
  modules: Modules,
  { programs }: Settings,
): readonly PlannedTest[] {
  const sent = new Set<string>();
  const isNew = (path: string): boolean => !sent.has(path) && Boolean(sent.add(path));
  const send = ({ paths, goldens }: WatchedFiles): void => {
    const news = { paths: paths.filter(isNew), goldens: goldens.filter(isNew) };
    if (news.paths.length + news.goldens.length > 0 && process.connected) process.send?.(news);
  };
  const reportStep = (step: StepSpec): StepSpec => {
    send(listStepFiles(step, programs));
    return step;
  };
  const sources = [...modules.sources];
  const started = [...new Set(tests.flatMap(listPrograms))].flatMap((program) =>
    listProgramFiles(program, programs),
  );
  const inputs = tests
    .flatMap(({ spec }) => listStaticSteps(spec))
    .map((step) => listStepFiles(step, programs));
  send({
    paths: [
      ...sources,
      ...sources.flatMap(listConfigFiles),
      ...started,
      ...[...new Set(tests.flatMap(listRequired))].flatMap(listCandidates),
      ...(tests.some(({ spec }) => spec.kind === "transcript") ? [resolve(".cramrc")] : []),
      ...tests.flatMap(({ spec }) => (spec.kind === "transcript" ? spec.file.path : [])),
      ...inputs.flatMap(({ paths }) => paths),
    ],
    goldens: inputs.flatMap(({ goldens }) => goldens),
  });
  return tests.map((test) => ({ ...test, spec: interceptSteps(test.spec, reportStep) }));
}

/** Tells the watching process which files `--update` wrote, so that they start no further run. */
export function reportWritten(written: readonly string[]): void {
  if (process.connected) process.send?.({ written });
}

/** Wherever a file could be that changes how this one's imports resolve. */
function listConfigFiles(file: string): string[] {
  return [...placesAbove(file, "tsconfig.json"), ...placesAbove(file, "package.json")];
}

function interceptSteps(spec: LeafSpec, reportStep: (step: StepSpec) => StepSpec): LeafSpec {
  if (spec.kind === "test" || spec.kind === "transcript") return spec;
  if (spec.kind === "property") {
    return { ...spec, explore: (holds, ...rest) => spec.explore((step) => holds(reportStep(step)), ...rest) };
  }
  return {
    ...spec,
    steps: spec.steps.map((step) =>
      typeof step === "function" ? async (...args) => reportStep(await step(...args)) : step,
    ),
  };
}
