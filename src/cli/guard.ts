// Test files run in this process. Nothing that they do to it may decide the exit status.
import { writeSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { loadLibc } from "../engine/epoll/libc.js";
import { poolMayBeStuck } from "../engine/pool.js";
import { PlanError, type PlanProblem } from "../plan/problem.js";
import { toProblem } from "../plan/thrown.js";
import { complain, flush } from "./output.js";

/** What has gone wrong outside any test, so far. A command adds its own, and gives the list to its reporters. */
export const problems: PlanProblem[] = [];

const reported = new Set<PlanProblem>();
// `exit` ends in the undocumented `reallyExit`, which some libraries call themselves.
const { exit, reallyExit } = process as unknown as Record<"exit" | "reallyExit", (status: number) => never>;
let finalStatus: number | undefined;

export function guardProcess(): void {
  const seen = new Set<unknown>();
  const stray = (lead: string) => (error: unknown) => {
    if (seen.has(error) || isClosedOutput(error)) return;
    const problem = toProblem(error);
    addProblems([{ ...problem, message: lead + problem.message }]);
  };
  process.on("uncaughtException", stray("nothing caught this error: "));
  process.on("unhandledRejection", stray("nothing handled this rejection: "));
  const refuseExit = (code?: number | string | null): never => {
    const error = new PlanError(
      `process.exit(${code ?? ""}) would end the run early: throw an error, or use skip()`,
    );
    // Recorded here, as the caller may catch what is thrown.
    seen.add(error);
    addProblems([toProblem(error)]);
    throw error;
  };
  Object.assign(process, { exit: refuseExit, reallyExit: refuseExit });
  process.on("exit", () => {
    if (finalStatus !== undefined) return;
    finalStatus = 2;
    const why = problems.at(-1)?.message ?? "it waits for a promise that can never settle";
    writeSync(2, `argvet: the run stopped before its end: ${why}\n`);
    exitNow(2);
  });
}

/** Hooks and predicates run side by side, so one that moved the process would move the others, and the reports. */
export function pinDirectory(): void {
  const refuse = (): never => {
    throw new Error("process.chdir would move every test at once: use withCwd, or an absolute path");
  };
  // Node marks its own so in a worker, and on Windows cross-spawn would otherwise call it.
  process.chdir = Object.assign(refuse, { disabled: true });
}

/** Each once, so that a timer that keeps throwing cannot flood the report. */
export function addProblems(found: readonly PlanProblem[]): void {
  for (const one of found) {
    const isSame = ({ message, file, line }: PlanProblem): boolean =>
      message === one.message && file === one.file && line === one.line;
    if (!problems.some(isSame)) problems.push(one);
  }
}

/** Tells `finish` that the user has seen these. */
export function markReported(shown: readonly PlanProblem[]): void {
  for (const problem of shown) reported.add(problem);
}

/** Ends the process once all output is written. A problem that came too late for the reports still counts. */
export async function finish(status: number): Promise<never> {
  // Node reports a rejection only when the current turn of its loop is over.
  await setImmediate();
  const late = problems.filter((problem) => !reported.has(problem));
  complain(late);
  await flush();
  finalStatus = late.length > 0 ? Math.max(status, 2) : status;
  try {
    // A test file's own listeners may clean up, but must not have the last word.
    process.emit("exit", finalStatus);
  } catch (error) {
    writeSync(2, `argvet: an 'exit' listener threw: ${toProblem(error).message}\n`);
    finalStatus = Math.max(finalStatus, 2);
  }
  return exitNow(finalStatus);
}

export function exitNow(status: number): never {
  process.removeAllListeners("exit");
  if (poolMayBeStuck()) exitWithoutJoining(status);
  Object.assign(process, { reallyExit });
  return exit(status);
}

function exitWithoutJoining(status: number): void {
  try {
    loadLibc()._exit(status);
  } catch {
    // Without libc there is only Node's way out.
  }
}

/** The reader has gone, as `head` does. That is no fault of the tests. */
function isClosedOutput(error: unknown): boolean {
  const { code, syscall } = Object(error) as NodeJS.ErrnoException;
  return code === "EPIPE" && syscall === "write";
}
