import type { Inputs, Outcome } from "../define/spec.js";
import type { Observed } from "./evidence.js";

/** The user's view of a run. Its bytes are copies, and are made, as its texts are, only when asked for. */
export function toOutcome(observed: Observed, dir: string, redirects: Inputs["redirects"]): Outcome {
  const made: { -readonly [Part in keyof Outcome]?: Outcome[Part] } = {};
  const { exitCode, signal, durationMs } = observed;
  // An empty text would pass any check that something is not said.
  const read = (stream: "stdout" | "stderr"): Buffer => {
    if (!redirects?.[stream]) return observed[stream];
    throw new Error(`${stream} is redirected, so none of it arrives: read its file instead`);
  };
  return Object.freeze({
    get stdout() {
      return (made.stdout ??= read("stdout").toString());
    },
    get stderr() {
      return (made.stderr ??= read("stderr").toString());
    },
    get stdoutBytes() {
      return (made.stdoutBytes ??= new Uint8Array(read("stdout")));
    },
    get stderrBytes() {
      return (made.stderrBytes ??= new Uint8Array(read("stderr")));
    },
    exitCode,
    signal,
    durationMs,
    dir,
  });
}
