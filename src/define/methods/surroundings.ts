import type { Methods } from "../draft.js";
import { fieldsOf, isFields, optionsOf, specOf, wrongType } from "../given.js";
import { dataOf, type FileUrl, isUrl, userPathOf } from "../paths.js";
import { countOf, exitCodeOf, type ExitCodeRule, timeOf, type TimeRule } from "../rules/numbers.js";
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
  type Word,
  wordOf,
  type WordRule,
} from "../rules/words.js";
import type { FileSpec } from "../spec.js";
import type { Builder } from "../builder.js";
import type { Data } from "../places.js";
import type { HomeRule, InheritRule } from "../rules/home.js";
import type { About } from "../state.js";
import type { Checked, CheckedParts, IfOne, Or } from "../verdict.js";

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

export interface Surroundings<
  Name,
  Args extends readonly unknown[],
  Stdin,
  Expected extends readonly unknown[],
  Facts,
> {
  /**
   * Sets variables in the program's environment, and unsets those that are `undefined`. Later calls add to
   * them.
   *
   * @example
   * ```ts
   * import { inDir, test } from "argvet";
   *
   * test("writes where it is told").withEnv({ OUT: inDir("out"), LANG: undefined }).expectFile("out");
   * ```
   */
  withEnv<const Variables extends object & { readonly [Key in keyof Variables]: Word | number | undefined }>(
    variables: CheckedParts<Variables, EnvRules<Variables, Facts>, Facts>,
  ): Builder<Name, Args, Stdin, Expected, Facts>;

  /**
   * Starts from the caller's environment, with its real `HOME`, in place of the clean one.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("finds my keys").withInheritedEnv().expectExit(0);
   * ```
   */
  withInheritedEnv(
    this: Checked<unknown, InheritRule<Args, Expected, Facts>, Facts>,
  ): Builder<Name, Args, Stdin, Expected, Facts | "inheritedEnv">;

  /**
   * Puts files in the test's directory, or with `~/` in its home, before the program starts. Later calls
   * add to them.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("follows links")
   *   .withFiles({ "a/b.txt": "text\n", link: { symlink: "a/b.txt" } })
   *   .withArgs("link")
   *   .expectStdout("text\n");
   * ```
   */
  withFiles<const Files extends object & { readonly [Key in keyof Files]: FileContent }>(
    files: CheckedParts<Files, IfOne<Files, FileRules<Files, Facts>>, Facts>,
  ): Builder<Name, Args, Stdin, Expected, Facts | { files: keyof Files }>;

  /**
   * Copies a directory's tree into the test's directory first. Its path is relative to the source file.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("builds").withFilesFrom("./fixtures/project").expectFile("out/main.o");
   * ```
   */
  withFilesFrom(directory: string | FileUrl): Builder<Name, Args, Stdin, Expected, Facts>;

  /**
   * Starts the program in a directory of yours, which is never cleaned, or in `inDir(path)`. The test's
   * directory stays what it was.
   *
   * @example
   * ```ts
   * import { inDir, test } from "argvet";
   *
   * test("looks upward").withFiles({ "a/b/keep": "" }).withCwd(inDir("a/b")).expectExit(0);
   * ```
   */
  withCwd<const Directory extends Word>(
    directory: Checked<Directory, HomeRule<About<Directory, "path">, Facts>, Facts>,
  ): Builder<Name, Args, Stdin, Expected, Facts>;

  /**
   * Limits each process to this many milliseconds, in place of 30,000.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("builds").withTimeout(120_000).expectExit(0);
   * ```
   */
  withTimeout<const Ms extends number>(
    ms: Checked<Ms, TimeRule<Ms>, Facts>,
  ): Builder<Name, Args, Stdin, Expected, Exclude<Facts, { timeout: unknown }> | { timeout: Ms }>;

  /**
   * Puts a fake command first on the program's `PATH`. It gives this answer, and records its calls for
   * `expectCalls`.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * test("shows the branch").withStub("git", { stdout: "main\n" }).expectStdout("on main\n");
   * ```
   */
  withStub<const Command extends string, const Code extends number = number>(
    command: Command,
    answer?: {
      readonly stdout?: Data | undefined;
      readonly stderr?: Data | undefined;
      readonly exit?: Checked<Code, ExitCodeRule<Code>, Facts> | undefined;
    },
  ): Builder<Name, Args, Stdin, Expected, Facts | { stubs: Command }>;
}

type EnvRules<Variables, Facts> = {
  [Key in keyof Variables]-?: Or<VariableNameRule<Key>, WordRule<"a variable", Variables[Key], Facts>>;
};

type FileRules<Files, Facts> = {
  [Path in keyof Files]-?: Or<
    FilePathRule<Path>,
    Or<HomeRule<Path, Facts>, FileAsDirectoryRule<Path, keyof Files, About<Facts, "files">>>
  >;
};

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
