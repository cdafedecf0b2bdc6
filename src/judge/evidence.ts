import type { Calls, ExpectationSpec, Inputs } from "../define/spec.js";
import type { Source } from "../shared/source.js";
import type { FileFault } from "./files/read-file.js";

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

export type TreeEntry = {
  /** All twelve bits. */
  readonly mode: number;
  /** In whole milliseconds. */
  readonly mtime: number;
  /** The first path in the tree that is the same inode, unless this is the first. */
  readonly linkOf?: string | undefined;
} & (
  | { readonly kind: "file"; readonly digest: string; readonly bytes?: Buffer }
  | { readonly kind: "symlink"; readonly target: string }
  | { readonly kind: "directory" | "fifo" | "other" }
);

/** The first and the last time that a run can have given to a file. */
export type Period = readonly [from: number, to: number];

/** Where a redirect sends a stream: to a device, or to a file in the home, with what the reference left there. */
export type Diverted = "device" | { readonly path: string; readonly theirs: Buffer | FileFault };

export interface Reference {
  /** The reference program, as written. */
  readonly name: string;
  readonly observed: Observed;
  readonly tree: Tree;
  /** The streams that reach neither argvet nor the tree. */
  readonly diverted?: Readonly<Record<"stdout" | "stderr", Diverted | undefined>> | undefined;
  /** Present where times are compared. The program's own is known only once it has ended. */
  readonly periods?: { readonly theirs: Period; readonly ours: () => Period } | undefined;
}

/** Stored output, and what `--update` would put in its place. */
export type Golden = (Update & { readonly kind: "golden file" }) | SnapshotUpdate | TranscriptUpdate;

interface Update {
  readonly path: string;
  /** What is stored now, if anything is. */
  readonly stored: Buffer | undefined;
  readonly bytes: Buffer;
  /** What the write would take from what is stored, to follow "would". */
  readonly loss?: string | undefined;
}

/** `path` is the test file, and the bytes are those that the snapshot stands for. */
export interface SnapshotUpdate extends Update {
  readonly kind: "snapshot";
  /** Where the call is written. */
  readonly source: Source;
  /** What the call was given. */
  readonly text: string | undefined;
}

export interface TranscriptUpdate extends Update {
  readonly kind: "transcript";
  /** The exit statuses that the transcript does not expect yet. */
  readonly newStatuses: readonly number[];
}

/** Under `--update`, a golden file or a snapshot passes, and says here what it should hold. */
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
  /** The process is the shell of `withShell`, which reports a crash of the program as an exit code. */
  readonly inScript?: boolean | undefined;
  /** The streams that went to a file or a device, so that nothing of them was seen. */
  readonly redirects?: Inputs["redirects"] | undefined;
  /** A service that its scenario stopped: death by SIGTERM and exit 143 count as exit 0 does. */
  readonly stoppedService?: boolean | undefined;
  /** A failure would count as a pass, so a golden file that cannot be used must be an error. */
  readonly expectsFailure?: boolean | undefined;
  /** No process started in the test's directory or was told of it, so what it holds says nothing of the program. */
  readonly dirUnreached?: boolean | undefined;
  readonly update?: GoldenSink | undefined;
}
