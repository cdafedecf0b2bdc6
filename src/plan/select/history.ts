import { fullName, type PlannedTest } from "../flatten.js";
import { type Entry, HistoryLog } from "./history-log.js";

/** A duration below this is noise, and such tests keep their declared order. */
const SLOW_MS = 25;

const FAST_PASS: Entry = { failed: false, ms: 0 };

/** How each test fared when it last ran. It is a cache: nothing here throws, and what is lost is unknown. */
export class History {
  readonly #logs = new Map<string, HistoryLog>();
  readonly #getFile: (test: PlannedTest) => string;

  constructor(getFile: (test: PlannedTest) => string) {
    this.#getFile = getFile;
  }

  get(test: PlannedTest): Entry {
    const { entries } = this.#getLog(test);
    return (entries.size > 0 && entries.get(fullName(test))) || FAST_PASS;
  }

  /** Whether a run of this test's file is on record. */
  knows(test: PlannedTest): boolean {
    return this.#getLog(test).exists;
  }

  /** `results` are those of `tests`, one for one. */
  record(tests: readonly PlannedTest[], results: readonly { status: string; durationMs: number }[]): void {
    const changes = new Map<HistoryLog, Map<string, Entry>>();
    for (const [index, test] of tests.entries()) {
      const { status = "cancelled", durationMs = 0 } = results[index] ?? {};
      if (status === "cancelled") continue;
      const failed = status === "failed" || status === "errored";
      const ms = durationMs < SLOW_MS ? 0 : Math.round(durationMs);
      const log = this.#getLog(test);
      const changed = changes.get(log) ?? new Map<string, Entry>();
      changes.set(log, changed);
      const last = this.get(test);
      if (last.failed !== failed || last.ms !== ms) changed.set(fullName(test), { failed, ms });
    }
    for (const [log, changed] of changes) log.add(changed);
  }

  #getLog(test: PlannedTest): HistoryLog {
    const file = this.#getFile(test);
    const log = this.#logs.get(file) ?? new HistoryLog(file);
    this.#logs.set(file, log);
    return log;
  }
}
