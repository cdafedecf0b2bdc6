const MANY_TESTS = 200;

let beforeTuning: (() => void) | undefined;

/** V8 accepts a code cache only under the flags that it was made with, so one must be saved before they change. */
export function onTuning(listener: () => void): void {
  beforeTuning = listener;
}

/**
 * V8's helper threads take their time from the programs under test. The runner's code between two programs is short
 * and runs on cold caches, so optimising it costs more than it saves; a loop that is really hot still gets there.
 */
export function tuneForMany(tests: number): void {
  if (tests < MANY_TESTS) return;
  beforeTuning?.();
  // An unknown flag would print a complaint, so each is set only on versions of V8 that are known to have it.
  const { setFlagsFromString } = process.getBuiltinModule("node:v8");
  if (Number.parseInt(process.versions.v8) <= 13) {
    setFlagsFromString("--no-parallel-scavenge");
    // On a large machine V8 lets the heap grow fourfold between collections, and the portable engine forks all of it.
    setFlagsFromString("--heap-growing-percent=25");
  }
  if (process.versions.v8.startsWith("11.3.")) setFlagsFromString("--interrupt-budget=8000000");
}
