import { UsageError } from "../../shared/errors.js";
import { planInvocation } from "../../tools/record/invocation.js";
import { pipedInput } from "../../tools/record/piped-input.js";
import { runOnce } from "../../tools/record/run-once.js";
import { printTestFile } from "../../tools/record/test-file.js";
import { parseFlags } from "../flags/parse.js";
import { size, wholeNumber } from "../flags/values.js";
import { listenForInterrupts } from "../interrupts.js";
import { print, warn } from "../output.js";

export async function recordCommand(args: readonly string[]): Promise<number> {
  // Once the command has begun, every word is its own, a later `--` too.
  const { flags, operands } = parseFlags(args[0]?.startsWith("-") ? args : ["--", ...args], {
    usage: "argvet record [flags] -- CMD [ARGS...]",
    summary: "Runs CMD once, with any piped stdin, and prints a test of its output, exit and files.",
    flags: {
      timeout: {
        value: "MS",
        parse: wholeNumber(1, "milliseconds, as a whole number"),
        help: "how long it may run (30000)",
      },
      "max-output": { value: "SIZE", parse: size, help: "the limit for each stream (64MiB)" },
    },
  });
  const [command, ...words] = operands;
  if (!command) throw new UsageError("record needs a command, as in: argvet record -- sort -r");
  const invocation = {
    ...planInvocation(command, words, warn),
    stdin: await pipedInput(warn),
    timeout: flags.timeout,
  };
  const { signal, killSignal, status } = listenForInterrupts();
  const run = await runOnce(invocation, { signal, killSignal, maxOutput: flags["max-output"] }, warn);
  if (!run) return status() ?? 1;
  print(printTestFile(invocation, run, warn));
  return 0;
}
