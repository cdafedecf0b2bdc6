import { UsageError } from "../../shared/usage-error.js";
import { asking } from "../../tools/contract/ask.js";
import { generate } from "../../tools/contract/generate.js";
import { type CommandLine, parseFlags } from "../flags/parse.js";
import { wholeNumber } from "../flags/values.js";

const USAGE = {
  usage: "argvet contract [flags] [--] PROGRAM [WORDS...]\n       argvet contract --verify [flags] [paths]",
  summary:
    "Prints a contract module made from a program's help. Put -- before a program that has\n" +
    "words of its own, as in: argvet contract -- python3 -m json.tool",
  flags: {
    commands: { help: "also run each command that the help lists, for its own help" },
    verify: { help: "compare the test files' contracts with their programs' help" },
    "help-args": {
      value: "WORDS",
      parse: (text: string) => text.split(" ").filter(Boolean),
      help: "what makes the program print its help (--help)",
    },
    timeout: {
      value: "MS",
      parse: wholeNumber(1, "milliseconds, as a whole number"),
      help: "for each run of the program (30000)",
    },
  },
} as const;

export async function contractCommand(args: readonly string[]): Promise<number> {
  const { flags, operands } = parseContractFlags(args);
  const { commands, "help-args": help, timeout: timeoutMs = 30_000 } = flags;
  if (flags.verify)
    return (await import("../../tools/contract/verify.js")).verify(operands, { help, commands, timeoutMs });
  if (!operands[0]) throw new UsageError("name the program, as in: argvet contract sort");
  return asking(timeoutMs, (ask) => generate(operands, help, commands, ask));
}

function parseContractFlags(args: readonly string[]): CommandLine<typeof USAGE.flags> {
  try {
    return parseFlags(args, USAGE);
  } catch (error) {
    if (!(error instanceof UsageError) || !error.message.startsWith("unknown flag")) throw error;
    throw new UsageError(`${error.message}\nIf it is the program's own, put -- before the program.`);
  }
}
