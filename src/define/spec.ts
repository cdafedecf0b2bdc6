// What a definition is once it is frozen: plain data, with every path of the user's made absolute.
// Later layers read this and nothing else of `define`.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Source } from "../shared/source.js";

/** Something in the test's directory, or with `~/` in its home. */
export interface InDirSpec {
  readonly kind: "inDir";
  readonly path: string;
}

export type WordSpec = string | InDirSpec;

export type DataSpec = string | Uint8Array | { readonly kind: "fromFile"; readonly path: string };

export type FileSpec = { readonly content: DataSpec; readonly mode?: number } | { readonly symlink: string };

export interface ArgSpec {
  readonly word: WordSpec;
  /** The file in which the word is written, for the wrong-path error. */
  readonly file: string;
  readonly unchecked: boolean;
}

export type OptionKind = "flag" | "value" | "number" | "optional" | readonly string[];

export interface CommandSpec {
  /** A key lists an option's spellings: `"-m, --message"`. */
  readonly options?: { readonly [spellings: string]: OptionKind };
  readonly commands?: { readonly [name: string]: CommandSpec };
}

export interface ContractSpec extends CommandSpec {
  readonly exitCodes?: readonly number[];
  /** The words that make the program print its help, for `argvet contract --verify`. By default `--help`. */
  readonly help?: readonly string[];
}

export interface ProgramSpec {
  /** The first word as the user wrote it, which is what `--program NAME=PATH` looks for. */
  readonly written: string;
  /** A bare name to find on the caller's `PATH`, or an absolute path. */
  readonly command: WordSpec;
  /** The rest of a tuple. Words that began with `./` or `../` are absolute. */
  readonly words: readonly WordSpec[];
  /** `words` as the user wrote them, for `--program` too. */
  readonly writtenWords: readonly string[];
  readonly contract?: ContractSpec;
  readonly source: Source;
}

export type MatcherSpec =
  | { readonly kind: "exact"; readonly data: string | Uint8Array }
  | { readonly kind: "regexp"; readonly source: string; readonly flags: string }
  | { readonly kind: "predicate"; readonly accepts: (text: string) => unknown }
  | { readonly kind: "contains"; readonly text: string }
  | { readonly kind: "inOrder"; readonly texts: readonly string[] }
  | { readonly kind: "like"; readonly pattern: string }
  | { readonly kind: "lines"; readonly lines: readonly MatcherSpec[]; readonly anyOrder: boolean }
  | { readonly kind: "json"; readonly value: unknown }
  | { readonly kind: "schema"; readonly schema: StandardSchemaV1 }
  | { readonly kind: "closeTo"; readonly text: string; readonly absolute: number; readonly relative: number }
  | { readonly kind: "golden"; readonly path: string; readonly like: boolean }
  | { readonly kind: "not"; readonly matcher: MatcherSpec };

/**
 * What a run of the program came to.
 *
 * @example
 * ```ts
 * import { type Outcome, test } from "argvet";
 *
 * const silent = ({ stdout, stderr }: Outcome) => stdout + stderr === "";
 * test("says nothing").expectThat("it is silent", silent);
 * ```
 */
export interface Outcome {
  readonly stdout: string;
  readonly stderr: string;
  readonly stdoutBytes: Uint8Array;
  readonly stderrBytes: Uint8Array;
  /** `null` when a signal ended the program. */
  readonly exitCode: number | null;
  readonly signal: string | null;
  readonly durationMs: number;
  /** The test's directory. */
  readonly dir: string;
}

/**
 * The arguments of each call of a stub, in order.
 *
 * @example
 * ```ts
 * import { type Calls, test } from "argvet";
 *
 * const neverForces = (calls: Calls) => calls.every((args) => !args.includes("--force"));
 * test("pushes gently").withStub("git", {}).expectCalls("git", neverForces);
 * ```
 */
export type Calls = readonly (readonly string[])[];

export type ExpectationSpec =
  | { readonly on: "stdout" | "stderr" | "screen"; readonly matcher: MatcherSpec }
  | { readonly on: "exit"; readonly code: number | ((code: number) => unknown) }
  | { readonly on: "signal"; readonly signal: string }
  | { readonly on: "file"; readonly path: string; readonly matcher?: MatcherSpec }
  | { readonly on: "noFile"; readonly path: string }
  | {
      readonly on: "directory";
      readonly path: string;
      readonly files: { readonly [path: string]: MatcherSpec };
    }
  | { readonly on: "within"; readonly ms: number }
  | {
      readonly on: "calls";
      readonly command: string;
      readonly calls: number | Calls | ((calls: Calls) => unknown);
    }
  | { readonly on: "sameAs"; readonly program: ProgramSpec; readonly anyExit: boolean }
  | {
      readonly on: "that" | "noThrow";
      readonly label: string;
      readonly check: (outcome: Outcome) => unknown;
    };

export type DialogueStepSpec =
  | { readonly wait: string | RegExp }
  | { readonly send: DataSpec }
  | { readonly signal: string }
  | { readonly end: true };

export interface StubSpec {
  readonly stdout: DataSpec;
  readonly stderr: DataSpec;
  readonly exit: number;
}

/** One start of a program, and what must hold of it. */
export interface StepSpec {
  readonly name?: string;
  readonly source: Source;
  readonly program?: ProgramSpec;
  readonly args: readonly ArgSpec[];
  readonly stdin?: DataSpec;
  /** `undefined` unsets. */
  readonly env: { readonly [name: string]: WordSpec | undefined };
  readonly inheritEnv: boolean;
  readonly files: { readonly [path: string]: FileSpec };
  readonly fixtures: readonly string[];
  readonly cwd?: WordSpec;
  readonly timeout?: number;
  readonly stubs: { readonly [command: string]: StubSpec };
  readonly dialogue?: readonly DialogueStepSpec[];
  readonly terminal?: { readonly columns: number; readonly rows: number };
  readonly expectations: readonly ExpectationSpec[];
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
  readonly retries?: number;
  /** The reason. */
  readonly skip?: string;
  /** The reason. */
  readonly failing?: string;
  /** Where `only()` is written. */
  readonly only?: Source;
}

interface Named {
  readonly name: string;
  readonly source: Source;
}

export interface TestSpec extends Named {
  readonly kind: "test";
  readonly marks: Marks;
  readonly step: StepSpec;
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
  /** Those of its steps, together. */
  readonly marks: Marks;
  /** A function calls the user's, and throws the mistakes in what it returned. */
  readonly steps: readonly (StepSpec | ((context: StepContext, program: ProgramSpec) => StepSpec))[];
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
  /** A suite has one; a group inherits. */
  readonly program?: ProgramSpec;
  readonly members: readonly (LeafSpec | GroupSpec)[];
  readonly beforeAll?: () => unknown;
  readonly afterAll?: () => unknown;
  readonly beforeEach?: (test: HookContext) => unknown;
  readonly afterEach?: (test: HookContext) => unknown;
  readonly jobs?: number;
  readonly timeout?: number;
  readonly retries?: number;
  /** The reason. */
  readonly skip?: string;
}

export interface SuiteSpec extends GroupSpec {
  readonly program: ProgramSpec;
}

export type LeafSpec = TestSpec | ScenarioSpec | PropertySpec;
