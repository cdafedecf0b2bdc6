/**
 * Whether a file operation is under way on Node's thread pool. One of a user's, such as the reading of a FIFO that
 * a program left, may never end: what is queued behind four of those never starts, and Node's exit waits for each.
 */
export function poolMayBeStuck(): boolean {
  return process.getActiveResourcesInfo().some((kind) => kind.startsWith("FSReq"));
}
