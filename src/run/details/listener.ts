import type {
  DataSpec,
  DialogueStepSpec,
  Inputs,
  ProgramSpec,
  StepSpec,
  WordSpec,
} from "../../define/spec.js";
import type { Child, Ending, Launch } from "../../engine/engine.js";
import type { Check } from "../../judge/check.js";
import type { PlannedTest } from "../../plan/flatten.js";
import type { Sandbox } from "../sandbox/sandbox.js";
import type { ProcessDetails } from "./details.js";

/** A process of a test's own, which a reference is not. */
export interface StartedProcess {
  readonly step: StepSpec;
  readonly program: ProgramSpec;
  readonly launch: Launch;
  readonly child: Child;
  readonly sandbox: Sandbox;
}

export interface FailedAttempt {
  readonly checks: readonly Check[];
  readonly ending?: Ending | undefined;
}

/** What a running test tells the recorder of details. */
export interface AttemptListener {
  /** Is told when the `beforeAll` hooks around a test are over. */
  noteReady(test: PlannedTest): void;
  /** Is told of every attempt: each retry, and each value of a property. */
  noteAttempt(test: PlannedTest, started: readonly StartedProcess[]): void;
  /** Is told of an attempt that failed, and that a retry follows. */
  noteRetried(test: PlannedTest, attempt: FailedAttempt): void;
  /** Is told which attempt the result reports. */
  noteReported(test: PlannedTest, started: readonly StartedProcess[] | undefined): void;
}

/** A `name` with no `text` stands alone. */
export type ShownInput = ProcessDetails["inputs"][number];

/** How the values in inputs are written for a report. The table of inputs is handed one, so a plain run loads none. */
export interface InputFormat {
  lines(name: string, lines: readonly string[]): ShownInput[];
  words(name: string, words: readonly WordSpec[], separator?: string): ShownInput[];
  data(name: string, data: DataSpec): ShownInput[];
  files(files: Inputs["files"]): ShownInput[];
  variables(env: Inputs["env"]): ShownInput[];
  stubs(stubs: Inputs["stubs"]): ShownInput[];
  dialogue(steps: readonly DialogueStepSpec[]): ShownInput[];
}
