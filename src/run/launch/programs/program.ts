// Which file runs: `--program`, `--launcher`, `--wrap`, and the search of `PATH`.
import { isAbsolute } from "node:path";
import type { ProgramSpec, WordSpec } from "../../../define/spec.js";
import { SetupError } from "../../../shared/errors.js";
import { isFile, realPathOrSelf } from "../../../shared/paths.js";
import type { Attempt } from "../../context.js";
import { resolveWord } from "../../sandbox/sandbox.js";
import type { Settings } from "../../settings.js";
import { bypassStubbedInterpreter, type Command } from "./interpreter.js";
import { renameCommand } from "../script.js";

/** Why a program is started: as a test, as a scenario's step, by a transcript, as the reference of `expectSameAs`, or in a debugger. */
export type Purpose = "test" | "step" | "transcript" | "reference" | "debug";

export type Words = [command: WordSpec, ...words: WordSpec[]];

/** A program's own words, after `--program`. */
export function replaceProgram(program: ProgramSpec, replacements: Settings["programs"]): Words {
  const words = program.words.map((word, at) => replacements?.get(program.writtenWords[at] ?? "") ?? word);
  return [replacements?.get(program.written) ?? program.command, ...words];
}

/** As `replaceProgram`, with each replacement's launcher before it. `find` gives the word for a launcher's command. */
export function listLaunchedWords(
  program: ProgramSpec,
  { programs, launchers }: Settings,
  find = (name: string): string => name,
): WordSpec[] {
  const words = replaceProgram(program, programs);
  if (!launchers?.size) return words;
  const written = [program.written, ...program.writtenWords];
  return words.flatMap((word, at) => {
    const [name, ...rest] = launchers.get(written[at] ?? "") ?? [];
    return name === undefined ? [word] : [find(name), ...rest, word];
  });
}

/** The file to start for a program, the name that it is given, and the words before the test's arguments. */
export function resolveCommand(
  program: ProgramSpec,
  purpose: Purpose,
  attempt: Attempt,
  stubbed: readonly string[],
  rename?: { readonly argv0: string; readonly byPath: boolean },
): Command {
  const { settings, replacements } = attempt.run;
  const find = (name: string): string => attempt.environment.find(name);
  const bypassStubs = (one: Command): Command =>
    stubbed.length > 0 ? bypassStubbedInterpreter(one, stubbed, find) : one;
  // Whether a transcript starts the program is known only once it has ended.
  if (purpose !== "transcript") replacements.record(program);
  const wrap = settings.wrap && isUnderTest(program, purpose, attempt) ? settings.wrap : [];
  const launcher = settings.launchers?.get(program.written) ?? [];
  const isWrapped = wrap.length + launcher.length > 0;
  const found = findCommand(program, attempt);
  const command = bypassStubs(
    rename ? renameCommand(found, rename.argv0, rename.byPath || isWrapped, attempt.sandbox) : found,
  );
  if (!isWrapped) return command;
  // Each is found here, as the one before it would search the test's PATH, where stubs come first.
  const startUnder = (inner: Command, [name, ...words]: readonly string[]): Command =>
    name === undefined
      ? inner
      : bypassStubs({ file: find(name), argv0: name, args: [...words, inner.file, ...inner.args] });
  return { ...startUnder(startUnder(command, launcher), wrap), wrapped: true };
}

/** A program that is compared with itself agrees with itself, whatever it does. */
export function refuseSameReference(program: ProgramSpec, reference: ProgramSpec, attempt: Attempt): void {
  const { replacements } = attempt.run;
  if (!replacements.replaces(program) && !replacements.replaces(reference)) return;
  const identify = (one: ProgramSpec): string => {
    const { file, args } = findCommand(one, attempt);
    return JSON.stringify([file, ...args].map((word) => (isAbsolute(word) ? realPathOrSelf(word) : word)));
  };
  if (identify(program) !== identify(reference)) return;
  const [ours, theirs] = [program, reference].map(({ written, writtenWords }) =>
    [written, ...writtenWords].join(" "),
  );
  if (ours === theirs)
    return replacements.notice(
      `--program replaces both '${ours}' and its reference, which is written the same`,
    );
  const message = `--program makes '${ours}' and its reference '${theirs}' the same file, so they would always agree: replace only one, with another file`;
  throw new SetupError("program", message);
}

function findCommand(program: ProgramSpec, { run, sandbox, environment }: Attempt): Command {
  const launcher = run.settings.launchers?.get(program.written) ?? [];
  const words = listLaunchedWords(program, run.settings, (name) => environment.find(name)).map((word) =>
    resolveWord(word, sandbox),
  );
  const argv0 = words[launcher.length] ?? "";
  const args = words.slice(launcher.length + 1);
  // A launcher only reads the file, which need not be executable: a WebAssembly module is not.
  const isRead = launcher.length > 0 && isAbsolute(argv0) && isFile(argv0);
  return { file: isRead ? argv0 : environment.find(argv0), argv0, args };
}

/** `--wrap` applies to the program under test, and not to a tool from `PATH` that a step calls on, such as a client. */
function isUnderTest(program: ProgramSpec, purpose: Purpose, { test, run }: Attempt): boolean {
  if (purpose !== "step") return purpose === "test" || purpose === "transcript";
  const { written, command } = program;
  return (
    written === test.program.written ||
    typeof command !== "string" ||
    isAbsolute(command) ||
    run.replacements.replaces(program)
  );
}
