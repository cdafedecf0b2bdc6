import type { Reporter } from "../run/events.js";
import type { Output } from "./output/output.js";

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
