// What a test gives its program: each input's field, its empty value and the methods that set it.
import type { Source } from "../../shared/source.js";
import { refuse } from "../mistake.js";
import { refuseLinkToItself } from "../rules/entries.js";
import { refuseSendAfterEnd } from "../rules/interaction.js";
import { parseBits, parseSize, parseTime } from "../rules/numbers.js";
import { parseShell } from "../rules/shell.js";
import { parseTable } from "../rules/slips.js";
import { parseRedirects } from "../rules/streams.js";
import { byFilePath, refuseFileAsDirectory } from "../rules/test-paths.js";
import { ARGS_AGAIN, parseStubName, parseSystemText, parseVariableName, parseWord } from "../rules/words.js";
import { parseDialogueStep } from "../values/dialogue-step.js";
import { isDirectoryEntry, parseFile } from "../values/files.js";
import { getSpec, parseFields, parseOptions } from "../values/parse.js";
import { parseData, resolveUserPath } from "../values/paths.js";
import { parseProgram } from "../values/program-spec.js";
import type {
  ArgSpec,
  DataSpec,
  DialogueStepSpec,
  FileSpec,
  ProgramSpec,
  RedirectSpec,
  ShellSpec,
  StubSpec,
  WordSpec,
} from "../values/spec.js";
import { parseStub } from "../values/stub-answers.js";
import { type Method, variadic } from "./method.js";

export interface Inputs {
  readonly program?: ProgramSpec;
  readonly args: readonly ArgSpec[];
  readonly stdin?: DataSpec;
  /** A variable that is `undefined` is unset. */
  readonly env: { readonly [name: string]: WordSpec | undefined };
  readonly inheritEnv: boolean;
  readonly files: { readonly [path: string]: FileSpec };
  readonly fixtures: readonly string[];
  readonly cwd?: WordSpec;
  readonly timeout?: number;
  readonly stubs: { readonly [command: string]: StubSpec };
  readonly dialogue?: readonly DialogueStepSpec[];
  readonly terminal?: { readonly columns: number; readonly rows: number };
  readonly mergeOutput?: true;
  readonly redirects?: RedirectSpec;
  readonly shell?: ShellSpec;
  readonly argv0?: string;
  readonly umask?: number;
}

// oxfmt-ignore
export type InputSubject =
  | "args" | "stdin" | "env" | "inheritedEnv" | "files" | "cwd"
  | "program" | "timeout" | "stubs" | "dialogue" | "terminal"
  | "mergedOutput" | "redirect" | "shell" | "argv0" | "umask";

export interface InputField<Value> {
  /** The name by which `without` resets it. */
  readonly subject: InputSubject;
  readonly empty: Value;
  /** The paths in the test's directories that it names. */
  testPaths(value: NonNullable<Value>): readonly string[];
}

const none = (): [] => [];

export const INPUT_FIELDS: { readonly [Key in keyof Required<Inputs>]: InputField<Inputs[Key]> } = {
  program: {
    subject: "program",
    empty: undefined,
    testPaths: (one) => inDirPaths([one.command, ...one.words]),
  },
  args: { subject: "args", empty: [], testPaths: (args) => inDirPaths(args.map(({ word }) => word)) },
  stdin: { subject: "stdin", empty: undefined, testPaths: none },
  env: { subject: "env", empty: {}, testPaths: (env) => inDirPaths(Object.values(env)) },
  inheritEnv: { subject: "inheritedEnv", empty: false, testPaths: none },
  files: {
    subject: "files",
    empty: {},
    testPaths: (files) =>
      Object.entries(files).flatMap(([path, file]) => ("hardlink" in file ? [path, file.hardlink] : path)),
  },
  fixtures: { subject: "files", empty: [], testPaths: none },
  cwd: { subject: "cwd", empty: undefined, testPaths: (cwd) => inDirPaths([cwd]) },
  timeout: { subject: "timeout", empty: undefined, testPaths: none },
  stubs: { subject: "stubs", empty: {}, testPaths: none },
  dialogue: { subject: "dialogue", empty: undefined, testPaths: none },
  terminal: { subject: "terminal", empty: undefined, testPaths: none },
  mergeOutput: { subject: "mergedOutput", empty: undefined, testPaths: none },
  redirects: { subject: "redirect", empty: undefined, testPaths: Object.values },
  shell: { subject: "shell", empty: undefined, testPaths: ({ shell }) => inDirPaths(shell) },
  umask: { subject: "umask", empty: undefined, testPaths: none },
  argv0: { subject: "argv0", empty: undefined, testPaths: none },
};

export const INPUT_KEYS = Object.keys(INPUT_FIELDS) as readonly (keyof Inputs)[];

/** Gives the fields that a call changes. */
export type SetInputs = (inputs: Inputs) => Partial<Inputs>;

// oxfmt-ignore
type InputMethod =
  | "withProgram" | "withArgs" | "addArgs" | "withUncheckedArgs" | "withStdin" | "withDialogue" | "withTerminal"
  | "withEnv" | "withInheritedEnv" | "withFiles" | "withFilesFrom" | "withCwd" | "withTimeout" | "withStub"
  | "withMergedOutput" | "withRedirect" | "withShell" | "withArgv0" | "withUmask";

export const INPUT_METHODS: { readonly [name in InputMethod]: Method<SetInputs> } = {
  withProgram: (here, program) => replace({ program: parseProgram(program, here) }),
  withArgs: variadic((here, ...words) => {
    const append = appendArgs(here, words, false);
    return (inputs) => (inputs.args.length > 0 ? refuse(ARGS_AGAIN) : append(inputs));
  }),
  addArgs: variadic((here, ...words) => appendArgs(here, words, false)),
  withUncheckedArgs: variadic((here, ...words) => appendArgs(here, words, true)),
  withStdin: (_here, data) => replace({ stdin: parseData("stdin", data) }),
  withDialogue: variadic((_here, ...steps) => {
    const dialogue = steps.map(parseDialogueStep);
    refuseSendAfterEnd(dialogue);
    return replace({ dialogue });
  }),
  withTerminal(_here, size) {
    const { columns = 80, rows = 24 } = parseOptions("a terminal's size", size, ["columns", "rows"]);
    return replace({
      terminal: { columns: parseSize("columns", columns, 0xffff), rows: parseSize("rows", rows, 0xffff) },
    });
  },
  withMergedOutput: (_here) => replace({ mergeOutput: true }),
  withRedirect(_here, paths) {
    const added = parseRedirects(parseFields("the argument of withRedirect", paths));
    return ({ redirects }) => ({ redirects: { ...redirects, ...added } });
  },
  withShell: (here, script, options) => replace({ shell: parseShell(script, options, here) }),
  withArgv0: (_here, name) => replace({ argv0: parseSystemText("a program's name", name) }),
  withUmask: (_here, mask) => replace({ umask: parseBits("a umask", mask, "0o777") }),
  withEnv(_here, variables) {
    const added = Object.fromEntries(
      Object.entries(parseTable("the argument of withEnv", variables)).map(([name, value]) => [
        parseVariableName(name),
        value === undefined ? undefined : parseWord("a variable", value),
      ]),
    );
    return ({ env }) => ({ env: { ...env, ...added } });
  },
  withInheritedEnv: (_here) => replace({ inheritEnv: true }),
  withFiles(_here, given) {
    const entries = Object.entries(parseTable("the argument of withFiles", given));
    const added = byFilePath(
      entries.map(([path, file]) => [path, parseFile(file)]),
      isDirectoryEntry,
    );
    for (const [path, file] of Object.entries(added))
      if ("hardlink" in file) refuseLinkToItself(path, file.hardlink);
    return (inputs) => {
      const files = { ...inputs.files, ...added };
      refuseFileAsDirectory(files, isDirectoryEntry);
      return { files };
    };
  },
  withFilesFrom(here, directory) {
    const path = resolveUserPath("the directory of withFilesFrom", directory, here);
    return ({ fixtures }) => ({ fixtures: [...fixtures, path] });
  },
  withCwd(here, directory) {
    const role = "the directory of withCwd";
    return replace({
      cwd: getSpec(directory) ? parseWord(role, directory) : resolveUserPath(role, directory, here),
    });
  },
  withTimeout: (_here, ms) => replace({ timeout: parseTime(ms) }),
  withStub(_here, name, answer) {
    const command = parseStubName(name);
    const stub = parseStub(answer);
    return ({ stubs }) => ({ stubs: { ...stubs, [command]: stub } });
  },
};

/** The paths in the test's directories that these inputs name. */
export function listInputPaths(inputs: Inputs): string[] {
  return INPUT_KEYS.flatMap((key) => {
    const [field, value]: [InputField<unknown>, unknown] = [INPUT_FIELDS[key], inputs[key]];
    return value ? field.testPaths(value) : [];
  });
}

function replace(fields: Partial<Inputs>): SetInputs {
  return () => fields;
}

function appendArgs(here: () => Source, words: readonly unknown[], unchecked: boolean): SetInputs {
  const added = words.map((value): ArgSpec => {
    const word = parseWord("an argument", value);
    // Only a word with a slash can be a wrong path, and finding the caller's file is costly.
    return { word, file: typeof value === "string" && /[\\/]/.test(value) ? here().file : "", unchecked };
  });
  return ({ args }) => ({ args: args.concat(added) });
}

function inDirPaths(words: readonly (WordSpec | undefined)[]): string[] {
  return words.flatMap((word) => (typeof word === "object" ? word.path : []));
}
