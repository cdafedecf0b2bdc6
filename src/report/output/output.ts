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
