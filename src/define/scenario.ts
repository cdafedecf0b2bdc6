import { builderSpecOf } from "./chain.js";
import { NO_MARKS } from "./draft.js";
import { listOf, optionsOf, wrongType } from "./given.js";
import { cueOf } from "./matcher-spec.js";
import { mergeMarks } from "./methods/marks.js";
import { defining, definingAt, refuse } from "./mistake.js";
import { withoutHomeClash } from "./rules/home.js";
import { labelOf } from "./rules/names.js";
import { sizeOf } from "./rules/numbers.js";
import { filePathOf } from "./rules/test-paths.js";
import { sealed } from "./sealed.js";
import type { ScenarioSpec, StepContext, StepSpec } from "./spec.js";
import { lateStepOf, MARK_KEYS, marksOf, type ServiceSpec, stepOf } from "./steps.js";

export interface Scenario {
  readonly kind: "scenario";
  readonly name: string;
}

export interface Service {
  readonly kind: "service";
}

export function scenario(name: string, steps: readonly unknown[], options?: object): Scenario {
  return defining(scenario, (here) => {
    const source = here();
    const label = labelOf("a name", name);
    let marks = NO_MARKS;
    const specs = listOf("the steps", steps).map((value) => {
      if (typeof value === "function") {
        return (context: StepContext) =>
          definingAt(source, () => lateStepOf(value(context), source, "scenario"));
      }
      const step = stepOf(value, source);
      marks = mergeMarks(marks, step.marks);
      return step;
    });
    if (specs.length === 0) refuse("a scenario without steps cannot fail: add a step");
    marks = mergeMarks(marks, marksOf(optionsOf("the options of a scenario", options, MARK_KEYS), source));
    const spec: ScenarioSpec = { kind: "scenario", name: label, source, marks, steps: specs };
    return sealed({ kind: "scenario", name }, spec);
  });
}

export function service(builder: unknown, options: { ready: object }): Service {
  return defining(service, () => {
    const draft = builderSpecOf(builder)?.draft ?? wrongType("a service", "a builder", builder);
    const ready = readyOf(optionsOf("the options of a service", options, ["ready"]).ready);
    const spec: ServiceSpec = { kind: "service", draft: withoutHomeClash({ ...draft, ready }) };
    return sealed({ kind: "service" }, spec);
  });
}

function readyOf(value: unknown): StepSpec["ready"] {
  const ready = optionsOf("ready", value, ["output", "port", "file"]);
  if (Object.values(ready).filter((sign) => sign !== undefined).length !== 1) {
    refuse("a service is ready on one sign: give ready exactly one of output, port and file");
  }
  if (ready.output !== undefined) return { output: cueOf("ready.output", ready.output) };
  return ready.port === undefined
    ? { file: filePathOf(ready.file) }
    : { port: sizeOf("a port", ready.port, 0xffff) };
}
