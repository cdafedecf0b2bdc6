import { placeText } from "../plan/problem.js";
import { visibleLines } from "../report/visible.js";
import type { Problem } from "../shared/errors.js";

type Write = (text: string, written?: () => void) => unknown;

let writes: { readonly stdout: Write; readonly stderr: Write } | undefined;

/** The streams' own `write`, taken before any test file can replace it. */
function getRealWrites(): NonNullable<typeof writes> {
  const { stdout, stderr } = process;
  return (writes ??= { stdout: stdout.write.bind(stdout), stderr: stderr.write.bind(stderr) });
}

/** Writes to the real standard output, even after `divertStdout`. */
export function print(text: string): void {
  getRealWrites().stdout(text);
}

/** From now on, what a test file prints goes to standard error, and so never into a report. */
export function divertStdout(): void {
  const { stderr } = getRealWrites();
  Object.assign(process.stdout, {
    write(...args: Parameters<Write>) {
      stderr(...args);
      // A writer that was told to wait would wait for a `drain` on the wrong stream.
      return true;
    },
    end: () => process.stdout,
  });
}

/** Prints problems on standard error, for when there is no report to carry them. */
export function complain(problems: readonly Problem[]): void {
  for (const problem of problems) {
    const text = `argvet: ${problem.file ? `${placeText(problem)}: ` : ""}${problem.message}`;
    getRealWrites().stderr(`${visibleLines(text).join("\n")}\n`);
  }
}

export function warn(...messages: readonly string[]): void {
  complain(messages.map((message) => ({ message })));
}

/** A pipe may take its output slowly, and exiting would drop the rest. */
export async function flush(): Promise<void> {
  for (const name of ["stdout", "stderr"] as const) {
    if (process[name].writableLength > 0)
      await new Promise<void>((resolve) => getRealWrites()[name]("", resolve));
  }
}
