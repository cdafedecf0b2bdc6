import type { Writable } from "node:stream";
import { startTimeout, stopTimeout } from "../../shared/clock.js";
import { UsageError } from "../../shared/errors.js";
import type { Output } from "../format.js";

export const BATCH_MS = 50;
const BATCH_LENGTH = 64 * 1024;

type Write = (text: string, done: (error?: Error | null) => void) => unknown;

/** Writes in batches: a system call for each line would be a large part of a quick test's cost. */
export class StreamOutput implements Output {
  readonly kind: Output["kind"];
  readonly #name: string;
  readonly #stream: Writable;
  readonly #write: Write;
  #batch = "";
  #timer: NodeJS.Timeout | undefined;
  #written: Promise<void> = Promise.resolve();
  #error: NodeJS.ErrnoException | undefined;

  /** `write` is bound now, as the command goes on to redirect what test files print. */
  constructor(stream: Writable, name: string, write: Write = stream.write.bind(stream)) {
    this.kind = stream === process.stdout ? "stdout" : "file";
    this.#name = name;
    this.#stream = stream;
    this.#write = write;
    if (!stream.listeners("error").includes(ignoreError)) stream.on("error", ignoreError);
  }

  write(text: string): void {
    this.#batch += text;
    if (this.#batch.length >= BATCH_LENGTH) this.flush();
    else this.#timer ??= startTimeout(() => this.flush(), BATCH_MS);
  }

  flush(): void {
    const batch = this.#batch;
    stopTimeout(this.#timer);
    this.#timer = undefined;
    this.#batch = "";
    if (batch === "" || this.#error) return;
    this.#written = new Promise((resolve) => {
      this.#write(batch, (error) => {
        this.#error ??= error ?? undefined;
        resolve();
      });
    });
  }

  async close(): Promise<void> {
    this.flush();
    await this.#written;
    if (this.#stream !== process.stdout && this.#stream !== process.stderr) this.#stream.destroy();
    // A reader that has seen enough, such as `head`, is no fault of the run's.
    if (!this.#error || this.#error.code === "EPIPE" || this.#error.code === "ECONNRESET") return;
    throw new UsageError(`cannot write the report to ${this.#name}: ${this.#error.message}`);
  }
}

/** A failed write reaches its callback, but also ends the process unless the stream has a listener. */
function ignoreError(): void {}
