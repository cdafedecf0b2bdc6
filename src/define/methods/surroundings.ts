import type { Methods } from "../builder/draft.js";
import type { IfOne, Or } from "../rules/checked.js";
import type { HomeRule } from "../rules/home.js";
import { parseCount, parseExitCode, parseTime } from "../rules/numbers.js";
import type { About } from "../rules/state.js";
import {
  byFilePath,
  type FileAsDirectoryRule,
  type FilePathRule,
  refuseFileAsDirectory,
} from "../rules/test-paths.js";
import {
  parseSystemText,
  parseVariableName,
  parseWord,
  type VariableNameRule,
  type WordRule,
} from "../rules/words.js";
import type { FileSpec } from "../spec.js";
import { getSpec, isFields, parseFields, parseOptions, wrongType } from "../values/parse.js";
import { isUrl, parseData, resolveUserPath } from "../values/paths.js";
import type { Data } from "../values/places.js";

/**
 * What `withFiles` can put at a path: data, data with a mode, or a symbolic link.
 *
 * @example
 * ```ts
 * import { type FileContent, test } from "argvet";
 *
 * const script: FileContent = { content: "#!/bin/sh\necho hi\n", mode: 0o755 };
 * test("runs hooks").withFiles({ "hooks/start": script });
 * ```
 */
export type FileContent =
  | Data
  | { readonly content: Data; readonly mode?: number | undefined }
  | { readonly symlink: string };

export type EnvRules<Variables, Facts> = {
  [Name in keyof Variables]-?: EnvRule<Name, Variables[Name], Facts>;
};

type EnvRule<Name, Value, Facts> = Name extends string
  ? Or<VariableNameRule<Name>, WordRule<"a variable", Value, Facts>>
  : never;

export type FileRules<Files, Facts, All = Files> = { [Path in keyof Files]-?: FileRule<Path, All, Facts> };

type FileRule<Path, Files, Facts> = Path extends string
  ? IfOne<
      Files,
      Or<
        FilePathRule<Path>,
        Or<HomeRule<Path, Facts>, FileAsDirectoryRule<Path, keyof Files, About<Facts, "files">>>
      >
    >
  : never;

export const surroundings: Methods = {
  withEnv(_here, variables) {
    const env = Object.fromEntries(
      Object.entries(parseFields("the argument of withEnv", variables)).map(([name, value]) => [
        parseVariableName(name),
        value === undefined ? undefined : parseWord("a variable", value),
      ]),
    );
    return (draft) => ({ ...draft, env: { ...draft.env, ...env } });
  },
  withInheritedEnv: (_here) => (draft) => ({ ...draft, inheritEnv: true }),
  withFiles(_here, given) {
    const added = byFilePath(
      Object.entries(parseFields("the argument of withFiles", given)).map(([path, file]) => [
        path,
        parseFile(file),
      ]),
    );
    return (draft) => {
      const files = { ...draft.files, ...added };
      refuseFileAsDirectory(Object.keys(files));
      return { ...draft, files };
    };
  },
  withFilesFrom(here, directory) {
    const path = resolveUserPath("the directory of withFilesFrom", directory, here);
    return (draft) => ({ ...draft, fixtures: [...draft.fixtures, path] });
  },
  withCwd(here, directory) {
    const role = "the directory of withCwd";
    const cwd = getSpec(directory) ? parseWord(role, directory) : resolveUserPath(role, directory, here);
    return (draft) => ({ ...draft, cwd });
  },
  withTimeout(_here, ms) {
    const timeout = parseTime(ms);
    return (draft) => ({ ...draft, timeout });
  },
  withStub(_here, name, answer) {
    const command = parseStubName(name);
    const {
      stdout = "",
      stderr = "",
      exit = 0,
    } = parseOptions("a stub", answer, ["stdout", "stderr", "exit"]);
    const stub = {
      stdout: parseData("a stub's stdout", stdout),
      stderr: parseData("a stub's stderr", stderr),
      exit: parseExitCode(exit),
    };
    return (draft) => ({ ...draft, stubs: { ...draft.stubs, [command]: stub } });
  },
};

export function parseStubName(value: unknown): string {
  const name = parseSystemText("a stub's name", value);
  return /^\.{0,2}$|[\\/]/.test(name)
    ? wrongType("a stub's name", "a bare command, as PATH finds it", name)
    : name;
}

function parseFile(value: unknown): FileSpec {
  if (!isFields(value) || isUrl(value)) return { content: parseData("a file", value) };
  if (value.symlink !== undefined) {
    const target = parseSystemText(
      "a symlink's target",
      parseOptions("a symlink", value, ["symlink"]).symlink,
    );
    return { symlink: target || wrongType("a symlink's target", "a path", target) };
  }
  const { content, mode } = parseOptions("a file", value, ["content", "mode", "symlink"]);
  const data = parseData("a file's content", content);
  return mode === undefined ? { content: data } : { content: data, mode: parseCount("a mode", mode, 0o7777) };
}
