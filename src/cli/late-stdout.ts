import { fstatSync, writeSync } from "node:fs";
import type { Output } from "../report/format.js";
import { BATCH_MS, StreamOutput } from "../report/output/stream.js";
import { startTimeout, stopTimeout } from "../shared/clock.js";
import { orUndefined } from "../shared/errors.js";
import { getRealWrite, isUnopened } from "./streams.js";

/** A pipe takes this much whole or not at all. */
const PIPE_BUF = 512;

/** Standard output where it is no terminal. A report that is short, and soon over, is written without a stream. */
export function openLateStdout(): Output | undefined {
  if (!isUnopened("stdout") || process.platform === "win32") return undefined;
  if (orUndefined(() => fstatSync(1).isCharacterDevice()) !== false) return undefined;
  let held = "";
  let timer: NodeJS.Timeout | undefined;
  let stream: StreamOutput | undefined;
  const handOver = (): StreamOutput => {
    stopTimeout(timer);
    stream ??= new StreamOutput(process.stdout, "stdout", getRealWrite("stdout"));
    stream.write(held);
    stream.flush();
    held = "";
    return stream;
  };
  return {
    kind: "stdout",
    write(text) {
      if (stream) return stream.write(text);
      held += text;
      timer ??= startTimeout(handOver, BATCH_MS);
    },
    async close() {
      stopTimeout(timer);
      const bytes = Buffer.from(held);
      // Where this fails, the stream tries again, and knows what to make of a failure.
      if (!stream && bytes.length <= PIPE_BUF)
        held = bytes.toString(
          "utf8",
          orUndefined(() => writeSync(1, bytes)),
        );
      if (stream || held !== "") await handOver().close();
    },
  };
}
