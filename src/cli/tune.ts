const MANY_TESTS = 200;
const VERY_MANY_TESTS = 15_000;

/** The flags below are known for this V8, which is Node 20's. Later ones optimise far less eagerly. */
const IS_EAGER = process.versions.v8.startsWith("11.3.");
const LATE_OPTIMISING = "--interrupt-budget=8000000";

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
    setFlagsFromString("--heap-growing-percent=15");
    if (tests >= VERY_MANY_TESTS) collectGarbage();
  }
  if (IS_EAGER) setFlagsFromString(LATE_OPTIMISING);
}

/** Loading leaves about as much garbage as tests, and a run that began on top of it would never give the room back. */
function collectGarbage(): void {
  const { setFlagsFromString } = process.getBuiltinModule("node:v8");
  setFlagsFromString("--expose-gc --compact-on-every-full-gc");
  process.getBuiltinModule("node:vm").runInNewContext("gc()");
  setFlagsFromString("--no-expose-gc --no-compact-on-every-full-gc");
}

/** Does work that is mostly short, while a compiler needs the other cores. The defaults come back, for the code cache. */
export async function optimiseLate<Result>(work: () => Promise<Result>): Promise<Result> {
  if (!IS_EAGER) return work();
  const { setFlagsFromString } = process.getBuiltinModule("node:v8");
  setFlagsFromString(`${LATE_OPTIMISING} --wasm-tiering-budget=100000000`);
  try {
    return await work();
  } finally {
    setFlagsFromString("--interrupt-budget=67584 --wasm-tiering-budget=1800000");
  }
}
