import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { describeSystemError, errorCode, UsageError } from "../../shared/errors.js";
import { markProse } from "../../shared/text/show.js";
import { parseFlags } from "../flags/parse.js";
import { print } from "../output.js";

const FIRST_FILE = "first.argvet.ts";

// It tests node, the one program that every user is sure to have.
const FIRST_SUITE = `import { contains, snapshot, suite, test } from "argvet";

// Put your own program in place of "node": a name on PATH, or a path from this file, such as "./build/tool".
export default suite("node", "node", [
  test("prints a sum").withArgs("--print", "1 + 2").expectStdout("3\\n"),

  // Write snapshot() with no text, and "npx argvet --update" fills it in.
  test("reads a script from stdin").withStdin("console.log('hello')").expectStdout(snapshot("hello\\n")),

  // Each test runs in an empty directory of its own.
  test("copies a file")
    .withFiles({ "in.txt": "text\\n" })
    .withArgs("--eval", "fs.copyFileSync('in.txt', 'out.txt')")
    .expectFile("out.txt", "text\\n"),

  test("refuses an unknown option").withArgs("--nope").expectExit(9).expectStderr(contains("--nope")),
]);
`;

export async function initCommand(args: readonly string[]): Promise<number> {
  const { operands } = parseFlags(args, {
    usage: "argvet init [FILE]",
    summary: `Writes a first suite to FILE (${FIRST_FILE}). It overwrites nothing.`,
    flags: {},
  });
  const [file = FIRST_FILE, extra] = operands;
  if (extra !== undefined) throw new UsageError(`init writes one file: drop '${extra}'`);
  if (!/\.argvet\.m?[jt]s$/.test(file)) {
    throw new UsageError(`argvet would not find '${file}': give a name that ends in .argvet.ts`);
  }
  create(file);
  print(`Wrote ${markProse(file)}. Next:

  npx argvet                   run it
  npx argvet --update          write what the program prints into each snapshot()
  npx argvet check             find wrong tests without running them (needs TypeScript)
  npx argvet record -- CMD     print a test that expects what a command did
`);
  return 0;
}

function create(file: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, FIRST_SUITE, { flag: "wx" });
  } catch (error) {
    if (errorCode(error) === "EEXIST" && (error as NodeJS.ErrnoException).syscall === "open") {
      throw new UsageError(
        `${file} exists, and is left as it is: name another, as in 'argvet init second.argvet.ts'`,
      );
    }
    throw new UsageError(
      `cannot write ${file}: ${describeSystemError(error)}: name a file in a folder that can be written`,
    );
  }
}
