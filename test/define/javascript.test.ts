// Wrong values that the compiler's own types keep out, or that it cannot see.
import { expect, test } from "vitest";
import { PRELUDE } from "./cases.js";
import { define } from "./compilers.js";

const r = String.raw;

// oxfmt-ignore
const CASES = [
  ['test("a", () => {})', "a test has no body: chain its calls"],
  ["test(5)", "a name must be a string, but is 5"],
  ['ok.withArgs(new URL("https://example.com/"))', "is not the URL of a local file"],
  [r`ok.withArgs("\ud800")`, "which UTF-8 cannot encode: remove it, or have withShell make other bytes"],
  [r`ok.withStdin("a\udc00")`, "stdin holds half of a surrogate pair"],
  ["ok.withStdin(new Uint16Array(1))", "stdin must be text, bytes or fromFile(path), but is a value of type Uint16Array"],
  ['ok.withEnv(new Map([["A", "a"]]))', "as in { NAME: 'value' }, but is a value of type Map"],
  ['ok.withFiles({ __proto__: { content: "" } })', "inherits keys, which would be left out"],
  ['ok.withFiles({ a: { content: "", mod: 1 } })', "'mod' is not a part of the entry { content, mode, mtime }"],
  ['ok.withFiles({ a: { content: "", symlink: "b" } })', "'content' is not a part of the entry { symlink }"],
  ['ok.withFiles({ a: { content: "", mode: 0o10000 } })', "a mode cannot be 4096"],
  ['ok.withFiles({ a: "1", "./a": "2" })', "'a' is listed twice"],
  ['ok.withFilesFrom("")', "must be a path or a file URL, but is ''"],
  ['ok.withCwd(fromFile("a"))', "but is argvet's fromFile"],
  ["ok.withProgram([])", "a program must be a name"],
  ["ok.withTimeout(NaN)", "NaN is not a time"],
  ["ok.withTimeout(Infinity)", "a time in milliseconds must be at most 2147483647"],
  ['ok.withTimeout("5")', "a time must be a number, but is '5'"],
  ['ok.withStub("bin/git")', "a stub's name must be a bare command"],
  ["ok.withDialogue({ end: false })", "end must be true, but is false"],
  ["ok.withDialogue({ wait: /a*/ })", "so a wait for /a*/ cannot fail"],
  ["ok.withTerminal({ cols: 1 })", "'cols' is not known in a terminal's size"],
  ["ok.skip()", "a reason must be a string, but is undefined"],
  ['ok.skipIf(() => false, "a")', "the condition of skipIf must be true or false, but is a function"],
  ["ok.only(false)", "only would ignore argument 1"],
  ["ok.with({})", "a preset must be a builder, but is an object"],
  ["ok.expectStdout()", "a matcher is missing"],
  ['ok.expectStdout("a", "b")', "expectStdout would ignore argument 2"],
  ['ok.expectStdout(new RegExp(""))', "so an empty RegExp cannot fail"],
  ["ok.expectStdout(Uint8Array.of(1)).expectStdout(Uint8Array.of(2))", "stdout is already expected to be other bytes"],
  ['ok.expectStdout(Buffer.from("a")).expectStdout(contains("b"))', "cannot both be 'a' and contain 'b'"],
  ['ok.expectFile("a", undefined)', "a matcher is missing"],
  ['ok.expectCalls("git", ["push"])', "each call in expectCalls must be an array, but is 'push'"],
  ["ok.expectThat(() => true)", "a label must be a string, but is a function"],
  ['ok.expectSameAs("sh", { anyExit: 1 })', "anyExit must be true or false"],
  ["inOrder()", "so inOrder cannot fail"],
  ['contains("a", "b")', "contains would ignore argument 2"],
  ['not("a", "b")', "not would ignore argument 2"],
  [r`lines(["a\n"])`, "no line holds a line end"],
  [r`lines([not(contains("a\nb"))])`, "no line holds a line end"],
  ["json()", "must be something that JSON can hold, but is undefined"],
  ["json({ at: new Date() })", "but is a value of type Date"],
  ['json([contains("a")])', "but is argvet's matcher"],
  ["const a = []; a.push(a); json(a)", "the value of json holds itself"],
  ['closeTo("1", { absolute: Infinity })', "Infinity is not a tolerance"],
  ['golden("a", { lik: true })', "did you mean 'like'?"],
  ['suite("s", [ok.withName("a")])', "name the program first"],
  ["ok.withDialogue([{ end: true }])", "spread it"],
  ['ok.withProgram("node", "a.js")', "would ignore argument 2: give a list"],
  ["contains(/a/)", "a RegExp is a matcher as it is"],
  ['suite("s", "x", [], { timout: 1 })', "did you mean 'timeout'?"],
  ['suite("s", "x", [], { beforeAll: Promise.resolve() })', "beforeAll must be a function, but is a value of type Promise"],
  ['group("g", [], { skip: "" })', "a reason is blank"],
  ['group("g", [], { skip: true })', "skip must be a reason, as in { skip: condition && 'why' }, but is true"],
  ['group("g", [], { exhaustive: true })', "'exhaustive' is not known in the options of a group"],
  ['each("e", { a: 1 }, async () => ok)', "but is a value of type Promise"],
  ["service(ok, {})", "a service is ready on one sign"],
  ['service(ok.withInheritedEnv(), { ready: { file: "~/a" } })', "~/ is the test's private home"],
  ['property("p", [1], () => ok)', "must be a fast-check arbitrary"],
  ['property("p", fc.nat(), () => ok, { seed: 0.5 })', "seed must be a whole number"],
  ['program("a", { options: { m: "flag" } })', "'m' is not an option's spellings"],
  ['program("a", { help: "-h" })', "help must be an array"],
];

test("each is refused with its cause, at its line", async () => {
  const thrown = await define(
    CASES.map(([code]) => code),
    PRELUDE,
  );
  expect(thrown).toEqual(
    CASES.map(([, cause], at) =>
      expect.objectContaining({ sentence: expect.stringContaining(cause), line: at + 2 }),
    ),
  );
});
