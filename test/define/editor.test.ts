import { pathToFileURL } from "node:url";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { IMPORTS, typedProject } from "./compilers.js";
import { EDITORS } from "./editors.js";

const ROOT = ["--version", "-C"];
const COMMIT = [...ROOT, "-m", "--message", "--cleanup", "--cleanup=strip", "--cleanup=verbatim"];
const ZIP = ["--best", "--no-best", "-W", "--any", "--at", "--at=x", "--at=y"];

const COMPLETIONS: [string, string[]][] = [
  ['git.test().withArgs("|")', [...ROOT, "ci", "commit"]],
  ['git.test().withArgs("-C", dir, "com|")', [...ROOT, "ci", "commit"]],
  ['git.test("a").withArgs("commit", "--mes|", "x").expectExit(0)', COMMIT],
  ['git.test().withArgs("commit", dir, "|")', COMMIT],
  ['git.test().withArgs("ci", "--cleanup", "|")', ["strip", "verbatim"]],
  ['git.test().withArgs("ci", "-m", "|")', []],
  ['git.test().withArgs("ci", "--", "|")', []],
  ['git.test().withArgs("ci").addArgs("|")', COMMIT],
  ['suite("s", git, [test("a").withProgram(git).withArgs("ci", "|").expectExit(0)])', COMMIT],
  ['test().withArgs("|")', []],
  ['zip.test().withArgs("--any", "|")', ZIP],
  ['zip.test().withArgs("-Wall", "--at", "x", "|")', ["x", "y"]],
  ['zip.test().withArgs("--at", "x", "y", "file", "|")', []],
  ['program<Tar>("tar", TAR).test().withArgs("|")', ["-x"]],
  ['test().expectSameAs("a", { also: ["|"] })', ["stderr", "mode", "mtime", "links"]],
  ['conventions(git, { commands: ["|"] })', ["ci", "commit"]],
  ['commandLines(git, { options: ["|"] })', [...ROOT, "-m", "--message", "--cleanup"]],
];

const HOVERS: [string, string][] = [
  [
    'const |a = test("reverses").withArgs("-r").withStdin("a\\n").expectStdout("b").expectExit(2)',
    'const a: Builder<"reverses", ["-r"], "a\\n", [{ stdout: "b"; }, { exit: 2; }], never>',
  ],
  [
    'const |b = test().withArgs("-o").addArgs(inDir("out")).expectStderr(contains("no")).withTimeout(50)',
    'const b: Builder<undefined, ["-o", InDir<"out">], undefined, [{ stderr: Match<"contains", "no">; }], { timeout: 50; }>',
  ],
  [
    'const |c = test("c").withArgs("x").with(test().expectFile("f", "text")).build()',
    'const c: Test<"c", ["x"], undefined, [{ file: "f"; matcher: "text"; }], never>',
  ],
  [
    'const |d = program<Tar>("tar", TAR).test("d").withArgs("-x")',
    'const d: Builder<"d", ["-x"], undefined, [], { program: Contract<Tar>; }>',
  ],
];

const SIGNATURES = ["test().withArgs(|)", "git.test().withArgs(|)", 'git.test().withArgs("ci").addArgs(|)'];

const WARNING_NAMES = ['test().allow("|")', 'test().allow("only", "|")'];

const lines = [
  IMPORTS,
  'const git = program("git", { options: { "-C": "value", "--version": "flag" }, commands: { "ci, commit": { options: { "-m, --message": "value", "--cleanup": ["strip", "verbatim"] } } } }); declare const dir: string;',
  'const zip = program("zip", { stopAtOperand: true, options: { "--best": { negatable: true }, "-W": { prefix: true }, "--any": "unknown", "--at": { takes: ["x", "y"], count: 2 } } });',
  'const TAR = { options: { "-x": "flag" } } as const; type TarSpec = typeof TAR; interface Tar extends TarSpec {}',
  ...[...SIGNATURES, ...WARNING_NAMES].map((code) => `${code};`),
  ...[...COMPLETIONS, ...HOVERS].map(([code]) => `${code};`),
  'test().expectSignal("|");',
  'test().without("|");',
  'test().withDialogue({ wait: "a" }, { signal: "|" });',
  'test().withStub("git").expectCalls("|", 1);',
];
const cursor = (code: string) => ({ line: lines.indexOf(`${code};`), character: code.indexOf("|") });

describe.each(EDITORS)("the language service of TypeScript $version", ({ open }) => {
  test("completes words, and shows a builder readably", async () => {
    const text = lines.join("\n").replaceAll("|", "");
    const dir = typedProject({ "a.ts": text });
    const editor = await open(pathToFileURL(join(dir, "a.ts")), text);
    for (const [code, expected] of COMPLETIONS) {
      // The service also offers the word as it stands.
      const typed = /"([^"]*)\|/.exec(code)?.[1];
      const offered = await editor.completions(cursor(code));
      expect.soft(offered.filter((name) => name !== typed).sort(), code).toEqual(expected.toSorted());
    }
    expect.soft(await editor.completions(cursor('test().expectSignal("|")'))).toContain("SIGSEGV");
    expect.soft(await editor.completions(cursor('test().without("|")'))).toContain("stdout");
    expect
      .soft(await editor.completions(cursor('test().withDialogue({ wait: "a" }, { signal: "|" })')))
      .toContain("SIGINT");
    expect
      .soft(await editor.completions(cursor('test().withStub("git").expectCalls("|", 1)')))
      .toContain("git");
    for (const code of WARNING_NAMES) {
      expect.soft(await editor.completions(cursor(code)), code).toContain("shell-word");
    }
    for (const code of SIGNATURES) {
      expect
        .soft(await editor.parameters(cursor(code)), code)
        .toEqual([expect.stringMatching(/^\.\.\.words: .*\(string \| FileUrl \| InDir<string>\)\[\]$/)]);
    }
    for (const [code, expected] of HOVERS) {
      expect.soft((await editor.hover(cursor(code))).replace(/\s+/g, " ")).toContain(expected);
    }
  });
});
