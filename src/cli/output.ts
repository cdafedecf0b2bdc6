import { placeText } from "../plan/problem.js";
import { visibleLines } from "../report/visible.js";
import type { Problem } from "../shared/errors.js";
import { getRealWrite, isUnopened } from "./streams.js";

/** Writes to the real standard output, even after `divertStdout`. */
export function print(text: string): void {
  getRealWrite("stdout")(text);
}

/** Prints problems on standard error, for when there is no report to carry them. */
export function complain(problems: readonly Problem[]): void {
  for (const problem of problems) {
    const text = `argvet: ${problem.file ? `${placeText(problem)}: ` : ""}${problem.message}`;
    getRealWrite("stderr")(`${visibleLines(text).join("\n")}\n`);
  }
}

export function warn(...messages: readonly string[]): void {
  complain(messages.map((message) => ({ message })));
}

/** A pipe may take its output slowly, and exiting would drop the rest. */
export async function flush(): Promise<void> {
  for (const name of ["stdout", "stderr"] as const) {
    if (!isUnopened(name) && process[name].writableLength > 0)
      await new Promise<void>((resolve) => getRealWrite(name)("", () => resolve()));
  }
}
