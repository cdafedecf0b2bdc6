import type { Calls, ExpectationSpec } from "../define/spec.js";

/** How a process ended, as far as the judge cares. */
export interface Observed {
  readonly exitCode: number | null;
  readonly signal: string | null;
  readonly stdout: Buffer;
  readonly stderr: Buffer;
  readonly durationMs: number;
  readonly timedOut: boolean;
  readonly overflowed: "stdout" | "stderr" | null;
}

/** Everything under a directory, by relative path with `/`. A file's digest stands for its bytes. */
export type Tree = ReadonlyMap<string, TreeEntry>;

export type TreeEntry =
  | { readonly kind: "file"; readonly digest: string; readonly bytes?: Buffer; readonly executable: boolean }
  | { readonly kind: "symlink"; readonly target: string }
  | { readonly kind: "directory" | "other" };

export interface Reference {
  /** The reference program, as written. */
  readonly name: string;
  readonly observed: Observed;
  readonly tree: Tree;
}

export interface Golden {
  readonly path: string;
  readonly bytes: Buffer;
  /** What the write would take from the stored file, to follow "would". */
  readonly loss?: string | undefined;
}

/** Under `--update`, a golden matcher passes and says here what its file should hold. */
export type GoldenSink = (golden: Golden) => void;

export interface Evidence {
  readonly observed: Observed;
  readonly dir: string;
  readonly home: string;
  /** The process's limit, and that of each async predicate. */
  readonly timeoutMs: number;
  readonly maxOutput: number;
  /** The terminal's rendered screen: rows without trailing blanks, each ended by `\n`, no trailing empty rows. */
  readonly screen?: string | undefined;
  /** A stub's recorded calls. */
  readonly calls: (command: string) => Calls;
  readonly references?: ReadonlyMap<ExpectationSpec, Reference> | undefined;
  /** A service that its scenario stopped: death by SIGTERM and exit 143 count as exit 0 does. */
  readonly stoppedService?: boolean | undefined;
  /** A failure would count as a pass, so a golden file that cannot be used must be an error. */
  readonly expectsFailure?: boolean | undefined;
  /** No process started in the test's directory or was told of it, so what it holds says nothing of the program. */
  readonly dirUnreached?: boolean | undefined;
  readonly update?: GoldenSink | undefined;
}
