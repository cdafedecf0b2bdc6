import type { Methods } from "../draft.js";
import { fieldsOf, isFields, optionsOf, specOf, wrongType } from "../given.js";
import { dataOf, isUrl, userPathOf } from "../paths.js";
import { countOf, exitCodeOf, timeOf } from "../rules/numbers.js";
import {
  byFilePath,
  type FileAsDirectoryRule,
  type FilePathRule,
  refuseFileAsDirectory,
} from "../rules/test-paths.js";
import {
  systemTextOf,
  variableNameOf,
  type VariableNameRule,
  wordOf,
  type WordRule,
} from "../rules/words.js";
import type { FileSpec } from "../spec.js";
import type { Data } from "../places.js";
import type { HomeRule } from "../rules/home.js";
import type { About } from "../state.js";
import type { IfOne, Or } from "../verdict.js";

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
      Object.entries(fieldsOf("the argument of withEnv", variables)).map(([name, value]) => [
        variableNameOf(name),
        value === undefined ? undefined : wordOf("a variable", value),
      ]),
    );
    return (draft) => ({ ...draft, env: { ...draft.env, ...env } });
  },
  withInheritedEnv: (_here) => (draft) => ({ ...draft, inheritEnv: true }),
  withFiles(_here, given) {
    const added = byFilePath(
      Object.entries(fieldsOf("the argument of withFiles", given)).map(([path, file]) => [
        path,
        fileOf(file),
      ]),
    );
    return (draft) => {
      const files = { ...draft.files, ...added };
      refuseFileAsDirectory(Object.keys(files));
      return { ...draft, files };
    };
  },
  withFilesFrom(here, directory) {
    const path = userPathOf("the directory of withFilesFrom", directory, here);
    return (draft) => ({ ...draft, fixtures: [...draft.fixtures, path] });
  },
  withCwd(here, directory) {
    const role = "the directory of withCwd";
    const cwd = specOf(directory) ? wordOf(role, directory) : userPathOf(role, directory, here);
    return (draft) => ({ ...draft, cwd });
  },
  withTimeout(_here, ms) {
    const timeout = timeOf(ms);
    return (draft) => ({ ...draft, timeout });
  },
  withStub(_here, name, answer) {
    const command = stubNameOf(name);
    const { stdout = "", stderr = "", exit = 0 } = optionsOf("a stub", answer, ["stdout", "stderr", "exit"]);
    const stub = {
      stdout: dataOf("a stub's stdout", stdout),
      stderr: dataOf("a stub's stderr", stderr),
      exit: exitCodeOf(exit),
    };
    return (draft) => ({ ...draft, stubs: { ...draft.stubs, [command]: stub } });
  },
};

export function stubNameOf(value: unknown): string {
  const name = systemTextOf("a stub's name", value);
  return /^\.{0,2}$|[\\/]/.test(name)
    ? wrongType("a stub's name", "a bare command, as PATH finds it", name)
    : name;
}

function fileOf(value: unknown): FileSpec {
  if (!isFields(value) || isUrl(value)) return { content: dataOf("a file", value) };
  if (value.symlink !== undefined) {
    const target = systemTextOf("a symlink's target", optionsOf("a symlink", value, ["symlink"]).symlink);
    return { symlink: target || wrongType("a symlink's target", "a path", target) };
  }
  const { content, mode } = optionsOf("a file", value, ["content", "mode", "symlink"]);
  const data = dataOf("a file's content", content);
  return mode === undefined ? { content: data } : { content: data, mode: countOf("a mode", mode, 0o7777) };
}
