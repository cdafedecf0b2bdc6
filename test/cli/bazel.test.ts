import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { argvet } from "../support/command.js";
import { scratch } from "../support/scratch.js";
import { IMPORT, reported, testFile } from "./projects.js";

test("Bazel's shards count from 0, and its filter narrows the command line's", async () => {
  const dir = scratch({ "a.argvet.ts": testFile("s", "a1", "a2", "a3", "b1") });
  const shard = (index: string, args: string[] = [], more = {}) =>
    reported(dir, args, {
      env: {
        TEST_TOTAL_SHARDS: "2",
        TEST_SHARD_INDEX: index,
        TEST_SHARD_STATUS_FILE: join(dir, "status"),
        ...more,
      },
    });
  expect((await shard("0")).names).toEqual(["s > a1", "s > a3"]);
  expect(existsSync(join(dir, "status"))).toBe(true);
  expect((await shard("1")).names).toEqual(["s > a2", "s > b1"]);
  expect((await shard("0", ["-t", "a"], { TESTBRIDGE_TEST_ONLY: "1|2" })).names).toEqual(["s > a1"]);
  expect(await shard("1", [], { TESTBRIDGE_TEST_ONLY: "b1" })).toMatchObject({ exitCode: 0, names: [] });
  const wrong = await argvet(dir, [], { env: { TEST_TOTAL_SHARDS: "2", TEST_SHARD_INDEX: "2" } });
  expect(wrong).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("TEST_SHARD_INDEX must be from 0 to 1"),
  });
});

test("a test runs among its runfiles, in Bazel's temporary directory, and writes Bazel's files", async () => {
  const dir = scratch({
    "source/a.argvet.ts": `${IMPORT}import { words } from "./made.js";
      export default suite("s", "./tool", [test("t").withInheritedEnv().expectStdout(words).expectThat("in place", ({ dir }) => dir.startsWith(process.env.TEST_TMPDIR))]);`,
    "built/made.ts": 'export const words = "running, no shards\\n";',
    "built/tool":
      '#!/bin/sh\ntest -e "$TEST_SRCDIR/../premature" && echo "running, ${TEST_TOTAL_SHARDS:-no} shards"\n',
  });
  const runfiles = join(dir, "runfiles/main");
  mkdirSync(runfiles, { recursive: true });
  mkdirSync(join(dir, "temp"));
  for (const path of ["source/a.argvet.ts", "built/made.ts", "built/tool"])
    symlinkSync(join(dir, path), join(runfiles, path.split("/")[1]));
  const env = {
    TEST_SRCDIR: join(dir, "runfiles"),
    TEST_TMPDIR: join(dir, "temp"),
    TEST_TOTAL_SHARDS: "1",
    TEST_SHARD_INDEX: "0",
    XML_OUTPUT_FILE: join(dir, "test.xml"),
    TEST_PREMATURE_EXIT_FILE: join(dir, "premature"),
  };
  expect(await argvet(runfiles, [], { env })).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining("1 passed, 0 failed"),
  });
  expect(readFileSync(env.XML_OUTPUT_FILE, "utf8")).toMatch(/<testcase [^>]*name="t"/);
  expect([existsSync(env.TEST_PREMATURE_EXIT_FILE), readdirSync(env.TEST_TMPDIR)]).toEqual([false, []]);
});

test("a fixture made of runfiles is copied, and its source stays as it was", async () => {
  const dir = scratch({
    "source/data": "old\n",
    "runfiles/a.argvet.ts": `${IMPORT}export default suite("s", ["sh", "-c", "echo new >> data"], [
      test("t").withFilesFrom("./tree").expectFile("data", "old\\nnew\\n"),
    ]);`,
    "runfiles/tree/other": "",
  });
  chmodSync(join(dir, "source/data"), 0o444);
  symlinkSync(join(dir, "source/data"), join(dir, "runfiles/tree/data"));
  const { exitCode, stdout } = await argvet(join(dir, "runfiles"), [], {
    env: { TEST_SRCDIR: join(dir, "runfiles") },
  });
  expect([exitCode, readFileSync(join(dir, "source/data"), "utf8")], stdout).toEqual([0, "old\n"]);
});

test("a program finds its runfiles, and nothing of the test protocol", async () => {
  const dir = scratch({
    "runfiles/main/a.argvet.ts": `${IMPORT}export default suite("s", "env", [test("t").expectExit(1)]);`,
  });
  const runfiles = join(dir, "runfiles");
  const passed = {
    TEST_SRCDIR: runfiles,
    TEST_WORKSPACE: "main",
    RUNFILES_DIR: runfiles,
    RUNFILES_MANIFEST_FILE: join(runfiles, "MANIFEST"),
    RUNFILES_MANIFEST_ONLY: "1",
    JAVA_RUNFILES: runfiles,
    PYTHON_RUNFILES: runfiles,
  };
  const env = { ...passed, RUNFILES_DIR: "..", TEST_TMPDIR: dir, TEST_TARGET: "//:t" };
  const { report } = await reported(join(runfiles, "main"), [], { env });
  const seen = report.results[0].stdout.split("\n").filter((line) => /^TEST_|RUNFILES/.test(line));
  expect(Object.fromEntries(seen.map((line) => line.split("=")))).toEqual(passed);
});
