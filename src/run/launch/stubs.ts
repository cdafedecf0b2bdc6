import { accessSync, constants, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { Calls, Inputs } from "../../define/spec.js";
import { errorMessage } from "../../shared/errors.js";
import { singleQuoted } from "../../shared/text/shell.js";
import { readData } from "../sandbox/data.js";
import { makeExtraDirectory, type Sandbox } from "../sandbox/sandbox.js";

export interface Stubs {
  /** Goes first on `PATH`. */
  readonly bin: string;
  calls(command: string): Calls;
}

/**
 * Writes a step's fake commands. Each call appends its arguments to a file named by its process id, and that id
 * to `order`: a write so short is atomic, so calls made at once cannot mix.
 */
export function writeStubs(stubs: Inputs["stubs"], sandbox: Sandbox): Stubs | undefined {
  if (Object.keys(stubs).length === 0) return undefined;
  const root = makeExtraDirectory(sandbox, "stubs");
  const bin = join(root, "bin");
  const recordDirectory = (command: string): string => join(root, `of-${command}`);
  mkdirSync(bin);
  for (const [command, { stdout, stderr, exit }] of Object.entries(stubs)) {
    const record = recordDirectory(command);
    mkdirSync(record);
    writeFileSync(join(record, "stdout"), readData(stdout));
    writeFileSync(join(record, "stderr"), readData(stderr));
    writeFileSync(join(bin, command), shellStub(record, exit), { mode: 0o755 });
    refuseUnusable(bin, command, "the stub");
    if (process.platform === "win32") {
      writeFileSync(join(record, "stub.cjs"), nodeStub(exit));
      const quoted = [process.execPath, join(record, "stub.cjs")].map(
        (path) => `"${path.replaceAll("%", "%%")}"`,
      );
      writeFileSync(join(bin, `${command}.cmd`), `@${quoted.join(" ")} %*\r\n`);
    }
  }
  return { bin, calls: (command) => readCalls(recordDirectory(command)) };
}

/** A search of `PATH` would pass over the file without a word, and find the real command. */
export function refuseUnusable(bin: string, command: string, role: string): void {
  try {
    if (bin.includes(delimiter)) throw new Error(`PATH cannot hold a name with '${delimiter}'`);
    accessSync(join(bin, command), constants.X_OK);
  } catch (error) {
    throw new Error(
      `${role} '${command}' could not be run from ${bin} (${errorMessage(error)}): set TMPDIR to another directory`,
      { cause: error },
    );
  }
}

/** `command -p` finds the system's `cat`, which may itself be stubbed or off the test's `PATH`. */
function shellStub(record: string, exit: number): string {
  return `#!/bin/sh
record=${singleQuoted(record)}
umask 077
printf '%s\\0' "$#" "$@" >>"$record/$$"
echo "$$" >>"$record/order"
[ -s "$record/stdout" ] && command -p cat "$record/stdout"
[ -s "$record/stderr" ] && command -p cat "$record/stderr" >&2
exit ${exit}
`;
}

function nodeStub(exit: number): string {
  return `const fs = require("node:fs");
const args = process.argv.slice(2);
fs.appendFileSync(__dirname + "/" + process.pid, [args.length, ...args, ""].join("\\0"));
fs.appendFileSync(__dirname + "/order", process.pid + "\\n");
process.stdout.write(fs.readFileSync(__dirname + "/stdout"));
process.stderr.write(fs.readFileSync(__dirname + "/stderr"));
process.exitCode = ${exit};
`;
}

function readCalls(record: string): Calls {
  const order = join(record, "order");
  if (!existsSync(order)) return [];
  // A process id can come round again, and its file then holds several calls.
  const unread = new Map<string, string[]>();
  return (readFileSync(order, "utf8").match(/\d+/g) ?? []).map((id) => {
    const words = unread.get(id) ?? readFileSync(join(record, id), "utf8").split("\0");
    unread.set(id, words);
    return words.splice(0, Number(words.shift()));
  });
}
