// By polling: change events are lost when a build replaces a directory, and never come from a network or a
// container's host.
import { setTimeout as sleep } from "node:timers/promises";
import { differences, type Snapshot } from "./snapshot.js";

const POLL_MS = 150;

/** How long a linker may take between removing a program and writing it anew. */
const MISSING_MS = 2000;

export type Look = () => Promise<Snapshot>;

/** Waits until something differs from `before` and has then stopped changing, and gives what differs. */
export async function nextChanges(before: Snapshot, look: Look): Promise<string[]> {
  let last = before;
  let stillSince = Date.now();
  for (let pause = POLL_MS; ;) {
    await sleep(pause);
    const lookedAt = Date.now();
    const now = await look();
    // A large tree is looked at less often, to keep to a tenth of one core.
    pause = Math.max(POLL_MS, 10 * (Date.now() - lookedAt));
    if (differences(last, now).length > 0) stillSince = lookedAt;
    last = now;
    const changed = differences(before, now);
    const patience = changed.some((path) => !now.has(path)) ? MISSING_MS : 1;
    if (changed.length > 0 && lookedAt - stillSince >= patience) return changed;
  }
}
