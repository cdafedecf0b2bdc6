import { isThenable } from "../../shared/time-limit.js";
import type { AnyBuilder } from "../builder/builder.js";
import type { Test } from "../builder/built.js";
import { apply, deriveFrom, getBuilderSpec, NO_MARKS } from "../builder/draft.js";
import { mergeMarks } from "../builder/marks.js";
import type { Checked, CheckedWhole, Or, Other } from "../checked.js";
import { catchMistakes, catchMistakesAt, refuse } from "../mistake.js";
import { NO_STEPS } from "../rules/complete.js";
import type { SoughtTextRule } from "../rules/matchers.js";
import type { StepRules, UseRule } from "../rules/members.js";
import { type LabelRule, parseLabel } from "../rules/names.js";
import { parseSize, type SizeRule } from "../rules/numbers.js";
import { parseMade, refuseType, type TypeRule } from "../rules/slips.js";
import { type FilePathRule, parseFilePath } from "../rules/test-paths.js";
import type { Marks, MemberSpec, StepContext, StepSpec } from "../spec.js";
import type { AnyStated, Holding, Item } from "../state.js";
import { parseWait } from "../values/matcher-spec.js";
import { parseList, parseOptions } from "../values/parse.js";
import { seal } from "../values/seal.js";
import type { ProgramSpec } from "../values/spec.js";
import {
  MARK_KEYS,
  parseComputedStep,
  parseMarks,
  parseStep,
  type ServiceSpec,
  type TestOptions,
} from "./steps.js";

/**
 * One test of several steps, as `scenario` gives it.
 *
 * @example
 * ```ts
 * import { scenario, type Scenario, test } from "argvet";
 *
 * export const starts: Scenario = scenario("starts a repository", [test().withArgs("init")]);
 * ```
 */
export interface Scenario<
  out Name extends string = string,
  out Steps = unknown,
  out Skip = unknown,
> extends Holding<Steps, Skip> {
  readonly kind: "scenario";
  readonly name: Name;
}

/**
 * A step that keeps running, as `service` gives it.
 *
 * @example
 * ```ts
 * import { service, type Service, test } from "argvet";
 *
 * const server: Service = service(test().withArgs("serve"), { ready: { output: "listening" } });
 * ```
 */
export interface Service<out Runs = unknown> extends Holding<Runs, false> {
  readonly kind: "service";
}

/**
 * A step of a scenario: a builder, a service, or a function that makes one when its turn comes. It may be async.
 *
 * @example
 * ```ts
 * import { scenario, type Step, test } from "argvet";
 *
 * const show: Step = ({ previous }) => test().withArgs("show", previous[0]?.stdout.trim() ?? "");
 * scenario("shows the head", [test().withArgs("rev-parse", "HEAD"), show]);
 * ```
 */
export type Step =
  | AnyBuilder
  | Test
  | Service
  | ((context: StepContext) => AnyBuilder | Test | Service | PromiseLike<AnyBuilder | Test | Service>);

/** As `Step`, by shape alone, so that a builder from another copy of argvet fits. */
type Stepping =
  | AnyStated
  | Service
  | ((context: StepContext) => AnyStated | Service | PromiseLike<AnyStated | Service>);

/**
 * One test whose steps run in order in one directory, up to the first failure. A step needs no name and no
 * expectation. The scenario takes on its steps' tags, locks and other marks.
 *
 * @example
 * ```ts
 * import { scenario, test } from "argvet";
 *
 * scenario("commits", [
 *   test().withArgs("init"),
 *   ({ dir }) => test().withArgs("rev-parse", "--show-toplevel").expectStdout(`${dir}\n`),
 * ]);
 * ```
 */
export function scenario<
  const Name extends string,
  const Steps extends readonly (Stepping | Other)[] | Other,
  const Retries extends number = number,
  const Skip extends string | false | undefined = undefined,
>(
  name: Checked<Name, LabelRule<"a name", Name>>,
  steps: CheckedWhole<
    Steps,
    [Steps] extends [readonly []] ? typeof NO_STEPS : TypeRule<"the steps", Steps, readonly unknown[]>,
    StepRules<Steps, Stepping>,
    never,
    readonly Stepping[]
  >,
  options?: TestOptions<Retries, Skip>,
): Scenario<Name, Item<Steps>, Skip> {
  return catchMistakes(scenario, (here) => {
    const source = here();
    const label = parseLabel("a name", name);
    let marks: Marks = NO_MARKS;
    let neverRuns = false;
    let maySkip = false;
    let failingFrom: number | undefined;
    const specs = parseList("the steps", steps).map((value, at) => {
      if (typeof value === "function") {
        return (context: StepContext, program: ProgramSpec) => {
          const toStep = (made: unknown): StepSpec =>
            catchMistakesAt(source, () => parseComputedStep(parseMade(made), source, "scenario", program));
          const made: unknown = value(context);
          return isThenable(made) ? Promise.resolve(made).then(toStep) : toStep(made);
        };
      }
      const step = parseStep(value, source);
      marks = mergeMarks(marks, step.marks);
      neverRuns ||= step.neverRuns;
      maySkip ||= step.maySkip;
      if (step.marks.failing !== undefined) failingFrom ??= at;
      return step;
    });
    if (specs.length === 0) refuse(NO_STEPS);
    const given = parseOptions("the options of a scenario", options, MARK_KEYS);
    const own = parseMarks(given, source);
    const spec: MemberSpec = {
      kind: "scenario",
      name: label,
      source,
      marks: mergeMarks(marks, own),
      neverRuns: neverRuns || own.skip !== undefined,
      maySkip: maySkip || Object.hasOwn(given, "skip") || Object.hasOwn(given, "failing"),
      failingFrom: own.failing === undefined ? failingFrom : undefined,
      steps: specs,
    };
    return seal({ kind: "scenario", name }, spec);
  });
}

/**
 * A step that keeps running while the later ones do. It gets SIGTERM when the scenario ends, and its
 * expectations are checked then.
 *
 * @example
 * ```ts
 * import { scenario, service, test } from "argvet";
 *
 * scenario("serves", [
 *   ({ port }) => service(test().withArgs("--port", `${port}`), { ready: { port } }),
 *   ({ port }) => test().withProgram("curl").withArgs(`http://127.0.0.1:${port}/`).expectStdout("ok"),
 * ]);
 * ```
 */
export function service<
  Runs extends Other = AnyBuilder,
  const Output extends string | RegExp = string,
  const Port extends number = number,
  const Path extends string = string,
>(
  builder: Checked<Runs, Or<TypeRule<"a service", Runs, AnyStated>, UseRule<Runs, "step">>>,
  options: {
    /** The sign that the next step may start: text on either stream, a loopback port that accepts, or a file. */
    readonly ready:
      | { readonly output: Checked<Output, SoughtTextRule<"ready.output", Output>> }
      | { readonly port: Checked<Port, SizeRule<"a port", Port>> }
      | { readonly file: Checked<Path, FilePathRule<Path>> };
  },
): Service<Runs> {
  return catchMistakes(service, () => {
    const draft = deriveFrom(getBuilderSpec(builder) ?? refuseType("a service", builder)).draft;
    const ready = parseReady(parseOptions("the options of a service", options, ["ready"]).ready);
    const spec: ServiceSpec = { kind: "service", draft: apply(draft, () => ({ ...draft, ready })) };
    return seal({ kind: "service" }, spec);
  });
}

function parseReady(value: unknown): StepSpec["ready"] {
  const ready = parseOptions("ready", value, ["output", "port", "file"]);
  if (Object.values(ready).filter((sign) => sign !== undefined).length !== 1) {
    refuse("a service is ready on one sign: give ready exactly one of output, port and file");
  }
  if (ready.output !== undefined) return { output: parseWait("ready.output", ready.output) };
  return ready.port === undefined
    ? { file: parseFilePath(ready.file) }
    : { port: parseSize("a port", ready.port, 0xffff) };
}
