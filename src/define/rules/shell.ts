// The rules of `withShell`, and of the names that `requires` takes.
import { basename } from "node:path";
import type { Source } from "../../shared/source.js";
import type { IfLiteral } from "../checked.js";
import { refuse } from "../mistake.js";
import { say, type Say } from "../sentence.js";
import type { About } from "../state.js";
import { parseList, parseOptions } from "../values/parse.js";
import { parseProgram } from "../values/program-spec.js";
import type { ProgramSpec, ShellSpec } from "../values/spec.js";
import { parseSystemText } from "./words.js";

export const NOT_A_COMMAND = "'%' is not a name that PATH can find: give one word, with no slash";
export const NO_SHELL_NAME =
  "a program of several words has no name for the script to call: give one, as in withShell(script, { as: 'tool' })";
export const STUB_AS_PROGRAM =
  "'%' is both a stub and the script's name for the program: rename one, or drop the stub";

export type CommandNameRule<Name> = [Name] extends ["" | "." | ".." | `${string}${"/" | "\\" | " "}${string}`]
  ? IfLiteral<Name, Say<typeof NOT_A_COMMAND, [Name]>>
  : never;

/** The rule for a finished builder. What depends on the suite's program is left to the run-time check. */
export type ShellRule<Facts, All = Facts> = Facts extends { shell: infer As }
  ? [As] extends [never]
    ? [Extract<All, { program: readonly [unknown, unknown, ...unknown[]] }>] extends [never]
      ? never
      : typeof NO_SHELL_NAME
    : IfLiteral<
        As,
        [Extract<About<All, "stubs">, As>] extends [never] ? never : Say<typeof STUB_AS_PROGRAM, [As]>
      >
  : never;

export function parseShell(script: unknown, options: unknown, here: () => Source): ShellSpec {
  const { as, shell = "sh" } = parseOptions("the options of withShell", options, ["as", "shell"]);
  const { command, words } = parseProgram(shell, here);
  return {
    script: parseSystemText("a script", script),
    as: as === undefined ? undefined : parseCommandName("the name in 'as'", as),
    shell: Array.isArray(shell) ? [command, ...words] : [command, "-e"],
  };
}

export function parseCommandName(role: string, value: unknown): string {
  const name = parseSystemText(role, value);
  return /^\.{0,2}$|[\\/ ]/.test(name) ? refuse(say(NOT_A_COMMAND, name)) : name;
}

export function parseRequired(names: unknown): string[] | undefined {
  if (names === undefined) return undefined;
  return parseList("requires", names).map((name) => parseCommandName("a required program", name));
}

/** What a script calls the program. A program of several words has no name of its own. */
export function nameInScript(as: string | undefined, { written, words }: ProgramSpec): string | undefined {
  return as ?? (words.length > 0 ? undefined : basename(written));
}

interface Scripted {
  readonly shell?: ShellSpec;
  readonly stubs: object;
}

/** `program` is the one that the step runs, where that is known by now. */
export function refuseWrongShellName({ shell, stubs }: Scripted, program: ProgramSpec | undefined): void {
  if (!shell) return;
  const name = program ? (nameInScript(shell.as, program) ?? refuse(NO_SHELL_NAME)) : shell.as;
  if (name !== undefined && Object.hasOwn(stubs, name)) refuse(say(STUB_AS_PROGRAM, name));
}
