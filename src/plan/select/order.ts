import { fullName, type PlannedTest } from "../flatten.js";
import { hash } from "./hash.js";
import type { History } from "./history.js";

/** Last time's failures go first, for quick feedback. The slowest follow, so that none is left to run alone. */
export function orderByHistory(tests: readonly PlannedTest[], history: History): number[] {
  return orderBy(tests, (test) => {
    const { failed, ms } = history.get(test);
    return -(failed ? 2 ** 32 + ms : ms);
  });
}

/** One seed puts any two tests in the same order, so a failure that depends on it survives a filter. */
export function shuffled(tests: readonly PlannedTest[], seed: number): number[] {
  return orderBy(tests, (test) => hash(`${seed} ${fullName(test)}`));
}

function orderBy(tests: readonly PlannedTest[], rank: (test: PlannedTest) => number): number[] {
  const ranks = tests.map(rank);
  return [...ranks.keys()].sort((a, b) => (ranks[a] ?? 0) - (ranks[b] ?? 0));
}
