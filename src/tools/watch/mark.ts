/** This variable is set for each run that `--watch` starts. */
export const WATCHED = "ARGVET_WATCHED";

/** Whether this process is such a run. The mark goes, so that no program under test inherits it. */
export function takeWatchedMark(): boolean {
  const marked = process.env[WATCHED] !== undefined;
  delete process.env[WATCHED];
  return marked && process.send !== undefined;
}
