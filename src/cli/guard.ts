// Test files run in this process. Nothing that they do to it may decide the exit status.
import { writeSync } from "node:fs";
import { loadLibc } from "../engine/epoll/libc.js";
import { poolMayBeStuck } from "../engine/pool.js";
import { PlanError } from "../plan/problem.js";
import { toProblem } from "../plan/thrown.js";
import { ProblemLog } from "../run/verdict/problems.js";
import { UNTRUSTED } from "../run/verdict/report.js";
import { nextTurn } from "../shared/clock.js";
import { errorMessage, type Problem } from "../shared/errors.js";
import { complain, flush } from "./output.js";

/** What has gone wrong outside any test, so far. A command adds its own, and gives the list to its reporters. */
export const problems: ProblemLog = new ProblemLog();

// `exit` ends in the undocumented `reallyExit`, which some libraries call themselves.
const { exit, reallyExit } = process as unknown as Record<"exit" | "reallyExit", (status: number) => never>;
let finishing = false;
let amendReports: ((late: readonly Problem[]) => Promise<void>) | undefined;

export function guardProcess(): void {
  const seen = new Set<unknown>();
  const stray = (lead: string) => (error: unknown) => {
    if (seen.has(error) || isClosedOutput(error)) return;
    const problem = toProblem(error);
    problems.add([{ ...problem, message: lead + problem.message }]);
  };
  process.on("uncaughtException", stray("nothing caught this error: "));
  process.on("unhandledRejection", stray("nothing handled this rejection: "));
  const refuseExit = (code?: number | string | null): never => {
    const error = new PlanError(
      `process.exit(${code ?? ""}) would end the run early: throw an error, or use skip()`,
    );
    // Recorded here, as the caller may catch what is thrown.
    seen.add(error);
    problems.add([toProblem(error)]);
    throw error;
  };
  Object.assign(process, { exit: refuseExit, reallyExit: refuseExit });
  process.on("exit", () => {
    if (finishing) return;
    finishing = true;
    const why = problems.all.at(-1)?.message ?? "it waits for a promise that can never settle";
    writeSync(2, `argvet: the run stopped before its end: ${why}\n`);
    exitNow(UNTRUSTED);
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

/** `amend` is given the problems that come after the reports are written. */
export function onLateProblems(amend: typeof amendReports): void {
  amendReports = amend;
}

/** Ends the process once all output is written. A problem that came too late for the reports still counts. */
export async function finish(status: number): Promise<never> {
  await nextTurn();
  const late = problems.takeLate();
  complain(late);
  await flush();
  finishing = true;
  try {
    // A test file's own listeners may clean up, but must not have the last word.
    process.emit("exit", problems.finalStatus(status));
  } catch (error) {
    problems.add([{ message: `an 'exit' listener threw: ${toProblem(error).message}` }]);
  }
  const last = problems.takeLate();
  for (const { message } of last) writeSync(2, `argvet: ${message}\n`);
  if (late.length + last.length > 0) {
    await amendReports?.([...late, ...last]).catch((error: unknown) =>
      writeSync(2, `argvet: ${errorMessage(error)}\n`),
    );
  }
  return exitNow(problems.finalStatus(status));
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
