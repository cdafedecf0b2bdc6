import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { argvet } from "../support/command.js";
import { testWith } from "../support/tools.js";
import { read, runIn, suiteOf, withTests } from "./support.js";

const NOTHING = [expect.stringContaining("--program replaces nothing")];

describe("a --program that only a computed step could use", () => {
  const computed = (name, step = "test()") => `scenario("${name}", [() => ${step}.expectExit(0)])`;

  test.for([[[]], [["-t", "one"]], [["--shard=1/2"]]])(
    "is a problem where it is only the suite's name: %j",
    async ([flags]) => {
      const dir = withTests(
        `export default suite("echo", "/bin/echo", [${computed("one")}, ${computed("two")}]);`,
      );
      expect(await runIn(dir, ["--program=echo=/bin/false", ...flags])).toMatchObject({
        exitCode: 2,
        problems: NOTHING,
      });
    },
  );

  test("is a problem where every such step ran without it, and a notice where one was left out", async () => {
    const dir = withTests(
      `export default suite("s", "true", [${computed("one", 'test().withArgs("word")')}, ${computed("two")}]);`,
    );
    expect(await runIn(dir, ["--program=word=/bin/false"])).toMatchObject({ exitCode: 2, problems: NOTHING });
    const part = await argvet(dir, ["--program=word=/bin/false", "-t", "two"]);
    expect([part.exitCode, part.stdout]).toEqual([
      0,
      expect.stringContaining("--program word replaced nothing in this run"),
    ]);
  });
});

describe("a --program that makes a program and its reference one file", () => {
  const against = (reference) =>
    `export default suite("s", "echo", [test("t").expectSameAs("${reference}")]);`;

  test("errors the test if they were written differently, also through a link", async () => {
    const dir = withTests(against("/bin/echo"));
    symlinkSync("/bin/echo", join(dir, "link"));
    expect((await runIn(dir, ["--program=echo=./link"])).verdicts).toEqual([
      expect.stringMatching(/^errored: --program makes 'echo' and its reference '\/bin\/echo' the same file/),
    ]);
  });

  test("gives a notice if they were written alike", async () => {
    const { stdout, exitCode } = await argvet(withTests(against("echo")), ["--program=echo=/bin/true"]);
    expect([exitCode, stdout]).toEqual([
      0,
      expect.stringContaining("replaces both 'echo' and its reference"),
    ]);
  });
});

test.for([
  ["#!/usr/bin/env node", []],
  ["#!/usr/bin/env -S node --no-warnings", []],
  ["#!/usr/bin/env -S A=1 node", []],
  ["#!/usr/bin/env node", ["--wrap=env"]],
])(
  "a script that starts '%s' is started by the real interpreter, and still calls its stub %j",
  async ([line, flags]) => {
    const tool = `${String(line)}\nprocess.stdout.write("real " + require("child_process").execSync("node inner"));\n`;
    const checks = `withStub("node", { stdout: "stub" }).expectStdout("real stub").expectCalls("node", [["inner"]])`;
    const dir = withTests(`export default suite("s", "./tool.cjs", [test("t").${checks}]);`, {
      "tool.cjs": tool,
    });
    expect((await runIn(dir, flags)).verdicts).toEqual(["passed"]);
  },
);

test("a step's program that --program replaces is wrapped, and another tool on PATH is not", async () => {
  const files = { mine: '#!/bin/sh\necho "mine $W"\n', wrap: '#!/bin/sh\nW=wrapped exec "$@"\n' };
  const steps = `test().withProgram("helper").expectStdout("mine wrapped\\n"), sh("tool", "echo $W").expectStdout("\\n")`;
  const dir = withTests(`export default suite("s", "true", [scenario("t", [${steps}])]);`, files);
  expect((await runIn(dir, ["--program=helper=./mine", "--wrap=./wrap"])).verdicts).toEqual(["passed"]);
});

describe("a relative path in a passed variable means the caller's directory", () => {
  test.for(["", ".withInheritedEnv()"])("in its value%s", async (inherit) => {
    const script =
      'printf "%s\\n" "$UBSAN_OPTIONS" "$LSAN_OPTIONS" "$ASAN_OPTIONS" "$LD_AUDIT" "$CARGO_HOME" >"$OUT"';
    const dir = withTests(
      suiteOf(
        `sh("t", ${JSON.stringify(script)}).withEnv({ OUT: process.cwd() + "/out" })${inherit}.expectExit(0)`,
      ),
    );
    const env = {
      UBSAN_OPTIONS: "print_stacktrace=1:log_path=ubsan",
      LSAN_OPTIONS: "suppressions='a b',verbosity=0",
      ASAN_OPTIONS: "log_path=stderr include=/etc/x",
      LD_AUDIT: "./x.so:libplain.so",
      CARGO_HOME: "cargo",
    };
    await runIn(dir, [], { env });
    expect(read(dir, "out").replaceAll(dir, "DIR").split("\n")).toEqual([
      "print_stacktrace=1:log_path=DIR/ubsan",
      'suppressions="DIR/a b",verbosity=0',
      "log_path=stderr include=/etc/x",
      "DIR/x.so:libplain.so",
      "DIR/cargo",
      "",
    ]);
  });

  testWith("cc")("so a preloaded library is found", async () => {
    const source =
      '#include <stdlib.h>\n__attribute__((constructor)) static void mark(void) { setenv("MARK", "loaded", 1); }\n';
    const dir = withTests(
      suiteOf(`test("t").withProgram("printenv").withArgs("MARK").expectStdout("loaded\\n")`),
      { "x.c": source },
    );
    const { execa } = await import("execa");
    await execa("cc", ["-shared", "-fPIC", "x.c", "-o", "x.so"], { cwd: dir });
    expect((await runIn(dir, [], { env: { LD_PRELOAD: "./x.so" } })).verdicts).toEqual(["passed"]);
  });
});
