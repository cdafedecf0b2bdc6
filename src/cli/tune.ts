const MANY_TESTS = 200;

let keepsFlags = false;

/** V8 accepts a code cache only under the flags that it was made with, so the run that makes one changes none. */
export function keepV8Flags(): void {
  keepsFlags = true;
}

/**
 * V8's helper threads take their time from the programs under test. The runner's code between two programs is short
 * and runs on cold caches, so optimising it costs more than it saves; a loop that is really hot still gets there.
 */
export function tuneForMany(tests: number): void {
  if (tests < MANY_TESTS || keepsFlags) return;
  // An unknown flag would print a complaint, so each is set only on versions of V8 that are known to have it.
  const { setFlagsFromString } = process.getBuiltinModule("node:v8");
  if (Number.parseInt(process.versions.v8) <= 13) setFlagsFromString("--no-parallel-scavenge");
  if (process.versions.v8.startsWith("11.3.")) setFlagsFromString("--interrupt-budget=8000000");
}
