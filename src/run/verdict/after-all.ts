import type { Check } from "../../judge/check.js";
import type { PlannedTest, Scope } from "../../plan/flatten.js";
import type { Result } from "../result.js";

export type PlacedResult = readonly [index: number, result: Result];

/** Holds results back until the `afterAll` hooks around them have run, as one that breaks errors its tests. */
export class PendingResults {
  readonly #scopes = new Map<Scope, { left: number; readonly held: PlacedResult[] }>();
  readonly #runAfterAll: (scope: Scope) => Promise<Check | undefined>;

  constructor(tests: readonly PlannedTest[], runAfterAll: (scope: Scope) => Promise<Check | undefined>) {
    this.#runAfterAll = runAfterAll;
    for (const { scopes } of tests) {
      for (const scope of scopes) {
        if (scope.group.afterAll)
          this.#scopes.set(scope, { left: (this.#scopes.get(scope)?.left ?? 0) + 1, held: [] });
      }
    }
  }

  /** Gives the results that are final now that this test has stopped. */
  async add(test: PlannedTest, placed: PlacedResult): Promise<readonly PlacedResult[]> {
    let ready = [placed];
    for (const scope of this.#scopes.size > 0 ? test.scopes.toReversed() : []) {
      const entry = this.#scopes.get(scope);
      if (!entry) continue;
      for (const one of ready) entry.held.push(one);
      entry.left -= ready.length;
      if (entry.left > 0) return [];
      const broken = await this.#runAfterAll(scope);
      ready = entry.held.map(([index, result]) =>
        !broken || result.status === "skipped" ? [index, result] : [index, addError(result, broken)],
      );
    }
    return ready;
  }
}

/** The result of a test that turns out to be errored after it has run. */
export function addError(result: Result, error: Check): Result {
  return {
    ...result,
    status: "errored",
    flaky: false,
    knownFailure: false,
    checks: [...result.checks, error],
  };
}
