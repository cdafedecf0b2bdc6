// Puts the program under test on a script's `PATH`, and gives a program another name.
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { nameInScript, NO_SHELL_NAME } from "../../define/rules/shell.js";
import type { ShellSpec, StepSpec } from "../../define/spec.js";
import { readHead } from "../../engine/executable/program-file.js";
import { type Check, errored } from "../../judge/check.js";
import { shellWord, singleQuoted } from "../../shared/text/shell.js";
import type { Attempt } from "../context.js";
import { makeExtraDirectory, resolveWord, type Sandbox } from "../sandbox/sandbox.js";
import type { Command } from "./programs/interpreter.js";
import { refuseUnusable } from "./stubs/stubs.js";

/** A program as a script finds it. */
export interface ProgramOnPath {
  /** What the script calls it. */
  readonly name: string;
  /** Goes first on `PATH`. */
  readonly bin: string;
  readonly wasStarted: () => boolean;
}

/** The shell that runs a script. The test's arguments follow these words, and become `$1` and on. */
export function resolveShell({ script, shell }: ShellSpec, { environment, sandbox }: Attempt): Command {
  const [argv0 = "", ...words] = shell.map((word) => resolveWord(word, sandbox));
  return { file: environment.find(argv0), argv0, args: [...words, "-c", script, basename(argv0)] };
}

/** Gives a step's script its program. A reference takes the name of the program that it stands in for. */
export function prepareScript(
  step: StepSpec,
  shell: ShellSpec,
  command: Command,
  { test, sandbox }: Attempt,
): ProgramOnPath {
  const name = nameInScript(shell.as, step.program ?? test.program);
  if (name === undefined) throw new Error(NO_SHELL_NAME);
  return putOnPath(name, command, sandbox, step.argv0 && command.argv0);
}

/** A script that never started the program has tested something else, such as the system's tool or a builtin. */
export function checkStarted({ name, wasStarted }: ProgramOnPath): Check[] {
  if (wasStarted()) return [];
  const word = shellWord(name) ?? name;
  return [
    errored(
      "program",
      `the script never started the program under test: call it as ${word}, or give its name with { as }\n` +
        `A path, a changed PATH or a builtin of the shell passes it by. For a builtin's name, write: env ${word}`,
    ),
  ];
}

/**
 * Writes a command called `name` that starts `command`, which `resolveCommand` gave, and so has had `--program` and
 * `--wrap` applied. A binary sees `name` as its own, as it would if it were installed, unless `argv0` is given.
 */
export function putOnPath(name: string, command: Command, sandbox: Sandbox, argv0?: string): ProgramOnPath {
  const root = makeExtraDirectory(sandbox, "script");
  const [bin, mark] = [join(root, "bin"), join(root, "started")];
  // A POSIX shell cannot choose argv[0]. It passes the word that it found on PATH, so a link is put there.
  const { file, args, wrapped } = command;
  const seen = args.length === 0 && argv0 === undefined ? name : argv0;
  const start =
    seen !== undefined && !wrapped && process.platform !== "win32" && !isScript(file)
      ? `export PATH=${singleQuoted(dirname(linkAs(seen, file, sandbox)))}:"$PATH"\nexec ${singleQuoted(seen)}`
      : `exec ${singleQuoted(file)}`;
  const lines = [
    "#!/bin/sh",
    `[ -e ${singleQuoted(mark)} ] || true >${singleQuoted(mark)}`,
    [start, ...args.map(singleQuoted), '"$@"\n'].join(" "),
  ];
  mkdirSync(bin);
  writeFileSync(join(bin, name), lines.join("\n"), { mode: 0o755 });
  refuseUnusable(bin, name, "the command");
  return { name, bin, wasStarted: () => existsSync(mark) };
}

/** The command under another name. `byPath` says that whatever starts it will pass only its path. */
export function renameCommand(command: Command, argv0: string, byPath: boolean, sandbox: Sandbox): Command {
  const file = byPath || isScript(command.file) ? linkAs(argv0, command.file, sandbox) : command.file;
  return { ...command, file, argv0 };
}

/** A link of this name to a program, for where the name that it sees can only be the path by which it is started. */
function linkAs(name: string, file: string, sandbox: Sandbox): string {
  if (/^\.{0,2}$|^-|\//.test(name)) {
    throw new Error(
      `the program cannot be given the name '${name}' here, as a script, a wrapper or a debugger takes it from a file's name: give a plain word`,
    );
  }
  const link = join(makeExtraDirectory(sandbox, "name"), name);
  symlinkSync(file, link);
  return link;
}

/** The system starts a script's interpreter with the script's path, whatever argv[0] was. */
function isScript(file: string): boolean {
  return readHead(file)?.toString("latin1", 0, 2) === "#!";
}
