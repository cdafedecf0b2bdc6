import type { Problem } from "../shared/errors.js";
import { describeThrown } from "../shared/thrown.js";
import type { Reporter, RunEvent } from "./events.js";

/** A run's reporters. One that breaks gets no more events, and becomes a problem that the others report. */
export class Reporters {
  readonly problems: Problem[] = [];
  readonly #reporters: Set<Reporter>;
  readonly #pending = new Set<Promise<unknown>>();
  #lastError: unknown;

  constructor(reporters: readonly Reporter[]) {
    this.#reporters = new Set(reporters);
  }

  emit(event: RunEvent): void {
    for (const reporter of this.#reporters) {
      try {
        const returned = reporter.onEvent(event);
        if (returned instanceof Promise) this.#await(returned, reporter, event);
      } catch (error) {
        this.#drop(reporter, event, error);
      }
    }
  }

  async settled(): Promise<void> {
    await Promise.all(this.#pending);
  }

  /** Nobody is left to report a failure here, so it is thrown. */
  async emitLast(event: RunEvent): Promise<void> {
    const known = this.problems.length;
    this.emit(event);
    await this.settled();
    if (this.problems.length > known) throw this.#lastError;
  }

  #await(returned: Promise<unknown>, reporter: Reporter, event: RunEvent): void {
    const pending = returned
      .catch((error: unknown) => this.#drop(reporter, event, error))
      .finally(() => this.#pending.delete(pending));
    this.#pending.add(pending);
  }

  #drop(reporter: Reporter, event: RunEvent, error: unknown): void {
    if (!this.#reporters.delete(reporter)) return;
    this.#lastError = error;
    this.problems.push({ message: `a reporter broke on the event ${event.type}: ${describeThrown(error)}` });
  }
}
