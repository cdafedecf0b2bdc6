import type { PlannedTest } from "../../plan/flatten.js";
import type { Result } from "../result.js";
import { isBroken } from "../verdict/report.js";
import { ContractUses } from "./contract-uses.js";
import { describeProcess } from "./describe-process.js";
import type { Details } from "./details.js";
import type { AttemptListener, StartedProcess } from "./listener.js";
import { Timeline } from "./timeline.js";

/** Gathers a run's details. It only listens, and has no say in what runs or in any verdict. */
export class DetailsRecorder implements AttemptListener {
  readonly timeline: Timeline;
  readonly #contracts = new ContractUses();
  readonly #notices: string[] = [];
  readonly #reported = new Map<PlannedTest, readonly StartedProcess[]>();

  constructor(tests: readonly PlannedTest[], began: number) {
    this.timeline = new Timeline(began);
    for (const test of tests) this.#contracts.declare(test);
  }

  noteNotice(message: string): void {
    this.#notices.push(message);
  }

  noteAttempt(test: PlannedTest, started: readonly StartedProcess[]): void {
    for (const { program, step } of started) this.#contracts.note(test, program, step);
  }

  noteReported(test: PlannedTest, started: readonly StartedProcess[] = []): void {
    this.#reported.set(test, started);
  }

  /** Gives the result of a test that has stopped, with its details. */
  async addTo(result: Result, test: PlannedTest): Promise<Result> {
    const turn = this.timeline.leave(test);
    const uses = this.#contracts.take(test);
    const started = this.#reported.get(test) ?? [];
    this.#reported.delete(test);
    const processes = await Promise.all(
      started.map((process, at) =>
        describeProcess(process, test.spec.kind === "scenario" ? at + 1 : undefined, isBroken(result)),
      ),
    );
    const tags = [...new Set(test.spec.marks.tags)];
    return { ...result, details: { tags, processes, ...(turn && { turn }), ...(uses && { uses }) } };
  }

  finish(durationMs: number): Details {
    const parts = [{ durationMs, waits: this.timeline.listWaits() }];
    return { parts, contracts: this.#contracts.list(), notices: this.#notices };
  }
}
