import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { getSuiteSpec } from "../../src/define/registry.js";
import { WARNINGS } from "../../src/define/rules/warnings.js";
import { findWarnings } from "../../src/tools/warnings/find-warnings.js";
import { argvet, project, root } from "../support/command.js";
import { evaluate } from "./evaluate.js";

const r = String.raw;
const warningsOf = (members: string) =>
  findWarnings([getSuiteSpec(evaluate(`suite("s", "tool", [${members}])`))], []).map(({ name }) => name);
const args = (...words: string[]) => `.withArgs(...${JSON.stringify(words)})`;

// oxfmt-ignore
const SLIPS = {
  "shell-word": [
    args("a", "|", "wc"), args(">", "out"), args(">out.txt"), args("2>&1"), args("2>/dev/null"), args("&&"), args("~/x"), args("-l", "*.txt"),
    args("src/**/*.c"), args("src/*"), args("$HOME/a"), args("-l -a"), args("--name x"), args("-n 5"), args("commit -m x"), args("'a b'"), args('--name="x"'),
    args("remote add origin"), args("-m", '"a b"'), args("a\\ b"), args("`date`"), args("NO_COLOR=1", "a"), `.withFiles({ a: "" })${args("*")}`, '.withShell("tool <<< a")', '.withStub("git", { args: ["push origin"] })',
    args("<in.txt"), args("| wc -l"), args("--rc=~/a"), args("-a,-b"), args("build main.c"), '.withProgram("node cli.js")', '.withProgram("~/bin/x")', '.withEnv({ PATH: "/a:$PATH" })',
    '.withEnv({ RC: "~/a" })', '.withEnv({ $A: "" })', '.expectNoFile("$HOME/a")', '.withStub("git").expectCalls("git", [["push origin"]])',
  ],
  "pasted-dash": [args("--all "), args("---all"), args("\u2013verbose"), args("\u2014help"), args("\u2212n"), args(" -v"), args("-\u2013all")],
  "matches-anything": [".expectStdout(normalized(String, /.*/))", '.expectEntry("a", { content: /.*/ })', ".withTerminal().withDialogue({ screen: /.*/ })",
    ".expectStdout(/.*/)", ".expectStdout(/a|/)", r`.expectStderr(/^\d*/)`, r`.expectFile("a", /^[\s\S]*$/)`, r`.expectStdout(like("...\n[..]"))`,
    '.expectStdout(closeTo("1", { relative: 5 }))', ".expectStdout(() => true)", ".expectStdout((text) => text.length >= 0)", ".expectExit((code) => code !== 1 || code !== 2)", '.expectThat("a", function () { return true; })', '.expectNoThrow("a", async () => { /* later */ })'],
  "not-exact": ['.expectStderr(not("error"))', '.expectDirectory(".", { a: not("error") })'],
  "glob-path": ['.expectEntry("*.o", {})', '.expectNoFile("*.tmp")', '.expectFile("out/a?.o")', '.expectDirectory("d", { "*.o": "" })'],
  "decimal-mode": [".withUmask(0o644)", '.expectEntry("a", { mode: 644 })', '.expectDirectory(".", { d: { directory: true, mode: 755 } })', ...[644, 755, 600, 400, 711, 1777].map((mode) => `.withFiles({ a: { content: "", mode: ${mode} } })`), ".withUmask(77)"],
  "same-program": ['.expectSameAs("tool")', '.withProgram(["sh", "-e"]).expectSameAs(["sh", "-e"])'],
  interpolation: [args("--key=undefined"), args("undefined/a"), args("[object Object]"), args("--n=${n}"), '.withStdin("[object Promise]")', r`.expectStdout("hi ${"$"}{name}\n")`, args(`--in=${import.meta.url}`)],
  "program-name": [args("tool", "-v"), '.withStub("git").expectCalls("git", [["git", "push"]])', '.withStub("tool")'],
  "wrong-path": [
    '.withStdin(fromFile("./nope"))', '.withFilesFrom("./nope")', '.withFiles({ "sub/a": "" }).withCwd("sub")', '.withFiles({ run: "" }).withProgram("./run")', '.withFiles({ run: "" }).withProgram(inDir("run"))',
    '.withStdin("./in.txt")',
    '.expectFile("a", "./a.out")', r`.expectStdout(golden("hi\n"))`, r`.expectFile("out\\a")`, `${args("/tmp/a")}.expectFile("a")`,
  ],
  "wrong-matcher": [
    '.expectStdout("/^usage/")', '.expectStdout(contains("a.*b"))', r`.expectStdout(inOrder("\\d+ files"))`, '.expectStderr(not(contains("a|b")))', '.expectStdout(lines(["in [..] ms"]))', '.withDialogue({ wait: "^ready" })',
    '.expectStdout(golden("a")).expectStderr(golden("a"))', '.expectStdout(like("v*"))', '.expectStdout(like("a [...]"))', '.expectStdout(json("[1]"))', '.expectStdout(closeTo("pi"))', '.expectStdout(golden("a")).expectStdout(golden("b"))',
  ],
  "suspect-regexp": [".expectStdout(/[ERROR]/)", r`.withDialogue({ wait: /[y\/N]/ })`, ".expectStdout(/main()/)", ".withDialogue({ wait: /$ / })", r`.expectStdout(/a$\nb/)`, ".expectStderr(not(/^error/))"],
  "line-end": [
    ".expectStdout(/^ok$/)", r`.expectStdout("a\nb")`, '.withProgram("echo").expectStdout("a")', r`.expectStdout("a\\n")`, r`.withStdin("a\\nb\\n")`, r`.expectStdout("\n  a\n  ")`, '.expectStdout(lines(["a", ""]))',
    r`.withTerminal().expectStdout("a\n")`, '.withDialogue({ send: "Ada" }, { wait: "Hi" })', '.withTerminal().withDialogue({ send: "exit" })',
  ],
  "time-limit": [".withTimeout(5)", ".expectWithin(2)", ".expectWithin(60_000)"],
  interaction: [
    ".withDialogue()", '.withDialogue({ signal: "SIGINT" })', r`.withDialogue({ send: "\x03" })`, '.withTerminal().withDialogue({ send: "^C" })', '.withDialogue({ wait: "a" }, { signal: "SIGKILL" })',
    r`.expectStdout(contains("\x1b[31m"))`,
  ],
  "no-effect": ['.withShell("tool --bad; echo $?")', r`.withShell("tool 2>&1\ntest $? = 2", { shell: "bash" })`, '.withShell("tool $1")', '.withStub("cd")', `.withShell("tool")${args("a")}`],
  only: [".only()"],
};

// oxfmt-ignore
const MEANT = [
  `.withShell("tool $1")${args("-l -a")}`, '.expectEntry("l", { symlink: /.*/ })', '.expectEntry("l", { symlink: /^a$/ })', '.expectEntry("l", { symlink: "./a.out" })', '.expectEntry("l", { symlink: not("a") })',
  ".expectStdout(normalized((text) => text.trim(), /^ok$/))", r`.expectStdout(normalized((text) => text.trim(), "a\nb"))`, r`.withTerminal().expectStdout(normalized((text) => text.replaceAll("\r", ""), "a\n"))`,
  '.withFiles({ sub: { directory: true } }).withCwd(inDir("sub"))', '.withFiles({ a: { mode: 0o755 }, run: { hardlink: "a" } }).withProgram(inDir("run"))',
  args("-d", "|"), args("-name", "*.txt"), args("--include", "*.c"), args("-c", "ls -l | wc"), args("a*b"), args("*"), args("-d "), args("-"), args("--", "-l -a"),
  args("--message=two words"), args("-m", "fix -v"), args("--cflags", "-O2 -g"), args("a \u2013 b"), args("\u2014"), args("$1"), args("- item"), args("<p>"), args("hello world"),
  `.withProgram("expr")${args("1", ">", "2")}`, `.withProgram("find")${args("-exec", "ls", "{}", ";")}`, '.withUncheckedArgs("-l -a")',
  ".expectStdout(/^$/)", r`.expectStdout(/^\s*$/)`, ".expectStdout(/^(?!.*error)/s)", ".expectStdout(/^[^~]*$/)", r`.expectStdout(like("[..]\n"))`,
  ".expectStdout(lines([/.*/]))", '.expectDirectory(".", { a: /.*/ })', '.expectStdout(not(""))', r`.expectStdout(not("0\n"))`, '.expectStdout(not(contains("a")))',
  '.withFiles({ "a*": "" }).expectFile("a*")', '.expectSameAs(["tool", "--old"])', ".withUmask(0o077)",
  `.withProgram("eslint")${args("src/**/*.js")}`, args("-Wl,-z"), '.withEnv({ PS1: "$PWD> ", A: "$1" })', '.withStub("git").expectCalls("git", [["commit", "-m", "a b"]])', ".expectStdout((text) => text.length > 0)",
  args("NaN"), args("is undefined"), `.withProgram("sh")${args("-c", "${a}")}`, '.withStdin("${a}").expectStdout("${a}")', `.skip("no key")${args("--key=undefined")}`, `.withProgram("man")${args("man")}`,
  `.withShell('tool "$1"')${args("tool")}`, '.withStdin(fromFile("./cases.ts"))', '.withProgram("./build/tool")', `.withFiles({ "a1.txt": "", "file-a.txt": "" })${args("a2.txt", "file-b.txt")}`,
  `${args("a.*b")}.expectStderr(contains("a.*b"))`, '.expectStdout(contains("*.*"))', '.expectStdout(contains("^C"))', '.expectStdout(contains("a|b"))', r`.expectStdout("/usr/bin/\n")`, '.expectStdout(like("* [..]"))', '.expectStdout(json("1"))',
  ".expectStdout(/[Yy]es|[KMGT]B|[aeiou]/)", r`.expectStdout(/\[ERROR\] f\(\) \$5/)`, ".expectStdout(/^ok$/m)", r`.expectStdout(/^ok\n$/)`, ".expectStdout(lines([/^ok$/]))", '.expectStdout("ok")',
  r`.withStdin("a\nb").expectStdout("a\nb")`, r`.withTerminal().expectStdout("a\r\n")`, '.withTerminal().withDialogue({ send: "pri" }, { wait: "print" }, { send: "q" })', '.withDialogue({ send: "a" }, { end: true })',
  `.withProgram("jq")${args('"a"')}`, `.withProgram("make")${args("DEBUG=1")}`, `.withShell("tool | awk '{ print $1 }'")`, '.withShell("tool <<< a", { shell: "bash" })',
  r`${args("--color")}.expectStdout(contains("\x1b[31m"))`, r`.withTerminal().withDialogue({ send: "\x03" })`, '.withDialogue({ wait: "up" }, { signal: "SIGINT" })',
  ...["tool || echo $?", "set +e; tool; echo $?", "tool && :; echo $?", "tool a; tool -c 'a; echo $?'"].map((script) => `.withShell("${script}")`), '.withShell("tool; echo $?", { shell: ["sh"] })',
  '.expectStdout(golden("a")).expectStderr(golden("b")).expectFile("copy", golden("a"))',
  ".withTimeout(500)", ".withTimeout(90_000).expectWithin(60_000)",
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

test.each([
  args("cases.ts"),
  '.withProgram(["node", "cases.ts"])',
  `.withFiles({ "input.txt": "" })${args("inptu.txt")}`,
  `${args("-o", "output.txt")}.expectNoFile("ouput.txt")`,
  '.withShell("echo hi")',
  '.withProgram(inDir("a.out"))',
])("%s gets a warning, but not as a step, whose files an earlier one may make", (chain) => {
  const slip = `test("t")${chain}.expectExit(0)`;
  expect(warningsOf(slip)).toEqual([chain.includes("Shell") ? "program-name" : "wrong-path"]);
  expect(warningsOf(`scenario("s", [test(), ${slip}])`)).toEqual([]);
});

test("a refusal with no exit code, and a crash as an exit code, get exit-code", () => {
  const made = (chain: string) => warningsOf(`test("t")${chain}`);
  expect(made('.expectStderr(contains("No such file"))')).toEqual(["exit-code"]);
  expect(made('.expectSignal("SIGSTOP")')).toEqual(["exit-code"]);
  expect(made('.expectThat("a", ({ exitCode }) => exitCode === 1)')).toEqual(["exit-code"]);
  expect(made(".expectExit(139)")).toEqual(["exit-code"]);
  expect(made('.expectStderr(contains("error: x")).expectExit(0)')).toEqual([]);
  expect(made('.expectStderr(not(contains("error")))')).toEqual([]);
  expect(made('.withProgram("bash").expectExit(139)')).toEqual([]);
});

test("a service that comes last, or is awaited on another port, gets interaction", () => {
  const server = (port: number) => `service(test().withArgs("--port", "80"), { ready: { port: ${port} } })`;
  expect(warningsOf(`scenario("s", [test(), ${server(80)}])`)).toEqual(["interaction"]);
  expect(warningsOf(`scenario("s", [${server(81)}, test()])`)).toEqual(["interaction"]);
  expect(warningsOf(`scenario("s", [${server(80)}, test()])`)).toEqual([]);
});

test("a server that is a plain step gets interaction, unless it detaches", () => {
  const made = (...more: string[]) =>
    warningsOf(
      `scenario("s", [test()${args("serve", "--port", "8080", ...more)}, test()${args("get", "localhost:8080")}])`,
    );
  expect(made()).toEqual(["interaction"]);
  expect(made("--detach")).toEqual([]);
});

test("a blank snapshot that the rows of a table share gets wrong-matcher", () => {
  const made = (matcher: string, more = "") =>
    warningsOf(`each("e", ["1", "2", "3"], (n) => test().withArgs(n).expectStdout(${matcher})${more})`);
  expect(made("snapshot()")).toEqual(["wrong-matcher"]);
  expect(made("snapshot()", '.allow("wrong-matcher")')).toEqual([]);
  expect(made('snapshot("a")')).toEqual([]);
});

test("rows that each hold a blank snapshot get no warning", async () => {
  const dir = project(
    {
      "a.argvet.ts": `import { each, snapshot, suite, test } from "argvet";
const rows = { a: snapshot(), b: snapshot() };
export default suite("s", "echo", [each("e", rows, (text, word) => test().withArgs(word).expectStdout(text))]);`,
    },
    { typescript: "typescript" },
  );
  expect(await argvet(dir, ["check", "--strict"])).toMatchObject({ exitCode: 0 });
});

test("a group with no test gets empty-group, unless it is skipped", () => {
  expect(warningsOf('group("g", [each("e", [], () => test())])')).toEqual(["empty-group"]);
  expect(warningsOf('group("g", [], { skip: "later" })')).toEqual([]);
});

test("a file that a hook may make is not missed", () => {
  const member = 'test("t").withStdin(fromFile("./nope")).expectExit(0)';
  expect(warningsOf(`group("g", [${member}], { beforeAll() {} })`)).toEqual([]);
});

// oxfmt-ignore
const IN_SOURCE = [
  ['const lost = test("a").expectExit(0);', "no-effect"],
  ['const lost = [group("g", [])];', "no-effect"],
  ['t.withStdin("a").withArgs().withStdin("b")', "no-effect"],
  ['t.expectStdout(contains("a") && contains("b"))', "no-effect"],
  ["t.expectExit(1 | 2)", "no-effect"],
  ['property("p", fc.nat(), () => t)', "no-effect"],
  ['t.expectNoThrow("a", ({ stdout }) => { stdout.includes("a"); })', "no-effect"],
  ['t.expectNoThrow("a", ({ stdout }) => { expect(stdout === "a"); })', "no-effect"],
  ['export default suite("s", "x", list); list.push(test("a").expectExit(0));', "no-effect"],
  [r`t.expectStdout(new RegExp("\d+"))`, "suspect-regexp"],
  ['property("p", fc.nat(), (n) => t)', "no-effect"],
  ['() => { t.expectStdout("a"); return t; }', "no-effect"],
  ['t.withStub("a", one).withStub("a", two)', "no-effect"],
  ['t.skipIf(process.platform, "why")', "no-effect"],
  ['t.expectNoThrow("a", () => { read().then(check); })', "no-effect"],
  ['t.expectNoThrow("a", () => { try { check(); } catch {} })', "no-effect"],
  ['let url; group("g", [t.withArgs(url)], { beforeAll() { url = start(); } })', "no-effect"],
  ['t.withArgs(..."-l -a")', "shell-word"],
  ['t.expectThat("a", () => existsSync("out"))', "wrong-path"],
  ['let url; group("g", [scenario("s", [() => t.withArgs(url)]), t.withArgs(row.url)], { beforeAll() { url = start(); } })'],
  ['property("p", fc.string(), (s) => t.withStdin("s").expectStdout(s))', "no-effect"],
  ['each("e", [{ src: "1", out: "1" }], (row) => t.withStdin(row.src))', "no-effect"],
  ['each("e", { a: { src: "1", code: 1 } } as const, ({ src, code }) => t.withStdin(src))', "no-effect"],
  ['t.expectThat("a", () => { all.forEach((one) => { if (one) return false; }); return true; })', "no-effect"],
  ['t.expectNoThrow("a", () => { all.forEach(async (one) => check(await one)); })', "no-effect"],
  ['({ port }) => service(t.withArgs("--port", "80"), { ready: { port } })', "interaction"],
  ['group("g", [], { beforeEach: () => writeFileSync("db", "") })', "wrong-path"],
  ['group("g", [], { beforeEach: ({ dir }) => writeFileSync(join(dir, "db"), ""), beforeAll: () => mkdirSync("build") })'],
  ['({ port }) => service(t.withArgs("--port", "80", "--admin", String(port)), { ready: { port } })'],
  ['property("p", fc.string(), (s) => t.expectStdout(s).withStdin(s))'],
  ['each("e", [{ src: "1", out: "1" }], (row) => make(row))'],
  ['each("e", [{ src: "1", out: "1" }], (row) => make({ ...row }))'],
  ['property("p", fc.string(), (s) => t.withArgs("--name", `"${s}"`).expectStdout(s))'],
  ['each("e", [{ why: "a", out: "1" }], ({ out: text }) => t.expectStdout(text))'],
  ['each("e", [{ src: "1", out: "1" }], ({ src, ...rest }) => make(src, rest))'],
  ['t.expectThat("a", () => { all.forEach((one) => seen.add(one)); return seen.size > 1; })'],
  ['() => { void t.expectStdout("a"); }'],
  ['t.withStub("ab").withStub("a")'],
  ['export const kept = test("a").expectExit(0);'],
  ['const maybe = test("a").expectExit(0); export default suite("s", "x", on ? [maybe] : []);'],
  ['const lost = test("a").allow("no-effect").expectExit(0);'],
  ['t.withStdin("a").withStdin("b").allow("no-effect")'],
  ['t.withStdin("a").without("stdin").withStdin("b")'],
  ['t.expectStdout(row.text || "").expectExit(row.code ?? 0)'],
  ['t.expectNoThrow("a", ({ stdout }) => { assert.includes(stdout, "a"); expect(stdout).to.startsWith("a"); })'],
  [r`t.expectStdout(new RegExp("\\d+\n"))`],
];

test.each(IN_SOURCE)("the source %s gets %s", (code, name) => {
  const file = join(
    project({ "a.argvet.ts": `\n${code.startsWith("t.") ? "void " : ""}${code}` }),
    "a.argvet.ts",
  );
  expect(findWarnings([], [file])).toMatchObject(name ? [{ name, file, line: 2 }] : []);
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
