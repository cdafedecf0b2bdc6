import type { PlannedTest } from "../../plan/flatten.js";
import type { Result } from "../result.js";
import { isBroken } from "../verdict/report.js";
import { clipOutput } from "../verdict/result.js";
import { ContractUses } from "./contract-uses.js";
import { describeProcess } from "./describe-process.js";
import type { Details, RetriedAttempt } from "./details.js";
import type { AttemptListener, FailedAttempt, StartedProcess } from "./listener.js";
import { Timeline } from "./timeline.js";

/** How much is kept of the attempts that a test retried. */
const RETRIED = { attempts: 5, bytesAtEachEnd: 2048 };

/** Gathers a run's details. It only listens, and has no say in what runs or in any verdict. */
export class DetailsRecorder implements AttemptListener {
  readonly timeline: Timeline;
  readonly #contracts = new ContractUses();
  readonly #notices: string[] = [];
  readonly #reported = new Map<PlannedTest, readonly StartedProcess[]>();
  readonly #retried = new Map<PlannedTest, RetriedAttempt[]>();
  readonly #startedAt = new Date().toISOString();

  constructor(tests: readonly PlannedTest[], began: number) {
    this.timeline = new Timeline(began);
    for (const test of tests) this.#contracts.declare(test);
  }

  noteNotice(message: string): void {
    this.#notices.push(message);
  }

  noteReady(test: PlannedTest): void {
    if (test.scopes.some(({ group }) => group.beforeAll)) this.timeline.markReady(test);
  }

  noteAttempt(test: PlannedTest, started: readonly StartedProcess[]): void {
    for (const { program, step } of started) this.#contracts.note(test, program, step);
  }

  noteRetried(test: PlannedTest, { checks, ending }: FailedAttempt): void {
    const earlier = this.#retried.get(test) ?? [];
    if (earlier.length === RETRIED.attempts) return;
    const clip = (output?: Buffer): string => (output ? clipOutput(output, RETRIED.bytesAtEachEnd) : "");
    const [stdout, stderr] = [clip(ending?.stdout), clip(ending?.stderr)];
    this.#retried.set(test, [...earlier, { checks: checks.filter(({ ok }) => !ok), stdout, stderr }]);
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
    const retried = this.#retried.get(test);
    this.#retried.delete(test);
    const processes = await Promise.all(
      started.map((process, at) =>
        describeProcess(process, test.spec.kind === "scenario" ? at + 1 : undefined, isBroken(result)),
      ),
    );
    const tags = [...new Set(test.spec.marks.tags)];
    const optional = { ...(turn && { turn }), ...(retried && { retried }), ...(uses && { uses }) };
    return { ...result, details: { tags, processes, ...optional } };
  }

  finish(durationMs: number): Details {
    const parts = [{ startedAt: this.#startedAt, durationMs, waits: this.timeline.listWaits() }];
    return { parts, contracts: this.#contracts.list(), notices: this.#notices };
  }
}
