// What a run gathers beyond its verdicts, and only for a reporter that has `wantsDetails`. Times count from its start.
import type { Check } from "../../judge/check.js";

export interface Details {
  /** One for a run, and one for each report that was merged. */
  readonly parts: readonly RunPart[];
  readonly contracts: readonly ContractDetails[];
  readonly notices: readonly string[];
}

export interface RunPart {
  /** In a merged report: the shard, or the file. */
  readonly name?: string;
  /** When it began, in ISO 8601. */
  readonly startedAt: string;
  readonly durationMs: number;
  readonly waits: readonly Wait[];
}

/** A time in which some test could not start. */
export interface Wait {
  /** Words that follow "waited for", such as `the lock "db"`. */
  readonly reason: string;
  readonly startMs: number;
  readonly endMs: number;
}

export interface ContractDetails {
  /** Equal for equal contracts of one program, on any machine. */
  readonly id: string;
  readonly program: string;
  /** Its options and commands, named as `exhaustive` names them: `commit --message`. */
  readonly offers: readonly string[];
}

export interface TestDetails {
  readonly tags: readonly string[];
  /** When the test had a job, `beforeAll` hooks and retries included. `part` is an index into `parts`, and `job` counts from 1. */
  readonly turn?: {
    readonly part: number;
    readonly job: number;
    readonly startMs: number;
    /** Under a `beforeAll` hook: when the test stopped waiting for it. */
    readonly readyMs?: number;
    readonly endMs: number;
  };
  /** The processes of the attempt that counts. */
  readonly processes: readonly ProcessDetails[];
  /** The first few attempts that failed and were retried. */
  readonly retried?: readonly RetriedAttempt[];
  /** What its command lines used of each contract. */
  readonly uses?: readonly { readonly contract: string; readonly names: readonly string[] }[];
}

export interface RetriedAttempt {
  /** The checks that failed. */
  readonly checks: readonly Check[];
  /** A long output loses its middle. */
  readonly stdout: string;
  readonly stderr: string;
}

export interface ProcessDetails {
  /** In a scenario: the step's number, from 1. */
  readonly step?: number;
  /** The step's own name. */
  readonly name?: string;
  readonly service?: boolean;
  /** The command line, for a person to read. */
  readonly command: string;
  /** Its input, files, variables and the like, for a person to read. A long text loses its middle. */
  readonly inputs: readonly { readonly name: string; readonly text: string }[];
  readonly screen?: ScreenDetails;
}

export interface ScreenDetails {
  readonly columns: number;
  readonly rows: readonly (readonly Cells[])[];
}

/** Neighbouring cells of one look. */
export interface Cells {
  readonly text: string;
  /** How many columns they take. */
  readonly width: number;
  /** An index into xterm's 256 colours, or `#rrggbb`. */
  readonly color?: number | string;
  readonly background?: number | string;
  /** Of `bold`, `dim`, `italic`, `underline`, `strikethrough`, `inverse` and `invisible`. */
  readonly styles?: readonly string[];
}
