// The clock by which files get their times. It lags behind the system's, and moves in steps of some milliseconds.
import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { toMillisecond } from "../../judge/files/describe.js";
import { now, sleep } from "../../shared/clock.js";
import type { Sandbox } from "./sandbox.js";

/** The coarsest file systems count in steps of two seconds. */
const LONGEST_STEP = 2100;

export function readFileClock({ base }: Sandbox): number {
  const stamp = join(base, "clock");
  writeFileSync(stamp, "x");
  return toMillisecond(statSync(stamp).mtimeMs);
}

/** Waits for a time that no file has been given yet, and gives it. */
export async function awaitFileClock(sandbox: Sandbox): Promise<number> {
  const [before, deadline] = [readFileClock(sandbox), now() + LONGEST_STEP];
  for (;;) {
    await sleep(1);
    const time = readFileClock(sandbox);
    if (time > before || now() > deadline) return time;
  }
}
