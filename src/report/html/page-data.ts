// What the reporter hands to the page. All text is ready to show: what cannot be seen is named in marks, as `‹CR›`.

export type PageStatus = "passed" | "failed" | "errored" | "skipped" | "cancelled";

/** A status, or a way of passing that someone should look at. */
export type Label = PageStatus | "flaky" | "leaked" | "known-failure";

export interface PageData {
  readonly ok: boolean;
  readonly counts: string;
  readonly duration: string;
  /** When the run, or its first shard, began: in milliseconds since 1970. */
  readonly startedAt: number | undefined;
  readonly problems: readonly { readonly place: string; readonly message: string }[];
  readonly notices: readonly string[];
  /** The tests in declared order. Elsewhere a test is named by its index here. */
  readonly tests: readonly PageTest[];
  readonly timelines: readonly PageTimeline[];
  readonly contracts: readonly PageContract[];
}

export interface PageTest {
  readonly path: readonly string[];
  readonly status: PageStatus;
  readonly labels: readonly Label[];
  readonly tags: readonly string[];
  readonly place: string;
  readonly ms: number;
  /** The time in words, or "" for a test that never started. */
  readonly duration: string;
  /** How long it kept its job waiting for `beforeAll` hooks, where that is worth saying. */
  readonly hooks: { readonly ms: number; readonly duration: string } | undefined;
  /** In a merged report: the shard or the file that it came from. */
  readonly part: string | undefined;
  /** The first check that did not hold, or the reason for a skip, in one line. */
  readonly headline: string;
  readonly remarks: readonly string[];
  /** A test of one process has one step, with no title. */
  readonly steps: readonly PageStep[];
  /** The checks that belong to no step. */
  readonly checks: readonly PageCheck[];
  /** The attempts that failed before the one that counts. */
  readonly retried: readonly PageStep[];
  /** `line` is exact, for the clipboard. */
  readonly rerun: { readonly shown: string; readonly line: string } | undefined;
  readonly kept: string | undefined;
}

export interface PageStep {
  readonly title: string | undefined;
  readonly ok: boolean;
  readonly command: string | undefined;
  readonly inputs: readonly TitledText[];
  readonly checks: readonly PageCheck[];
  readonly screen: PageScreen | undefined;
  readonly outputs: readonly TitledText[];
}

export type TitledText = readonly [title: string, text: string];

export interface PageCheck {
  readonly ok: boolean;
  readonly headline: string;
  readonly detail: readonly (string | Diff)[];
}

/** A row that is a string stands for lines that are left out. */
export type Diff = readonly (DiffRow | string)[];

export interface DiffRow {
  readonly same: boolean;
  readonly expected: DiffLine | undefined;
  readonly received: DiffLine | undefined;
}

export interface DiffLine {
  readonly number: number | undefined;
  /** The pieces at odd indexes are those that the other side lacks. */
  readonly pieces: readonly string[];
}

export interface PageScreen {
  readonly columns: number;
  readonly rows: readonly (readonly PageCells[])[];
}

/** Neighbouring cells of one look. The colours are CSS values. */
export interface PageCells {
  readonly text: string;
  readonly width: number;
  readonly color: string | undefined;
  readonly background: string | undefined;
  readonly styles: readonly string[];
}

export interface PageTimeline {
  readonly name: string | undefined;
  readonly ms: number;
  /** Each job's tests, in the order in which they ran. */
  readonly jobs: readonly (readonly Bar[])[];
  readonly waits: readonly PageWait[];
}

export type Bar = readonly [startMs: number, endMs: number, test: number];

export interface PageWait {
  readonly reason: string;
  readonly duration: string;
  readonly spans: readonly (readonly [startMs: number, endMs: number])[];
}

export interface PageContract {
  readonly program: string;
  readonly uses: readonly { readonly name: string; readonly tests: readonly number[] }[];
}
