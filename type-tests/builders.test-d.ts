import {
  type AnyBuilder,
  type Builder,
  contains,
  type FromFile,
  fromFile,
  type InDir,
  inDir,
  json,
  type Match,
  type Test,
  test,
} from "argvet";
import { expectAssignable, expectError, expectNotAssignable, expectType } from "tsd";

// Each call keeps its literal types.
const sorts = test("sorts").withArgs("-r").addArgs("-n").withStdin("1\n2\n").expectStdout("2\n1\n");
expectType<Builder<"sorts", ["-r", "-n"], "1\n2\n", [{ stdout: "2\n1\n" }]>>(sorts);

const built = sorts.expectExit(0).build();
expectType<"sorts">(built.name);
expectType<readonly ["-r", "-n"]>(built.args);
expectType<"1\n2\n">(built.stdin);
expectType<readonly [Readonly<{ stdout: "2\n1\n" }>, Readonly<{ exit: 0 }>]>(built.expectations);
expectError((built.name = "sorts"));

// So do values that are declared `as const`.
const words = ["-k", "2"] as const;
expectType<readonly ["-k", "2"]>(
  test("a")
    .withArgs(...words)
    .expectExit(0)
    .build().args,
);
expectType<Match<"contains", "a">>(contains("a"));
expectType<Match<"json", { readonly a: readonly [1] }>>(json({ a: [1] }));

// A URL becomes its path, and an unchecked word is a word like any other.
declare const url: { href: string; protocol: string };
const paths = test("a")
  .withArgs(url, inDir("a"))
  .withUncheckedArgs("-x")
  .withStdin(fromFile("a"))
  .expectExit(0)
  .build();
expectType<readonly [string, InDir<"a">, "-x"]>(paths.args);
expectType<FromFile>(paths.stdin);

// `with` and `without` do to the type what they do to the test.
expectType<Builder<"b", ["-r", "-n"], "x", [{ stdout: "2\n1\n" }, { exit: 1 }]>>(
  sorts.with(test("b").withStdin("x").expectExit(1)),
);
expectType<Builder<"sorts", [], "1\n2\n", [], { without: "args" } | { without: "stdout" }>>(
  sorts.without("args").without("stdout"),
);

// Every builder is an AnyBuilder, and every built test a Test; neither is the other.
expectAssignable<AnyBuilder>(test());
expectAssignable<AnyBuilder>(sorts.withTerminal().skip("why"));
expectAssignable<Test>(built);
expectAssignable<Test>(paths);
expectNotAssignable<AnyBuilder>(built);
expectNotAssignable<Test>(sorts);

// A callback's parameters are typed.
test().expectStdout((text) => (expectType<string>(text), true));
test().expectExit((code) => (expectType<number>(code), true));
test().expectThat("a", ({ exitCode }) => (expectType<number | null>(exitCode), true));

// What a predicate returns is known to the compiler alone, until the test runs.
expectError(test().expectStdout((text) => text.length));
expectError(test().expectStdout((text) => text.match(/a/)));
expectError(test().expectThat("a", () => {}));
expectError(test().expectThat("a", async ({ stdout }) => stdout));
expectError(test().expectNoThrow("a", ({ stdout }) => stdout === ""));
