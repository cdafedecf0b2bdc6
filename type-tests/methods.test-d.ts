// For each method: what it leaves in the builder's type, and a call that it refuses.
import { type Builder, type InDir, inDir, program, test } from "argvet";
import { expectError, expectType } from "tsd";

type Bare<Facts = never> = Builder<undefined, [], undefined, [], Facts>;
type Expects<One, Facts = never> = Builder<undefined, [], undefined, [One], Facts>;

const t = test();

// Marks leave no trace, but for `skip`, which `exhaustive` must know of.
expectType<Builder<"a", [], undefined, []>>(t.withName("a"));
expectType<Bare>(t.withLock("a").withTags("a", "b").withRetries(1).only().failing("why"));
expectType<Bare>(
  t
    .skipIf(undefined as string | undefined, "why")
    .requires("git")
    .allow("only"),
);
expectType<Bare<"skip">>(t.skip("why"));
expectError(t.withName(""));
expectError(t.withLock(" "));
expectError(t.withTags("a", ""));
expectError(t.withRetries(-1));
expectError(t.skip(""));
expectError(t.skipIf(() => true, "why"));
expectError(t.failing(""));
expectError(t.requires("bin/git"));
expectError(t.allow("everything"));

// Arguments
expectType<Builder<undefined, ["a", InDir<"b">], undefined, []>>(t.withArgs("a", inDir("b")));
expectType<Builder<undefined, ["a"], undefined, [], "addArgs">>(t.addArgs("a"));
expectType<Builder<undefined, ["a", { unchecked: "b" }], undefined, []>>(
  t.withArgs("a").withUncheckedArgs("b"),
);
expectError(t.withArgs(["a"]));
expectError(t.addArgs(1));
expectError(t.withUncheckedArgs(undefined));
expectError(t.withArgs("a").withArgs("b"));

// The program and its surroundings
expectType<Bare<{ program: "sh" }>>(t.withProgram("cat").withProgram("sh"));
expectType<Bare<{ timeout: 5 }>>(t.withTimeout(9).withTimeout(5));
expectType<Bare<{ shell: "x" }>>(t.withShell("x | wc", { as: "x" }));
expectType<Bare<"inheritedEnv">>(t.withInheritedEnv());
expectType<Bare>(t.withEnv({ A: "a", B: undefined }).withCwd(inDir("a")).withUmask(0o77).withArgv0("a"));
expectError(t.withArgs("-x").withProgram(program("p", { options: { "-y": "flag" } })));
expectError(t.withTimeout(0));
expectError(t.withShell("x", { as: "a/b" }));
expectError(t.withInheritedEnv().withCwd(inDir("~/a")));
expectError(t.withEnv("A=1"));
expectError(t.withUmask(777));
expectError(t.withArgv0("a\0"));

// Streams
expectType<Builder<undefined, [], "a", []>>(t.withStdin("a"));
expectType<Bare<"terminal">>(t.withTerminal({ columns: 40 }));
expectType<Bare<"mergedOutput">>(t.withMergedOutput());
expectType<Bare<{ redirect: "stdout" }>>(t.withRedirect({ stdout: "/dev/full" }));
expectType<Bare<"dialogue">>(t.withDialogue({ wait: /a/ }, { send: "b" }, { end: true }));
expectType<Bare<"dialogue" | { dialogue: "screen" }>>(t.withDialogue({ screen: /a/ }));
expectError(t.withStdin(["a"]));
expectError(t.withTerminal({ rows: 0 }));
expectError(t.withMergedOutput().expectStderr(""));
expectError(t.withRedirect({ stdout: "a" }).expectStdout(""));
expectError(t.withDialogue({ end: true }, { send: "a" }));

// Files and stubs
expectType<Bare<{ files: "a" }>>(t.withFiles({ a: "", d: { directory: true } }).withFilesFrom("./tree"));
expectType<Bare<{ stubs: "git" }>>(t.withStub("git", [{ args: ["push"], exit: 1 }, { stdout: "a" }]));
t.withStub("git", { stdin: (text) => (expectType<string>(text), true) });
expectError(t.withFiles({ "/a": "" }));
expectError(t.withFiles({ a: { symlink: "b", mode: 0o644 } }));
expectError(t.withFilesFrom(inDir("a")));
expectError(t.withStub("git", "text"));
expectError(t.withStub("git", [{ stdout: "a" }, { stdout: "b" }]));

// Expectations
expectType<Expects<{ stdout: "a" }>>(t.expectStdout("a"));
expectType<Expects<{ stderr: RegExp }>>(t.expectStderr(/a/));
expectType<Expects<{ screen: "a\n" }>>(t.expectScreen("a\n"));
expectType<Expects<{ exit: 1 }>>(t.expectExit(1));
expectType<Expects<{ signal: "SIGINT" }>>(t.expectSignal("SIGINT"));
expectType<Expects<{ file: "a"; matcher: "b" }>>(t.expectFile("a", "b"));
expectType<Expects<{ file: "a"; matcher: undefined }>>(t.expectFile("a"));
expectType<Expects<{ noFile: "a" }>>(t.expectNoFile("a"));
expectType<Expects<{ directory: "d"; holds: { readonly a: "" } }>>(t.expectDirectory("d", { a: "" }));
expectType<Expects<{ entry: "d"; is: { readonly fifo: true } }>>(t.expectEntry("d", { fifo: true }));
expectType<Expects<{ within: 50 }>>(t.expectWithin(50));
expectType<Expects<{ calls: "git"; are: 2 }>>(t.expectCalls("git", 2));
expectType<Expects<{ sameAs: "cat" }>>(t.expectSameAs("cat", { also: ["mode"] }));
expectType<Expects<{ that: "a" }>>(t.expectThat("a", async () => true));
expectType<Expects<{ noThrow: "a" }>>(t.expectNoThrow("a", () => {}));
t.expectFile("a", (text) => (expectType<string>(text), true));
t.expectEntry("a", {
  mode: (mode) => (expectType<number>(mode), true),
  mtime: (time) => (expectType<Date>(time), true),
});
expectError(t.expectStdout(["a"]));
expectError(t.expectStderr("a").expectStderr("b"));
expectError(t.withName("a").expectScreen("a").build());
expectError(t.expectExit("0"));
expectError(t.expectSignal("TERM"));
expectError(t.expectFile("a", 1));
expectError(t.expectFile("a").expectNoFile("a"));
expectError(t.expectDirectory("d", { "../a": "" }));
expectError(t.expectEntry("d", "directory"));
expectError(t.expectWithin(0));
expectError(t.expectCalls("git", -1));
expectError(t.expectSameAs("cat", { also: ["size"] }));
expectError(t.with({}));
expectError(t.without("everything"));
