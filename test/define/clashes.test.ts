// The mistakes that only a finished test shows.
import * as argvetExports from "argvet";
import { expect, test } from "vitest";
import * as sentences from "../../src/define/rules/finished.js";
import { flatten } from "../../src/plan/flatten.js";
import { findClashes } from "../../src/run/clashes.js";
import { getSuiteSpec } from "../../src/define/registry.js";
import { argvet, project } from "../support/command.js";
import { define } from "./compilers.js";
import { evaluate } from "./evaluate.js";

const r = String.raw;
const clashesOf = (member: string) =>
  findClashes(flatten([getSuiteSpec(evaluate(`suite("s", "true", [${member}])`))])).map(
    ({ message }) => message,
  );

// In «wrong|right» the two versions of a chain differ.
// oxfmt-ignore
const CASES = [
  ['.withRedirect({ stdin: "/dev/null" }).withDialogue({ «send|wait»: "a" }).expectExit(0)', "nothing reads what the dialogue sends"],
  ['.expectEntry("a", { fifo: true }).expectEntry("a", { «directory|fifo»: true })', "'a' is expected as two entries"],
  ['.expectEntry("d/a", { mode: 1 }).expectDirectory("d", { a: { mode: «2|1» } })', "'d/a' is expected as two entries"],
  ['.expectEntry("a", { content: «"x"|"y"» }).expectFile("a", /y/)', "file a is expected to be 'x'"],
  ['.expectEntry("a", { «fifo: true|symlink: "b"» }).expectFile("a/b")', "'a/b' is expected, but 'a' is expected to be no directory"],
  ['.expectDirectory("d", {}).expectEntry("d/a", { «fifo|directory»: true })', "allows only the files that it lists"],
  ['.withFiles({ "d/f": "", a: { hardlink: «"d"|"d/f"» } }).expectExit(0)', "'a' cannot be a hard link to the directory 'd'"],
  ['.withFiles({ a: { hardlink: "b" }, b: «{ hardlink: "a" }|""» }).expectExit(0)', "leads only to other hard links"],
  [r`.withTerminal().withDialogue({ screen: «"a"|"a\n"» }).expectExit(0)`, "no terminal shows"],
  [r`.expectStdout(«""|"a\n"»).expectStdout(like("[..]a\n"))`, r`stdout is expected to be '', which cannot pass the check that it is like "[..]a\n"`],
  ['.expectStdout(/a/).expectStdout(«""|"a"»)', "cannot pass the check that it matches /a/"],
  ['.expectStderr(«""|"a"»).expectStderr(lines(["a"]))', "stderr is expected to be ''"],
  ['.expectStdout(«""|"[1]"»).expectStdout(json([1]))', "it is the JSON [1]"],
  ['.expectStdout(«"ba"|"ab"»).expectStdout(inOrder("a", "b"))', "in order"],
  ['.expectStdout(«"2"|"1.0"»).expectStdout(closeTo("1"))', "is close to"],
  ['.expectStdout(«"a"|"b"»).expectStdout(not("a"))', 'it is not "a"'],
  ['.expectStdout(«"a"|"1"»).expectStdout(not(json(2)))', "it is not the JSON 2"],
  ['.expectFile("a", Buffer.from(«"x"|"y"»)).expectFile("./a", /y/)', "file a is expected to be 'x'"],
  ['.expectFile("d/a", «"x"|"y"»).expectDirectory("d", { a: "y" })', "file d/a is expected to be 'x'"],
  ['.expectStdout(contains("an error")).expect«Stdout|Stderr»(not(contains("error")))', 'no stdout can pass both checks, that it contains "an error" and that it does not contain "error"'],
  ['.expectStdout(inOrder("a", "b")).expectStdout(not(contains(«"b"|"ab"»)))', "can pass both checks"],
  ['.expectStdout(/a+/).expectStdout(not(«/a+/|/b+/»))', "can pass both checks"],
  ['.expectStdout(json({ a: 1, b: 2 })).expectStdout(json({ b: 2n, a: «2|1» }))', "can pass both checks"],
  ['.expectStdout(lines([/a/])).expectStdout(lines([/b/«, /c/|»]))', "can pass both checks"],
  ['.expectStdout(lines(["a", "b"])).expectStdout(contains(«"c"|"b"»))', "can pass both checks"],
  ['.expectStdout(not(«/error|/|/error/»))', "as every text matches"],
  ['.expectStdout(not(«/^\\s*/|/^\\s*$/»))', "as every text matches"],
  ['.withStub("git").expectCalls("git", 1).expectCalls("git", «2|1»)', "the calls of 'git' are expected in two ways"],
  ['.withStub("git").expectCalls("git", «0|1»).expectCalls("git", [["push"]])', "in two ways"],
  ['.withStub("git").expectCalls("git", [[«"pull"|"push"»]]).expectCalls("git", [["push"]])', "in two ways"],
  ['.expectDirectory("d", { "a/b": "" }).expectNoFile(«"d/a"|"d/b"»)', "expectDirectory lists 'd/a/b', which expectNoFile rules out"],
  ['.expectDirectory(".", { a: "" }).expectFile(«"b"|"~/b"»)', "'b' is expected, but expectDirectory('.') allows only"],
  ['.expectDirectory("d", {}).expectDirectory(«"d/e"|"de"», { a: "" })', "'d/e/a' is expected"],
  [r`.withTerminal().expectScreen(«"a"|"a\n"»)`, r`each of its rows ends in \n`],
  [r`.withTerminal().expectScreen(contains(«"a\r\n"|"a\n"»))`, r`a screen holds no \r, tab or escape code`],
  [r`.withTerminal().expectScreen(«"> \n"|contains("> ")»)`, "no trailing blanks"],
  ['.withTerminal().expectScreen(lines([«"> "|contains("> ")»]))', "no trailing blanks"],
  [r`.withTerminal().expectScreen(«"a\n\n"|"\na\n"»)`, "the empty rows at its end"],
  ['.withTerminal({ columns: «3|4» }).expectScreen(contains("abcd"))', "wider than its 3 columns"],
  [r`.withTerminal({ rows: «1|2» }).expectScreen("a\nb\n")`, "more than the terminal's 1 rows"],
  ['.withStub(«"git push"|"git"»).withArgs("-c", "git push origin").expectExit(0)', "the stub 'git push' can never be called, as a stub is named by its command alone: use .withStub('git')"],
  ['.withStub("my editor")«|.withEnv({ EDITOR: "my editor" })».expectExit(0)', "the stub 'my editor'"],
  [r`.withStub("my editor").withArgs("-c", «"my editor"|"'my editor' a"» + " ").expectExit(0)`, "the stub 'my editor'"],
];
const CHOICE = /«(.*)\|(?!\/\|)(.*?)»/;
const pick = (chain: string, side: "$1" | "$2") => `test("t")${chain.replace(CHOICE, side)}`;

test.each(CASES)("%s", (chain, sentence) => {
  expect(clashesOf(pick(chain, "$1"))).toEqual([expect.stringContaining(sentence)]);
  expect(clashesOf(pick(chain, "$2"))).toEqual([]);
});

test("the cases reach every sentence about a clash", () => {
  const said = CASES.flatMap(([chain]) => clashesOf(pick(chain, "$1")));
  const untried = Object.entries(sentences).filter(([, sentence]) => {
    const pattern = new RegExp(`^${sentence.replace(/[^\w %]/g, "\\$&").replaceAll("%", ".*")}$`);
    return !said.some((one) => pattern.test(one));
  });
  const triedElsewhere = /^DISCARDED|AS_TEXT$|^NO_TRANSCRIPT_NAME$/;
  expect(untried.map(([name]) => name).filter((name) => !triedElsewhere.test(name))).toEqual([]);
});

const CLASH = 'test("t").expectStdout("").expectStdout(/a/)';

test.each([
  `${CLASH}.without("stdout").expectStdout(/a/)`,
  `${CLASH}.skip("why")`,
  `${CLASH}.skipIf(false, "why")`,
  `${CLASH}.failing("why")`,
  `group("g", [group("h", [${CLASH}])], { skip: false })`,
  `group("g", [suite("inner", "true", [${CLASH}])], { skip: "why" })`,
  `scenario("s", [${CLASH}, test().skipIf(undefined, "why")])`,
  `scenario("s", [${CLASH}], { failing: false })`,
  'test("t").expectStdout("/x").expectStdout(like("[DIR]x"))',
  'test("t").expectStdout("").expectStdout(() => { throw new Error("called"); })',
  'test("t").expectStdout("").expectStdout(not(golden("./missing")))',
])("%s is not judged", (member) => {
  expect(clashesOf(member)).toEqual([]);
});

test.each([
  `${CLASH}.skipIf(false, "why").without("skip")`,
  `scenario("s", [test(), ${CLASH}])`,
  `each("e", { a: 1 }, () => ${CLASH})`,
])("%s is judged", (member) => {
  expect(clashesOf(member)).toHaveLength(1);
});

test("a clash stops the command, check and run(), at the test's line", async () => {
  const dir = project(
    {
      "a.argvet.mjs": `import { suite, test } from "argvet";\nexport default suite("s", "true", [test("ok").expectExit(0),\n${CLASH}]);`,
    },
    { typescript: "typescript" },
  );
  for (const args of [["-t", "ok"], ["check"]]) {
    const { exitCode, stdout, stderr } = await argvet(dir, args);
    expect({ exitCode, output: stdout + stderr }).toEqual({
      exitCode: 2,
      output: expect.stringMatching(/a\.argvet\.mjs:3.*cannot pass the check/s),
    });
  }
  const report = await argvetExports.run(evaluate(`suite("s", "true", [${CLASH}])`));
  expect(report).toMatchObject({
    ok: false,
    results: [],
    problems: [{ message: expect.stringContaining("cannot pass") }],
  });
});

test("no value of argvet's turns into text", async () => {
  const values = [
    'fromFile("a")',
    'contains("a")',
    "test()",
    'test("a").expectExit(0).build()',
    'program("a", {})',
    'group("g", [])',
    'suite("s", "x", [])',
  ];
  const definitions = [
    '`${inDir("x")}/a`',
    '"--out=" + inDir("x")',
    '[inDir("x")].join(":")',
    ...values.map((value) => `String(${value})`),
  ];
  expect(await define(definitions)).toEqual(
    definitions.map((_, at) =>
      expect.objectContaining({
        line: at + 2,
        sentence: expect.stringMatching(
          at < 3 ? /^inDir.*put the whole path inside it/ : /^argvet's \w+ is not text/,
        ),
      }),
    ),
  );
});
