import type { Reporter } from "../run/events.js";

export type Verbosity = "quiet" | "normal" | "verbose";

export interface FormatOptions {
  /** `false` forbids colour. Otherwise the terminal and the environment decide. */
  readonly color?: boolean | undefined;
  readonly verbosity?: Verbosity | undefined;
}

/** Makes the reporter for one run. `sharers` names every reporter that writes to this output, itself included. */
export type Format = (
  output: Output,
  options: FormatOptions,
  sharers: readonly string[],
) => Reporter | Promise<Reporter>;

/** Lines that are drawn afresh under the text so far, for a window of this size. */
export type Live = (columns: number, rows: number) => string[];

/** Where a report goes. */
export interface Output {
  /** `stdout` where the environment's colour settings apply, `terminal` where colour is also the default. */
  readonly kind: "terminal" | "stdout" | "file";
  write(text: string): void;
  /** Shows live lines, which only a terminal can do. `undefined` takes them away. */
  show?(live: Live | undefined): void;
  /** Settles once everything is written, and rejects if something could not be. */
  close(): Promise<void>;
}
