import { existsSync } from "node:fs";
import { isAbsolute, join, relative, resolve } from "node:path";
import type { StepSpec } from "../../define/spec.js";
import { fullName, type PlannedTest } from "../../plan/flatten.js";
import { orUndefined } from "../../shared/errors.js";
import { findOwnDirectory } from "../../shared/package.js";
import { isFile, placesAbove } from "../../shared/paths.js";
import { UNDER_PNP } from "../../shared/pnp.js";
import { shellWord } from "../../shared/text/shell.js";
import type { RunContext } from "../context.js";
import { CLEAN_UMASK } from "../sandbox/sandbox.js";
import { type FlagSettings, RERUN_FLAGS, type Settings } from "../settings.js";
import type { AttemptResult } from "../verdict/attempt.js";
import type { Environment } from "../launch/environment/environment.js";
import { mapInputs, type ShellParts } from "../launch/inputs.js";
import { listLaunchedWords } from "../launch/programs/program.js";
import { LONGEST_LINE, needsArgvet, NeedsArgvet, quoteText, quoteWord } from "./shell-parts.js";
import { isIdleDefault } from "./toolchains.js";

/**
 * A shell line that repeats a test. It starts the program itself, in a new directory with the test's files, input
 * and environment; where that takes more than a shell has (a stub, a dialogue, a hook), it starts argvet.
 */
export function writeRerunLine(
  test: PlannedTest,
  { step, seed, checks, ending }: AttemptResult,
  run: RunContext,
): string {
  const hooked =
    test.scopes.some(({ group }) => group.beforeAll ?? group.beforeEach) ||
    checks.some(({ on }) => on === "hook");
  try {
    const line =
      step && !hooked
        ? writeProgramLine(step, test, run, ending?.stderr.toString("latin1", 0, 2 ** 16) ?? "")
        : needsArgvet();
    return line.length <= LONGEST_LINE ? line : needsArgvet();
  } catch (error) {
    if (!(error instanceof NeedsArgvet)) throw error;
    return writeArgvetLine(test, { ...run.settings, seed });
  }
}

function writeArgvetLine(test: PlannedTest, settings: Settings): string {
  const file = settings.getTestFile?.(test) ?? (test.scopes[0]?.group ?? test.spec).source.file;
  const flags = Object.entries(RERUN_FLAGS).flatMap(([key, write]) => {
    const value = settings[key as keyof FlagSettings];
    return value === undefined ? [] : write(value as never);
  });
  const path = relative(process.cwd(), file).replace(/^-/, "./-");
  return [...findArgvetCommand(), ...selectTest(test, path), ...flags]
    .flatMap((word) => shellWord(word) ?? [])
    .join(" ");
}

function selectTest(test: PlannedTest, path: string): string[] {
  const { spec } = test;
  if (spec.kind !== "transcript" || !spec.standalone) return [path, `--name=${fullName(test)}`];
  const { name, shell, indent } = spec;
  return [
    "transcript",
    name.replace(/^-/, "./-"),
    ...(shell ? [`--shell=${shell}`] : []),
    ...(indent ? [`--indent=${indent}`] : []),
  ];
}

/** Where the project has not installed argvet, as under CMake, `npx` would look for it in a registry. */
function findArgvetCommand(): string[] {
  // `yarn argvet` would prefer a script of that name.
  if (UNDER_PNP) return ["yarn", "exec", "argvet"];
  if (placesAbove(resolve("file"), "node_modules/.bin/argvet").some(existsSync)) return ["npx", "argvet"];
  return ["node", join(findOwnDirectory(), "bin/argvet.cjs")];
}

function writeProgramLine(
  step: StepSpec,
  test: PlannedTest,
  { settings, environment }: RunContext,
  said: string,
): string {
  const parts = mapInputs(step, (input, value) => input.shell(value));
  const {
    args = [],
    stdin,
    variables = [],
    inheritEnv,
    redirects = {},
    mergeOutput,
  }: ShellParts = Object.assign({}, ...parts);
  const command = [...(settings.wrap ?? []), ...listLaunchedWords(step.program ?? test.program, settings)];
  // `env` would look for the program on the test's own PATH, and take a word with `=` for a variable.
  const [first] = command;
  if (typeof first === "string" && first.includes("=")) needsArgvet();
  if (typeof first === "string" && "PATH" in step.env) command[0] = environment.find(first);

  const files = [
    ...mapInputs(step, (input, value) => input.reads(value)).flat(),
    ...(typeof step.cwd === "string" ? [step.cwd] : []),
    ...[...command, ...step.args.map(({ word }) => word)].flatMap((word) =>
      typeof word === "string"
        ? (orUndefined(() => environment.find(word)) ?? (isAbsolute(word) && isFile(word) ? word : []))
        : [],
    ),
  ];
  const text = JSON.stringify([command, parts, said]);
  const isIdle = (name: string, value: string): boolean => isIdleDefault(name, value, files, text);
  const env = new Map<string, string | undefined>(inheritEnv ? [] : quoteCleanVariables(environment, isIdle));
  for (const [name, value] of Object.entries(environment.pins)) env.set(name, quoteText(value));
  for (const [name, value] of variables) {
    env.delete(name);
    env.set(name, value);
  }
  const start = [
    "env",
    ...(inheritEnv ? [...env].flatMap(([name, value]) => (value ? [] : `-u ${quoteText(name)}`)) : ["-i"]),
    ...[...env].flatMap(([name, value]) => (value ? `${quoteText(name)}=${value}` : [])),
    ...command.map(quoteWord),
    ...args,
    ...(stdin === undefined ? [`<${redirects.stdin ?? "/dev/null"}`] : []),
    ...(redirects.stdout ? [`>${redirects.stdout}`] : []),
    ...(redirects.stderr ? [redirects.stderr === redirects.stdout ? "2>&1" : `2>${redirects.stderr}`] : []),
    ...(mergeOutput ? ["2>&1"] : []),
  ].join(" ");
  const line = [
    ...parts.flatMap(({ setUp = [] }) => setUp),
    stdin === undefined ? start : `${stdin} | ${start}`,
  ].join(" && ");
  const directories = [
    ...(inheritEnv || environment.umask === CLEAN_UMASK ? [] : ["umask 022"]),
    'cd "$(mktemp -d)"',
    ...(line.includes('"$d"') ? ["d=$PWD"] : []),
    ...(line.includes('"$h"') ? ["h=$(mktemp -d)"] : []),
  ];
  return `(${[...directories, line].join(" && ")})`;
}

/** The clean environment, with the places that the shell makes anew. */
function quoteCleanVariables(
  environment: Environment,
  isIdle: (name: string, value: string) => boolean,
): [string, string][] {
  const made = { PATH: '"$PATH"', HOME: '"$h"', TMPDIR: '"$(mktemp -d)"' };
  const fixed = Object.entries(environment.clean({ home: "", tmp: "" })).filter(
    ([name, value]) => !(name in made) && !isIdle(name, value),
  );
  return [
    ...Object.entries(made),
    ...fixed.map(([name, value]): [string, string] => [name, quoteText(value)]),
  ];
}
