// What a definition is once it is frozen: plain data, with every path of the user's made absolute.
import type { Source } from "../shared/source.js";
import type { ExpectationSpec } from "./builder/expectations.js";
import type { Inputs } from "./builder/inputs.js";
import type { Outcome, ProgramSpec } from "./values/spec.js";

/** One builder's identity, which the tests and steps made of it carry, so that a builder left out can be told. */
export class Usage {
  #derived = false;

  /** Whether another builder or a service was made from it, so that it may be only a preset. */
  get derived(): boolean {
    return this.#derived;
  }

  markDerived(): void {
    this.#derived = true;
  }
}

/** One start of a program, and what must hold of it. */
export interface StepSpec extends Inputs {
  readonly name?: string;
  readonly source: Source;
  readonly expectations: readonly ExpectationSpec[];
  readonly usage?: Usage | undefined;
  /** The warnings that are not given for it. */
  readonly allowed?: readonly string[] | undefined;
  /** Makes the step a service. */
  readonly ready?:
    | { readonly output: string | RegExp }
    | { readonly port: number }
    | { readonly file: string };
}

/** What decides whether, when and how often a test runs. */
export interface Marks {
  readonly locks: readonly string[];
  readonly tags: readonly string[];
  /** The programs that must be on the caller's `PATH`. */
  readonly requires?: readonly string[];
  readonly retries?: number;
  /** Why it is skipped. */
  readonly skip?: string;
  /** The known bug that makes it fail. */
  readonly failing?: string;
  /** Where `only()` is written. */
  readonly only?: Source;
}

interface Named {
  readonly name: string;
  readonly source: Source;
  /** It has a condition under which it is skipped or marked `failing`, whether or not that holds here. */
  readonly maySkip?: boolean;
}

export interface TestSpec extends Named {
  readonly kind: "test";
  readonly marks: Marks;
  readonly step: StepSpec;
  readonly usage?: Usage | undefined;
}

/**
 * What a scenario gives to a step that is a function.
 *
 * @example
 * ```ts
 * import { scenario, type StepContext, test } from "argvet";
 *
 * const show = ({ previous }: StepContext) => test().withArgs("show", previous[0]?.stdout.trim() ?? "");
 * scenario("shows the head", [test().withArgs("rev-parse", "HEAD"), show]);
 * ```
 */
export interface StepContext {
  /** The scenario's directory. */
  readonly dir: string;
  /** A free loopback port, the same for every step. */
  readonly port: number;
  /** The outcomes of the earlier steps, in order. A running service's holds its output so far. */
  readonly previous: readonly Outcome[];
}

export interface ScenarioSpec extends Named {
  readonly kind: "scenario";
  /** The marks of all its steps, and its own. */
  readonly marks: Marks;
  /** The index of the first step that is marked `failing`, unless the scenario itself is. */
  readonly failingFrom?: number | undefined;
  /** A function calls the user's, and throws the mistakes in what it returned. */
  readonly steps: readonly (
    | StepSpec
    | ((context: StepContext, program: ProgramSpec) => StepSpec | Promise<StepSpec>)
  )[];
}

export interface Counterexample {
  /** The shrunk value, as fast-check prints it. */
  readonly value: string;
  readonly seed: number;
  readonly shrinks: number;
}

export interface PropertySpec extends Named {
  readonly kind: "property";
  readonly marks: Marks;
  /**
   * Calls `holds` for each value and then for each shrink, one at a time: the last call that gave `false` is
   * the counterexample's. Rejects at once, without shrinking, if `holds` or the user's function throws.
   * The property's own seed wins over `seed`.
   */
  readonly explore: (
    holds: (step: StepSpec) => Promise<boolean>,
    program: ProgramSpec,
    seed: number | undefined,
  ) => Promise<{ readonly runs: number; readonly counterexample?: Counterexample }>;
}

export interface TranscriptSpec extends Named {
  readonly kind: "transcript";
  readonly marks: Marks;
  readonly file: { readonly path: string; readonly format: "cram" | "markdown" };
  /** What its commands call the suite's program. */
  readonly as?: string | undefined;
  readonly shell?: string | undefined;
  readonly indent?: number | undefined;
  readonly timeout?: number | undefined;
  /** Present where `argvet transcript` named the file. These programs then go on `PATH`, in place of a suite's. */
  readonly standalone?: { readonly programs: readonly ProgramSpec[] };
}

/**
 * What `beforeEach` and `afterEach` are told of a test: its own name, and its directory.
 *
 * @example
 * ```ts
 * import { type HookContext, suite } from "argvet";
 *
 * const visited: string[] = [];
 * suite("ls", "ls", [], { afterEach: ({ dir }: HookContext) => visited.push(dir) });
 * ```
 */
export interface HookContext {
  readonly name: string;
  readonly dir: string;
}

export interface GroupSpec extends Named {
  readonly kind: "group";
  /** A suite has a program, and a group inherits it. */
  readonly program?: ProgramSpec;
  readonly members: readonly (LeafSpec | GroupSpec)[];
  readonly beforeAll?: () => unknown;
  readonly afterAll?: () => unknown;
  readonly beforeEach?: (test: HookContext) => unknown;
  readonly afterEach?: (test: HookContext) => unknown;
  readonly requires?: readonly string[];
  readonly jobs?: number;
  readonly timeout?: number;
  readonly retries?: number;
  /** Why it is skipped. */
  readonly skip?: string;
}

export interface SuiteSpec extends GroupSpec {
  readonly program: ProgramSpec;
}

export type LeafSpec = TestSpec | ScenarioSpec | PropertySpec | TranscriptSpec;

/** `neverRuns` marks a test that is skipped on every machine. */
export type MemberSpec = (LeafSpec & { readonly neverRuns?: boolean }) | GroupSpec;

/** The steps that are known before the test runs. */
export function listStaticSteps(member: MemberSpec): readonly StepSpec[] {
  if (member.kind === "test") return [member.step];
  return member.kind === "scenario" ? member.steps.filter((step) => typeof step !== "function") : [];
}

// Later layers read a definition through this file alone.
export type { ExpectationOn, ExpectationSpec } from "./builder/expectations.js";
export type { Inputs } from "./builder/inputs.js";
export type { MatcherSpec } from "./values/matcher-spec.js";
export type * from "./values/spec.js";
