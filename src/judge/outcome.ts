import type { Outcome } from "../define/values/spec.js";
import type { Observed } from "./evidence.js";

/** The user's view of a run. Its bytes are copies, and are made, as its texts are, only when asked for. */
export function toOutcome(observed: Observed, dir: string): Outcome {
  let stdout: string | undefined;
  let stderr: string | undefined;
  let stdoutBytes: Uint8Array | undefined;
  let stderrBytes: Uint8Array | undefined;
  return Object.freeze({
    get stdout() {
      return (stdout ??= observed.stdout.toString());
    },
    get stderr() {
      return (stderr ??= observed.stderr.toString());
    },
    get stdoutBytes() {
      return (stdoutBytes ??= new Uint8Array(observed.stdout));
    },
    get stderrBytes() {
      return (stderrBytes ??= new Uint8Array(observed.stderr));
    },
    exitCode: observed.exitCode,
    signal: observed.signal,
    durationMs: observed.durationMs,
    dir,
  });
}
