import { join } from "node:path";
import ts from "typescript-5";
import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";
import { parserImports, strict } from "./compilers.js";

const ROOT = ["--version", "-C"];
const COMMIT = [...ROOT, "-m", "--message", "--cleanup", "--cleanup=strip", "--cleanup=verbatim"];
const cases: [string, string[]][] = [
  ['git.withArgs("|")', [...ROOT, "ci", "commit"]],
  ['git.withArgs("-C", dir, "com|")', [...ROOT, "ci", "commit"]],
  ['git.withArgs("commit", "--mes|", "x")', COMMIT],
  ['git.withArgs("commit", dir, "|")', COMMIT],
  ['git.withArgs("ci", "--cleanup", "|")', ["strip", "verbatim"]],
  ['git.withArgs("ci", "-m", "|")', []],
  ['git.withArgs("ci", "--", "|")', []],
  ['git.withArgs("ci").withArgs("|")', COMMIT],
];

test("the language service offers options, commands and choices where each fits", () => {
  const marked = `${parserImports}
    type Git = grammar.GrammarOf<{
      options: { "-C": "value"; "--version": "flag" };
      commands: { "ci, commit": { options: { "-m, --message": "value"; "--cleanup": ["strip", "verbatim"] } } };
    }>;
    interface Builder<Args extends readonly unknown[]> {
      withArgs<const Next extends readonly string[]>(
        ...args: unknown extends Next[number] ? offers.Offering<Git, Args, Next> : Next
      ): Builder<[...Args, ...Next]>;
    }
    declare const git: Builder<[]>, dir: string;
    ${cases.map(([call]) => call).join(";\n")}`;
  const file = join(scratch({ "a.ts": marked.replaceAll("|", "") }), "a.ts");
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ts.convertCompilerOptionsFromJson({ ...strict, types: [] }, ".").options,
    getScriptFileNames: () => [file],
    getScriptVersion: () => "1",
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? ""),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const cursors = Array.from(marked.matchAll(/\|/g), ({ index }, earlier) => index - earlier);
  for (const [at, [call, expected]] of cases.entries()) {
    const offered =
      service.getCompletionsAtPosition(file, cursors[at], {})?.entries.map(({ name }) => name) ?? [];
    // The service also offers the word as it stands.
    const typed = /"([^"]*)\|/.exec(call)?.[1];
    expect(offered.filter((name) => name !== typed).sort(), call).toEqual(expected.toSorted());
  }
});
