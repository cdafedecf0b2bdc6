import { findTestFiles } from "../../plan/find.js";
import { loadSuites } from "../../plan/load.js";
import { UsageError } from "../../shared/errors.js";
import { generateContract } from "../../tools/contract/generate.js";
import { type RunProgram, withProgramRunner } from "../../tools/contract/run-program.js";
import { findContracts, verifyContracts } from "../../tools/contract/verify.js";
import { type CommandLine, parseFlags } from "../flags/parse.js";
import { wholeNumber } from "../flags/values.js";
import { problems } from "../guard.js";
import { listenForInterrupts } from "../interrupts.js";
import { print, warn } from "../output.js";
import { divertStdout } from "../streams.js";

const USAGE = {
  usage:
    "argvet contract [flags] [--] PROGRAM [WORDS...]\n       argvet contract --verify [flags] [PATHS...]",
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
  const withRunner = (body: (run: RunProgram) => Promise<number>): Promise<number> =>
    withProgramRunner({ timeoutMs, warn, interrupts: listenForInterrupts() }, body);
  if (flags.verify) {
    const files = await findTestFiles(operands);
    divertStdout();
    const loaded = await loadSuites(files);
    problems.add(loaded.problems);
    if (problems.all.length > 0) return 2;
    const programs = findContracts(loaded.suites);
    return withRunner((run) => verifyContracts(programs, { help, commands, print }, run));
  }
  if (!operands[0]) throw new UsageError("name the program, as in: argvet contract sort");
  return withRunner(async (run) => {
    const { text, notices } = await generateContract(operands, help, commands, run);
    print(text);
    warn(...notices);
    return 0;
  });
}

function parseContractFlags(args: readonly string[]): CommandLine<typeof USAGE.flags> {
  try {
    return parseFlags(args, USAGE);
  } catch (error) {
    if (!(error instanceof UsageError) || !error.message.startsWith("unknown flag")) throw error;
    throw new UsageError(`${error.message}\nIf it is the program's own, put -- before the program.`);
  }
}
