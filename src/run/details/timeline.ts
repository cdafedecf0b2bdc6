import type { PlannedTest } from "../../plan/flatten.js";
import { now } from "../../shared/clock.js";
import type { WaitCause } from "../schedule/scheduler.js";
import type { TestDetails, Wait } from "./details.js";

/** While tests are still being queued, a lock can seem for a moment to be all that holds the run up. */
const SHORTEST_WAIT_MS = 1;

/** Which job ran each test and when, and what kept tests from starting. */
export class Timeline {
  readonly #began: number;
  readonly #busy: boolean[] = [];
  readonly #running = new Map<
    PlannedTest,
    { readonly job: number; readonly startMs: number; readyMs?: number }
  >();
  /** When each wait that still lasts began, by its reason. */
  readonly #waitingSince = new Map<string, number>();
  readonly #waits: Wait[] = [];

  constructor(began: number) {
    this.#began = began;
  }

  /** The scheduler only counts its jobs, so they are numbered here: a test takes the lowest that is free. */
  enter(test: PlannedTest): void {
    const free = this.#busy.indexOf(false);
    const at = free < 0 ? this.#busy.length : free;
    this.#busy[at] = true;
    this.#running.set(test, { job: at + 1, startMs: this.#elapsed() });
  }

  markReady(test: PlannedTest): void {
    const running = this.#running.get(test);
    if (running) running.readyMs = this.#elapsed();
  }

  leave(test: PlannedTest): TestDetails["turn"] {
    const running = this.#running.get(test);
    if (!running) return undefined;
    this.#running.delete(test);
    this.#busy[running.job - 1] = false;
    return { part: 0, ...running, endMs: this.#elapsed() };
  }

  /** Takes all that tests are waiting for from now on. */
  readonly noteWaits = (causes: readonly WaitCause[]): void => {
    const reasons = causes.map(describeCause);
    const endMs = this.#elapsed();
    for (const [reason, startMs] of this.#waitingSince) {
      if (reasons.includes(reason)) continue;
      this.#waitingSince.delete(reason);
      if (endMs - startMs >= SHORTEST_WAIT_MS) this.#waits.push({ reason, startMs, endMs });
    }
    for (const reason of reasons) if (!this.#waitingSince.has(reason)) this.#waitingSince.set(reason, endMs);
  };

  listWaits(): Wait[] {
    this.noteWaits([]);
    return this.#waits;
  }

  /** In tenths of a millisecond, as more digits would only lengthen the report. */
  #elapsed(): number {
    return Math.round((now() - this.#began) * 10) / 10;
  }
}

function describeCause(cause: WaitCause): string {
  if (cause === "jobs") return "a free job";
  if ("lock" in cause) return `the lock "${cause.lock}"`;
  return `the group "${cause.group.name}", which runs ${cause.group.jobs} at a time`;
}
