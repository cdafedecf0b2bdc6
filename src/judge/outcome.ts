import type { Outcome } from "../define/spec.js";
import type { Observed } from "./evidence.js";

/** The user's view of a run. Its bytes are copies, and are made, as its texts are, only when asked for. */
export function toOutcome(observed: Observed, dir: string): Outcome {
  const made: { -readonly [Part in keyof Outcome]?: Outcome[Part] } = {};
  const { exitCode, signal, durationMs } = observed;
  return Object.freeze({
    get stdout() {
      return (made.stdout ??= observed.stdout.toString());
    },
    get stderr() {
      return (made.stderr ??= observed.stderr.toString());
    },
    get stdoutBytes() {
      return (made.stdoutBytes ??= new Uint8Array(observed.stdout));
    },
    get stderrBytes() {
      return (made.stderrBytes ??= new Uint8Array(observed.stderr));
    },
    exitCode,
    signal,
    durationMs,
    dir,
  });
}
