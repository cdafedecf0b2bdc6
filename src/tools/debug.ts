import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Launch } from "../engine/engine.js";
import { findProgram } from "../engine/executable/find-program.js";
import { startUnderUmask } from "../engine/umask.js";
import { fullName, type PlannedTest } from "../plan/flatten.js";
import { makeExtraDirectory, type Sandbox } from "../run/sandbox/sandbox.js";
import { Session } from "../run/session.js";
import type { Settings } from "../run/settings.js";
import { UsageError } from "../shared/errors.js";
import { singleQuoted } from "../shared/text/shell.js";

interface Invocation {
  readonly args: readonly string[];
  readonly env: NodeJS.ProcessEnv;
}

type StreamPaths = NonNullable<Launch["redirects"]>;

type Debugger = (launch: Launch, streams: StreamPaths) => Invocation;

const DEBUGGERS = new Map<string, Debugger>([
  ["gdb", gdb],
  ["lldb", lldb],
]);

/** Opens a test's program in a debugger, with the test's directory, environment, arguments and input. */
export async function debugTest(test: PlannedTest, settings: Settings): Promise<number> {
  const { spec } = test;
  if (spec.kind !== "test") {
    throw new UsageError(
      `--debug opens one process, and '${fullName(test)}' is a ${spec.kind}: write the step, value or command as a test`,
    );
  }
  if (spec.step.shell) {
    throw new UsageError(
      `--debug opens one process, and '${fullName(test)}' runs a script: write the command as a test, or use --wrap 'gdbserver :1234'`,
    );
  }
  const [file, invoke] = findDebugger();
  const warn = (message: string): void => void process.stderr.write(`argvet: ${message}\n`);
  const session = new Session({ ...settings, keep: false, update: false }, warn);
  try {
    const broken = await session.debug(test, spec.step, async (launch, sandbox) => {
      const { args, env } = invoke(launch, {
        ...launch.redirects,
        stdin: launch.redirects?.stdin ?? inputFile(launch, sandbox),
      });
      warn("set your breakpoints, then type 'run'");
      await startUnderUmask(launch, () => inForeground(file, args, env, launch.cwd));
    });
    for (const { message } of broken) warn(message);
    return broken.length > 0 ? 1 : 0;
  } finally {
    await session.close();
  }
}

function findDebugger(): [file: string, invoke: Debugger] {
  const chosen = process.env["ARGVET_DEBUGGER"];
  if (chosen && !DEBUGGERS.has(chosen))
    throw new UsageError(`ARGVET_DEBUGGER is '${chosen}': set it to gdb or lldb`);
  const names = chosen ? [chosen] : process.platform === "darwin" ? ["lldb", "gdb"] : ["gdb", "lldb"];
  for (const name of names) {
    try {
      return [findProgram(name, process.env["PATH"] ?? ""), DEBUGGERS.get(name) ?? gdb];
    } catch {
      // The next one may be installed.
    }
  }
  throw new UsageError(`--debug needs ${names.join(" or ")} on PATH: install it`);
}

/** A test with a dialogue has none: the person at the debugger types it. */
function inputFile({ stdin }: Launch, sandbox: Sandbox): string | undefined {
  if (stdin === "open") return undefined;
  const file = join(makeExtraDirectory(sandbox, "debug"), "stdin");
  writeFileSync(file, stdin);
  return file;
}

/** gdb keeps the caller's environment, for its own settings, and starts the program through a shell and `env`. */
function gdb({ file, args, env, mergeOutput }: Launch, { stdin, stdout, stderr }: StreamPaths): Invocation {
  const variables = Object.entries(env).map(([name, value]) => singleQuoted(`${name}=${value}`));
  const words = args.map(singleQuoted);
  if (stdin) words.push(`< ${singleQuoted(stdin)}`);
  if (stdout) words.push(`> ${singleQuoted(stdout)}`);
  if (mergeOutput || (stderr && stderr === stdout)) words.push("2>&1");
  else if (stderr) words.push(`2> ${singleQuoted(stderr)}`);
  const commands = [
    "set startup-with-shell on",
    `set exec-wrapper env -i ${variables.join(" ")}`,
    `set args ${words.join(" ")}`,
  ];
  return {
    args: ["-q", ...commands.flatMap((command) => ["-ex", command]), file],
    env: { ...process.env, SHELL: "/bin/sh" },
  };
}

/** lldb hands its own environment to the program. */
function lldb({ file, args, env, mergeOutput }: Launch, { stdin, stdout, stderr }: StreamPaths): Invocation {
  const redirect = Object.entries({
    input: stdin,
    output: stdout,
    error: mergeOutput ? stdout : stderr,
  }).flatMap(([stream, path]) =>
    path ? ["-O", `settings set target.${stream}-path ${JSON.stringify(path)}`] : [],
  );
  return { args: [...redirect, "--", file, ...args], env };
}

async function inForeground(
  file: string,
  args: readonly string[],
  env: NodeJS.ProcessEnv,
  cwd: string,
): Promise<void> {
  // At a debugger's prompt Ctrl-C is the debugger's, and must not stop the run.
  const listeners = process.listeners("SIGINT");
  const ignore = (): void => {};
  process.removeAllListeners("SIGINT").on("SIGINT", ignore);
  const child = spawn(file, args, { cwd, env, stdio: "inherit" });
  const end = (): void => void child.kill();
  process.on("SIGTERM", end).on("exit", end);
  try {
    await once(child, "exit");
  } finally {
    process.off("SIGINT", ignore).off("SIGTERM", end).off("exit", end);
    for (const listener of listeners) process.on("SIGINT", listener);
  }
}
