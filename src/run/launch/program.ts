// Which file runs: `--program`, `--wrap`, and the search of `PATH`.
import { isAbsolute } from "node:path";
import type { ProgramSpec, WordSpec } from "../../define/spec.js";
import type { Launch } from "../../engine/engine.js";
import type { PlannedTest } from "../../plan/flatten.js";
import type { Attempt } from "../context.js";
import { resolveWord } from "../sandbox/sandbox.js";
import type { Settings } from "../settings.js";

/** Why a program is started: as a test, as a scenario's step, as the reference of `expectSameAs`, or in a debugger. */
export type Purpose = "test" | "step" | "reference" | "debug";

export type Words = [command: WordSpec, ...words: WordSpec[]];

/** A program's own words, after `--program`. */
export function replaceProgram(program: ProgramSpec, replacements: Settings["programs"]): Words {
  const words = program.words.map((word, at) => replacements?.get(program.writtenWords[at] ?? "") ?? word);
  return [replacements?.get(program.written) ?? program.command, ...words];
}

/** The file to start for a program, the name that it is given, and the words before the test's arguments. */
export function resolveCommand(
  program: ProgramSpec,
  purpose: Purpose,
  { run: { settings, environments }, test, sandbox }: Attempt,
): Pick<Launch, "file" | "argv0" | "args"> {
  const [command = "", ...words] = replaceProgram(program, settings.programs).map((word) =>
    resolveWord(word, sandbox),
  );
  const file = environments.find(command);
  const [wrapper, ...wrapperWords] = (isUnderTest(program, purpose, test) && settings.wrap) || [];
  if (wrapper === undefined) return { file, argv0: command, args: words };
  return { file: environments.find(wrapper), argv0: wrapper, args: [...wrapperWords, file, ...words] };
}

/** `--wrap` applies to the program under test, and not to a tool from `PATH` that a step calls on, such as a client. */
function isUnderTest({ written, command }: ProgramSpec, purpose: Purpose, test: PlannedTest): boolean {
  if (purpose !== "step") return purpose === "test";
  return written === test.program.written || typeof command !== "string" || isAbsolute(command);
}
