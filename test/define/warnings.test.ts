import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { getSuiteSpec } from "../../src/define/registry.js";
import { WARNINGS } from "../../src/define/rules/warnings.js";
import { flatten } from "../../src/plan/flatten.js";
import { findWarnings } from "../../src/tools/warnings/find-warnings.js";
import { argvet, project, root } from "../support/command.js";
import { evaluate } from "./evaluate.js";

const r = String.raw;
const warningsOf = (members: string) =>
  findWarnings(flatten([getSuiteSpec(evaluate(`suite("s", "tool", [${members}])`))])).map(({ name }) => name);
const args = (...words: string[]) => `.withArgs(...${JSON.stringify(words)})`;

// oxfmt-ignore
const SLIPS = {
  "shell-word": [
    args("a", "|", "wc"), args(">", "out"), args(">out.txt"), args("2>&1"), args("2>/dev/null"), args("&&"), args("~/x"), args("-l", "*.txt"),
    args("src/**/*.c"), args("src/*"), args("$HOME/a"), args("-l -a"), args("--name x"), args("-n 5"), args("commit -m x"), args("'a b'"), args('--name="x"'),
  ],
  "pasted-dash": [args("\u2013verbose"), args("\u2014help"), args("\u2212n"), args(" -v"), args("-\u2013all")],
  "matches-anything": [".expectStdout(/.*/)", ".expectStdout(/a|/)", r`.expectStderr(/^\d*/)`, r`.expectFile("a", /^[\s\S]*$/)`, r`.expectStdout(like("...\n[..]"))`],
  "not-exact": ['.expectStderr(not("error"))', '.expectDirectory(".", { a: not("error") })'],
  "glob-path": ['.expectNoFile("*.tmp")', '.expectFile("out/a?.o")', '.expectDirectory("d", { "*.o": "" })'],
  "decimal-mode": [...[644, 755, 600, 400, 711, 1777].map((mode) => `.withFiles({ a: { content: "", mode: ${mode} } })`), ".withUmask(77)"],
  "same-program": ['.expectSameAs("tool")', '.withProgram(["sh", "-e"]).expectSameAs(["sh", "-e"])'],
};

// oxfmt-ignore
const MEANT = [
  args("-d", "|"), args("-name", "*.txt"), args("--include", "*.c"), args("-c", "ls -l | wc"), args("a*b"), args("*"), args("-d "), args("-"), args("--", "-l -a"),
  args("--message=two words"), args("-m", "fix -v"), args("--cflags", "-O2 -g"), args("a \u2013 b"), args("\u2014"), args("$1"), args("- item"), args("<p>"), args("hello world"),
  `.withProgram("expr")${args("1", ">", "2")}`, `.withProgram("find")${args("-exec", "ls", "{}", ";")}`, '.withUncheckedArgs("-l -a")',
  ".expectStdout(/^$/)", r`.expectStdout(/^\s*$/)`, ".expectStdout(/^(?!.*error)/s)", ".expectStdout(/^[^~]*$/)", r`.expectStdout(like("[..]\n"))`,
  ".expectStdout(lines([/.*/]))", '.expectDirectory(".", { a: /.*/ })', '.expectStdout(not(""))', r`.expectStdout(not("0\n"))`, '.expectStdout(not(contains("a")))',
  '.withFiles({ "a*": "" }).expectFile("a*")', '.expectSameAs(["tool", "--old"])', ".withUmask(0o077)",
  ...[0o644, 0o755, 0o777, 0o600, 0o444, 0o400, 0o666, 0o640, 0o664, 0o700, 0o711, 0o750, 0o775, 0o555, 0o1777, 0o4755, 0o2755, 0].map((mode) => `.withFiles({ a: { content: "", mode: ${mode} } })`),
];

test.each(Object.entries(SLIPS).flatMap(([name, chains]) => chains.map((chain) => [chain, name])))(
  "%s gets %s, unless that is allowed",
  (chain, name) => {
    const slip = `test("t")${chain}.expectExit(0)`;
    expect(warningsOf(slip)).toEqual([name]);
    expect(warningsOf(`scenario("s", [test(), ${slip}.allow("same-test")])`)).toEqual([name]);
    expect(warningsOf(`${slip}.with(test().allow("${name}"))`)).toEqual([]);
  },
);

test.each(MEANT)("%s gets no warning", (chain) => {
  expect(warningsOf(`test("t")${chain}.expectExit(0)`)).toEqual([]);
});

test("two tests of a group that differ only in name get same-test", () => {
  const made = (name: string, more = "") =>
    `test("${name}").withProgram("sh").withArgs("a").withStdin(Uint8Array.of(1)).expectStdout(/a/)${more}`;
  expect(warningsOf([made("a"), made("b")].join())).toEqual(["same-test"]);
  expect(warningsOf(`each("e", { a: 1, b: 2 }, () => ${made("x")})`)).toEqual(["same-test"]);
  expect(warningsOf(`scenario("a", [${made("x")}]), scenario("b", [${made("y")}])`)).toEqual(["same-test"]);
  for (const more of [
    '.allow("same-test")',
    '.addArgs("b")',
    ".withStdin(Uint8Array.of(2))",
    '.skip("why")',
  ]) {
    expect(warningsOf([made("a"), made("b", more)].join())).toEqual([]);
  }
  expect(warningsOf(`${made("a")}, group("g", [${made("b")}])`)).toEqual([]);
  expect(warningsOf(`group("g", [${made("a")}, ${made("b")}], { beforeEach() {} })`)).toEqual([]);
  expect(
    warningsOf('each("e", { a: 1, b: 2 }, (n) => test().expectStdout((text) => text.length === n))'),
  ).toEqual([]);
});

test("check prints a warning with its name and cure, only --strict fails on it, and a run ignores it", async () => {
  const dir = project(
    {
      "a.argvet.ts":
        'import { suite, test } from "argvet";\nexport default suite("s", "true", [\n  test("a").withArgs("*.txt").expectExit(0),\n]);\n',
    },
    { typescript: "typescript" },
  );
  const stdout = `a.argvet.ts:3:3: warning: no shell expands '*.txt': list the files, or use withShell(script) [shell-word]
  3 | test("a").withArgs("*.txt").expectExit(0),
    | ^~~~

No problems in 1 test (1 file), 1 warning
Where one is meant, say so on the builder: .allow("shell-word")
`;
  expect(await argvet(dir, ["check"])).toMatchObject({ exitCode: 0, stdout });
  expect(await argvet(dir, ["check", "--strict"])).toMatchObject({ exitCode: 2, stdout });
  expect(await argvet(dir, ["--check"])).toMatchObject({
    exitCode: 0,
    stdout: expect.not.stringContaining("shell"),
  });
});

test("the examples are clean under --strict", async () => {
  expect(await argvet(root, ["check", "--strict", "examples"])).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(/^No problems.*\)\n$/),
  });
});

test("docs/mistakes.md has a row for each warning", () => {
  const page = readFileSync(join(root, "docs/mistakes.md"), "utf8");
  expect(Array.from(page.matchAll(/^\| \*\*([a-z-]+)\*\* \|/gm), ([, name]) => name)).toEqual(WARNINGS);
});
