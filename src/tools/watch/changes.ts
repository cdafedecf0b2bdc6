// Changes are found by polling: events are lost when a build replaces a directory, and never come from a
// network or a container's host.
import { setTimeout as sleep } from "node:timers/promises";
import { diffSnapshots, type Snapshot } from "./snapshot.js";

const POLL_MS = 150;

/** How long a linker may take between removing a program and writing it anew. */
const MISSING_MS = 2000;

export type Scan = () => Promise<Snapshot>;

/** Waits until something differs from `before` and has then stopped changing, and gives what differs. */
export async function waitForChanges(before: Snapshot, scan: Scan): Promise<string[]> {
  let last = before;
  let stillSince = Date.now();
  for (let pause = POLL_MS; ;) {
    await sleep(pause);
    const scannedAt = Date.now();
    const now = await scan();
    // A large tree is looked at less often, to keep to a tenth of one core.
    pause = Math.max(POLL_MS, 10 * (Date.now() - scannedAt));
    if (diffSnapshots(last, now).length > 0) stillSince = scannedAt;
    last = now;
    const changed = diffSnapshots(before, now);
    const quietMs = changed.some((path) => !now.has(path)) ? MISSING_MS : 1;
    if (changed.length > 0 && scannedAt - stillSince >= quietMs) return changed;
  }
}
