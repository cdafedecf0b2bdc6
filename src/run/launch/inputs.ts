// What each input does to a test's directory, to its process, to its rerun line, to `--watch` and to a report.
import { isAbsolute } from "node:path";
import { EMPTY } from "../../define/builder/draft.js";
import type { DataSpec, Inputs, StreamName, WordSpec } from "../../define/spec.js";
import type { Launch } from "../../engine/engine.js";
import { listGoldens } from "../../judge/matchers/table.js";
import { isFile, shortPath } from "../../shared/paths.js";
import type { Attempt } from "../context.js";
import type { InputFormat, ShownInput } from "../details/listener.js";
import { readData } from "../sandbox/data.js";
import { writeFiles } from "../sandbox/entries.js";
import { copyFixtures } from "../sandbox/fixtures.js";
import { resolveWord, type Sandbox } from "../sandbox/sandbox.js";
import { resolveRedirects } from "./redirects.js";
import {
  commandsToWrite,
  commandToPrint,
  needsArgvet,
  quoteRedirects,
  quoteText,
  quoteWord,
} from "../rerun/shell-parts.js";
import { type Stubs, writeStubs } from "./stubs/stubs.js";

/** What the inputs say of a process. A field of `Launch` goes to the engine as it is. */
export interface LaunchParts extends Partial<Omit<Launch, "file" | "argv0" | "env">> {
  readonly variables?: Inputs["env"];
  readonly inheritEnv?: boolean;
  readonly stubs?: Stubs | undefined;
}

/** What the inputs say in a shell line. Words and values are quoted. */
export interface ShellParts {
  /** Commands that run first, in the new directory. */
  readonly setUp?: readonly string[];
  readonly args?: readonly string[];
  /** A command that prints the input. */
  readonly stdin?: string;
  readonly variables?: readonly (readonly [name: string, value: string | undefined])[];
  readonly inheritEnv?: boolean;
  readonly redirects?: { readonly [Name in StreamName]?: string };
  readonly mergeOutput?: boolean;
}

export interface InputKind<Value> {
  /** Changes the sandbox, once for a step and before any of its programs starts. */
  setUp?(value: Value, sandbox: Sandbox): void;
  /** Is asked for each process: a step's references, and then its own. */
  launch(value: Value, attempt: Attempt): LaunchParts;
  /** Calls `needsArgvet` for what a shell cannot say. */
  shell(value: Value): ShellParts;
  /** The user's files that it reads. */
  reads(value: Value): readonly string[];
  /** What a report's details say of it, beside the command line. */
  report(value: Value, show: InputFormat, step: Inputs): readonly ShownInput[];
}

const nothing = (): object => ({});
const none = (): [] => [];

/** Inputs take effect in this order. */
const INPUTS: { readonly [Key in keyof Required<Inputs>]: InputKind<NonNullable<Inputs[Key]>> } = {
  fixtures: {
    setUp: copyFixtures,
    launch: nothing,
    shell: (fixtures) => ({ setUp: fixtures.map((fixture) => `cp -Rp ${quoteText(fixture)}/. .`) }),
    reads: (fixtures) => fixtures,
    report: (folders, show) =>
      show.lines(
        "files from",
        folders.map((folder) => shortPath(folder)),
      ),
  },
  files: {
    setUp: writeFiles,
    launch: nothing,
    shell: (files) => ({ setUp: commandsToWrite(files) }),
    reads: (files) =>
      Object.values(files).flatMap((file) => ("content" in file ? dataFiles(file.content) : [])),
    report: (files, show) => show.files(files),
  },
  cwd: {
    launch: (cwd, { sandbox }) => ({ cwd: resolveWord(cwd, sandbox) }),
    shell: (cwd) => ({ setUp: [`cd ${quoteWord(cwd)}`] }),
    reads: none,
    report: (cwd, show) => show.words("directory", [cwd]),
  },
  // A step without a program inherits one, so program.ts answers for both.
  program: { launch: nothing, shell: nothing, reads: none, report: none },
  args: {
    launch: (args, { sandbox }) => ({ args: args.map(({ word }) => resolveWord(word, sandbox)) }),
    shell: (args) => ({ args: args.map(({ word }) => quoteWord(word)) }),
    reads: (args) => args.flatMap(({ word }) => namedFiles(word)),
    report: (args, show, { shell }) => show.words("arguments", shell ? args.map(({ word }) => word) : []),
  },
  env: {
    launch: (variables) => ({ variables }),
    shell: (env) => ({
      variables: Object.entries(env).map(([name, value]) => [
        name,
        value === undefined ? value : quoteWord(value),
      ]),
    }),
    reads: (env) => Object.values(env).flatMap(namedFiles),
    report: (env, show) => show.variables(env),
  },
  inheritEnv: {
    launch: (inheritEnv) => ({ inheritEnv }),
    shell: (inheritEnv) => ({ inheritEnv }),
    reads: none,
    report: (inherits, show) => show.lines("inherits", inherits ? ["the caller's environment"] : []),
  },
  stubs: {
    launch: (stubs, attempt) => ({ stubs: writeStubs(stubs, attempt) }),
    shell: (stubs) => (Object.keys(stubs).length > 0 ? needsArgvet() : {}),
    reads: (stubs) =>
      Object.values(stubs)
        .flat()
        .flatMap(({ stdout, stderr, stdin }) => [
          ...[stdout, stderr].flatMap(dataFiles),
          ...(stdin ? listGoldens(stdin) : []),
        ]),
    report: (stubs, show) => show.stubs(stubs),
  },
  stdin: {
    launch: (stdin, { run }) => ({ stdin: readData(stdin, run.processes.allocate) }),
    shell: (stdin) => ({ stdin: commandToPrint(stdin) }),
    reads: dataFiles,
    report: (stdin, show) => show.data("stdin", stdin),
  },
  dialogue: {
    launch: () => ({ stdin: "open" }),
    shell: needsArgvet,
    reads: (steps) =>
      steps.flatMap((step) =>
        "send" in step ? dataFiles(step.send) : "screen" in step ? listGoldens(step.screen) : [],
      ),
    report: (steps, show) => show.dialogue(steps),
  },
  terminal: {
    launch: (terminal) => ({ terminal }),
    shell: needsArgvet,
    reads: none,
    report: ({ columns, rows }, show) => show.lines("terminal", [`${columns} columns, ${rows} rows`]),
  },
  mergeOutput: {
    launch: (mergeOutput) => ({ mergeOutput }),
    shell: (mergeOutput) => ({ mergeOutput }),
    reads: none,
    report: (_merges, show) => show.lines("output", ["stderr is merged into stdout"]),
  },
  redirects: {
    launch: (redirects, { sandbox }) => ({ redirects: resolveRedirects(redirects, sandbox) }),
    shell: (redirects) => ({ redirects: quoteRedirects(redirects) }),
    reads: none,
    report: (paths, show) =>
      show.lines(
        "redirects",
        Object.entries(paths).map(([stream, path]) => `${stream}: ${path}`),
      ),
  },
  // It comes after the files, which are written under the usual one.
  umask: {
    launch: (umask) => ({ umask }),
    shell: (umask) => ({ setUp: [`umask ${showUmask(umask)}`] }),
    reads: none,
    report: (umask, show) => show.lines("umask", [showUmask(umask)]),
  },
  // These two change which file runs, so launch.ts applies them.
  shell: {
    launch: nothing,
    shell: needsArgvet,
    reads: ({ shell }) => shell.slice(1).flatMap(namedFiles),
    report: ({ shell }, show) => show.words("shell", shell, " "),
  },
  argv0: {
    launch: nothing,
    shell: needsArgvet,
    reads: none,
    report: (name, show) => show.lines("argv[0]", [name]),
  },
  timeout: {
    launch: (timeoutMs) => ({ timeoutMs }),
    shell: nothing,
    reads: none,
    report: (ms, show) => show.lines("timeout", [`${ms} ms`]),
  },
};

const KEYS = Object.keys(INPUTS) as (keyof Inputs)[];

/** Asks each input that a step has. */
export function mapInputs<Answer>(
  step: Inputs,
  ask: (kind: InputKind<unknown>, value: unknown) => Answer,
): Answer[] {
  const answers: Answer[] = [];
  for (const key of KEYS) {
    const value = step[key];
    if (value !== undefined && value !== EMPTY[key]) answers.push(ask(INPUTS[key], value));
  }
  return answers;
}

function showUmask(umask: number): string {
  return umask.toString(8).padStart(3, "0");
}

function dataFiles(data: DataSpec): string[] {
  return typeof data === "object" && "path" in data ? [data.path] : [];
}

function namedFiles(word: WordSpec | undefined): string[] {
  return typeof word === "string" && isAbsolute(word) && !/^\/(?:dev|proc|sys)\//.test(word) && isFile(word)
    ? [word]
    : [];
}
