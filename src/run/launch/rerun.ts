import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, posix, relative } from "node:path";
import type { DataSpec, FileSpec, StepSpec, WordSpec } from "../../define/spec.js";
import { fullName, type PlannedTest } from "../../plan/flatten.js";
import { printf, shellWord } from "../../shared/text/shell.js";
import type { Context } from "../context.js";
import type { Attempt } from "../kinds/attempt.js";
import { commandOf } from "./wrong-paths.js";

const LONGEST_LINE = 2000;

/** Thrown where something has no one-line form. */
const UNSAYABLE = new Error("no shell line says this");

/**
 * A shell line that repeats a test. It starts the program itself, in a new directory with the test's files, input
 * and environment; where that takes more than a shell has (a stub, a dialogue, a hook), it starts argvet.
 */
export function rerunLine(test: PlannedTest, { step, seed, checks }: Attempt, context: Context): string {
  const hooked =
    test.scopes.some(({ group }) => group.beforeAll ?? group.beforeEach) ||
    checks.some(({ on }) => on === "hook");
  if (step && !hooked && !step.dialogue && !step.terminal && Object.keys(step.stubs).length === 0) {
    try {
      const line = programLine(step, test, context);
      if (line.length <= LONGEST_LINE) return line;
    } catch (error) {
      if (error !== UNSAYABLE) throw error;
    }
  }
  return argvetLine(test, seed, context);
}

function argvetLine(test: PlannedTest, seed: number | undefined, { settings }: Context): string {
  const file = settings.fileOf?.(test) ?? (test.scopes[0]?.group ?? test.spec).source.file;
  const programs = Array.from(settings.programs ?? [], ([name, path]) => `--program=${name}=${path}`);
  const wrap = settings.wrap?.length ? [`--wrap=${settings.wrap.map(shellWord).join(" ")}`] : [];
  const { engine, timeout, repeat, maxOutput } = settings;
  const flags = Object.entries({ engine, timeout, repeat, seed, "max-output": maxOutput }).flatMap(
    ([name, value]) => (value === undefined ? [] : `--${name}=${value}`),
  );
  const path = relative(process.cwd(), file).replace(/^-/, "./-");
  const words = [path, `--name=${fullName(test)}`, ...flags, ...programs, ...wrap];
  return [...commandWords(), ...words]
    .map(shellWord)
    .filter((one) => one !== undefined)
    .join(" ");
}

/** Where the project has not installed argvet, as under CMake, `npx` would look for it in a registry. */
function commandWords(): string[] {
  for (
    let directory = process.cwd();
    !existsSync(join(directory, "node_modules/.bin/argvet"));
    directory = dirname(directory)
  ) {
    if (directory === dirname(directory))
      return [
        "node",
        join(dirname(createRequire(import.meta.url).resolve("argvet/package.json")), "bin/argvet.cjs"),
      ];
  }
  return ["npx", "argvet"];
}

function programLine(step: StepSpec, test: PlannedTest, { settings, environments }: Context): string {
  const { stdin } = step;
  const command = [...(settings.wrap ?? []), ...commandOf(step, step.program ?? test.program, settings)];
  const unset = Object.keys(step.env).filter((name) => step.env[name] === undefined);
  const clean = {
    PATH: '"$PATH"',
    HOME: '"$h"',
    TMPDIR: '"$(mktemp -d)"',
    LANG: "C.UTF-8",
    TZ: "UTC",
    ...Object.fromEntries(Object.entries(environments.passed).map(([name, value]) => [name, quoted(value)])),
  };
  const own = Object.entries(step.env).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, word(value)]],
  );
  const variables = [
    ...(step.inheritEnv ? [] : Object.entries(clean)).filter(([name]) => !(name in step.env)),
    ...own,
  ];
  // `env` would look for the program on the test's own PATH, and take a word with `=` for a variable.
  const [first] = command;
  if (typeof first === "string" && first.includes("=")) throw UNSAYABLE;
  if (typeof first === "string" && "PATH" in step.env) command[0] = environments.find(first);

  const start = [
    "env",
    ...(step.inheritEnv ? unset.map((name) => `-u ${quoted(name)}`) : ["-i"]),
    ...variables.map(([name = "", value]) => `${quoted(name)}=${value}`),
    ...command.map(word),
  ].join(" ");
  const parts = [
    ...step.fixtures.map((fixture) => `cp -Rp ${quoted(fixture)}/. .`),
    ...Object.entries(step.files).flatMap(([name, file]) => writing(name, file)),
    ...(step.cwd === undefined ? [] : [`cd ${word(step.cwd)}`]),
    stdin === undefined ? `${start} </dev/null` : `${printing(stdin)} | ${start}`,
  ].join(" && ");
  const setUp = [
    'cd "$(mktemp -d)"',
    ...(parts.includes('"$d"') ? ["d=$PWD"] : []),
    ...(parts.includes('"$h"') ? ["h=$(mktemp -d)"] : []),
  ];
  return `(${[...setUp, parts].join(" && ")})`;
}

function writing(name: string, file: FileSpec): string[] {
  const place = (path: string): string =>
    /^~(\/|$)/.test(path) ? word({ kind: "inDir", path }) : quoted(`./${path}`);
  const target = place(name);
  const parent = posix.dirname(name);
  const parts = parent === "." || parent === "~" ? [] : [`mkdir -p ${place(parent)}`];
  if ("symlink" in file) return [...parts, `ln -sfn -- ${quoted(file.symlink)} ${target}`];
  const { content, mode } = file;
  const copied = typeof content !== "string" && "path" in content;
  parts.push(copied ? `cp ${quoted(content.path)} ${target}` : `${printing(content)} >${target}`);
  return mode === undefined ? parts : [...parts, `chmod ${mode.toString(8)} ${target}`];
}

function printing(data: DataSpec): string {
  if (typeof data !== "string" && "path" in data) return `cat ${quoted(data.path)}`;
  if (data.length > LONGEST_LINE) throw UNSAYABLE;
  return printf(data);
}

function word(spec: WordSpec): string {
  if (typeof spec === "string") return quoted(spec);
  const atHome = /^~(\/|$)/.test(spec.path);
  const rest = atHome ? spec.path.slice(2) : spec.path;
  return `${atHome ? '"$h"' : '"$d"'}${rest === "" || rest === "." ? "" : `/${quoted(rest)}`}`;
}

function quoted(text: string): string {
  const one = text.length > LONGEST_LINE ? undefined : shellWord(text);
  if (one === undefined) throw UNSAYABLE;
  return one;
}
