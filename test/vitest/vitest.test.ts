import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { execa } from "execa";
import { expect, test, vi } from "vitest";
import { project, root } from "../support/command.js";
import { copyBuiltPackage, installForTest } from "../support/registry.js";
import { scratch, writeFiles } from "../support/scratch.js";

const IMPORTS = `
import { appendFileSync } from "node:fs";
import { group, suite, test } from "argvet";
import { describeSuites } from "argvet/vitest";
const sh = (name: string, script: string) => test(name).withArgs("-c", script).withCwd(".").expectExit(0);
const log = (text: string) => appendFileSync("log", text + "\\n");
`;

function vitest(files: Record<string, string>, ...args: string[]) {
  // Vitest leaves an installed package to Node, but not one that is linked in, as here.
  const config = "export default { test: { server: { deps: { external: [/\\/dist\\//] } } } };";
  const cwd = project({ "vitest.config.js": config, ...files }, { vitest: "vitest" });
  const temp = scratch();
  const command = [
    join(root, "node_modules/vitest/vitest.mjs"),
    "run",
    "--reporter=verbose",
    "--maxWorkers=1",
  ];
  const running = execa(process.execPath, [...command, "--reporter=json", "--outputFile=out.json", ...args], {
    cwd,
    reject: false,
    all: true,
    detached: true,
    env: { NO_COLOR: "1", FORCE_COLOR: undefined, CI: undefined, TMPDIR: temp },
  });
  const read = (name: string) => readFileSync(join(cwd, name), "utf8");
  const statuses = () =>
    Object.fromEntries(
      JSON.parse(read("out.json")).testResults.flatMap(({ assertionResults }: any) =>
        assertionResults.map(({ fullName, status }: any) => [fullName, status]),
      ),
    );
  const leftovers = () => readdirSync(temp).filter((name) => name.startsWith("argvet"));
  return { cwd, running, read, statuses, leftovers };
}

test("suites run as vitest tests, in parallel, with diffs, skips, hooks, locks and timeouts", async () => {
  const { running, read, statuses, leftovers } = vitest(
    {
      "a.test.ts": `${IMPORTS}
      const locked = (name: string) => sh(name, "mkdir held && sleep 0.1 && rmdir held").withLock("one");
      describeSuites([
        suite("s", "sh", [
          sh("differs", "echo got").expectStdout("wanted\\n"),
          sh("later", "exit 1").skip("not today"),
          sh("hangs", "sleep 600").withTimeout(200),
          sh("known", "exit 1").failing("bug 12"),
          test("absent").withProgram("./absent").expectExit(0),
          group("meet", [sh("reads", "cat pipe"), sh("writes", "echo > pipe")], {
            beforeAll: async () => void (await import("node:child_process")).execSync("mkfifo pipe"),
          }),
          group("locked", [locked("1"), locked("2"), locked("3")]),
          group("hooked", [sh("t", "echo test >> log")], {
            beforeAll: () => log("beforeAll"), beforeEach: () => log("beforeEach"),
            afterEach: () => log("afterEach"), afterAll: () => log("afterAll"),
          }),
          group("empty", []),
        ], { afterAll() { throw new Error("cannot tidy"); } }),
        suite("nothing", "sh", []),
      ]);`,
    },
    "--testTimeout=1",
  );
  const { all, exitCode } = await running;
  expect(statuses(), all).toEqual({
    "s differs": "failed",
    "s later": "skipped",
    "s hangs": "failed",
    "s known": "passed",
    "s absent": "failed",
    "s meet reads": "passed",
    "s meet writes": "passed",
    "s locked 1": "passed",
    "s locked 2": "passed",
    "s locked 3": "passed",
    "s hooked t": "passed",
  });
  expect(all).toContain("- Expected\n+ Received\n\n- wanted\n+ got\n");
  for (const text of ["a.test.ts:15\n", "not today", "200 ms", "known failure: bug 12", "cannot tidy"]) {
    expect(all).toContain(text);
  }
  expect(all).not.toContain("npx argvet");
  expect(read("log")).toBe("beforeAll\nbeforeEach\ntest\nafterEach\nafterAll\n");
  expect([exitCode, leftovers()]).toEqual([1, []]);
});

test("an example suite passes, with no vitest configuration", async () => {
  const { running, statuses } = vitest({
    "vitest.config.js": "export default {};",
    "a.test.ts": `
      import { describeSuites } from "argvet/vitest";
      import sort from ${JSON.stringify(join(root, "examples/unix/sort.argvet.ts"))};
      describeSuites(sort);`,
  });
  const { all, exitCode } = await running;
  expect(exitCode, all).toBe(0);
  expect(new Set(Object.values(statuses()))).toEqual(new Set(["passed"]));
});

test("-t and only() choose what runs, in worker threads too", async () => {
  const { running, read, statuses } = vitest(
    {
      "a.test.ts": `${IMPORTS}
      describeSuites(suite("a", "sh", [
        sh("chosen", "echo a >> log"),
        group("other", [sh("t", "echo other >> log")], { beforeAll: () => log("hook") }),
      ]));`,
      "b.test.ts": `${IMPORTS}
      describeSuites(suite("b", "sh", [sh("chosen alone", "true").only(), sh("chosen too", "false")]));`,
    },
    "-t",
    "chosen",
    "--pool=threads",
  );
  const { all, exitCode } = await running;
  expect(statuses(), all).toEqual({
    "a chosen": "passed",
    "a other t": "skipped",
    "b chosen alone": "passed",
    "b chosen too": "skipped",
  });
  expect([exitCode, read("log")]).toEqual([0, "a\n"]);
  expect(all).not.toContain("portable");
});

test("Ctrl-C leaves no program or directory", async () => {
  const { cwd, running, read, leftovers } = vitest({
    "a.test.ts": `${IMPORTS} describeSuites(suite("a", "sh", [sh("t", "echo $$ > new; mv new pid; exec sleep 60")]));`,
  });
  const patiently = { timeout: 60_000 };
  await vi.waitUntil(() => existsSync(join(cwd, "pid")), patiently);
  process.kill(-running.pid!, "SIGINT");
  await running;
  const isRunning = async () =>
    /^[^Z]/.test((await execa("ps", ["-o", "stat=", "-p", read("pid").trim()], { reject: false })).stdout);
  await expect.poll(isRunning, { timeout: 20_000 }).toBe(false);
  await expect.poll(leftovers, patiently).toEqual([]);
});

test("what is no suite or no option is refused", async () => {
  const { describeSuites } = await import("../../src/vitest.js");
  expect(() => describeSuites({} as never)).toThrow("describeSuites takes a suite");
  expect(() => describeSuites([], { filter: "x" } as never)).toThrow("has no option 'filter'");
  expect(() => describeSuites([], { jobs: 0 })).toThrow("a whole number from 1");
});

test("a passing test counts as an assertion, and a failing one still fails", async () => {
  const members =
    'sh("a", "true"), sh("known", "false").failing("a bug"), sh("later", "true").skip("later"), sh("b", "false")';
  const { running, statuses } = vitest(
    { "a.test.ts": `${IMPORTS} describeSuites(suite("s", "sh", [${members}]));` },
    "--expect.requireAssertions",
  );
  const { all } = await running;
  expect(statuses(), all).toEqual({
    "s a": "passed",
    "s known": "passed",
    "s later": "skipped",
    "s b": "failed",
  });
});

test("under jsdom tests pass, and a URL that vitest has rewritten gets a cure that works", async () => {
  const reading = (name, input) => `${IMPORTS}
    describeSuites(suite("${name}", "cat", [test("t").${input}.expectStdout(new Uint8Array([104, 105]))]));`;
  const byUrl = 'withArgs(new URL("./in.txt", import.meta.url))';
  const cure = "// @vitest-environment node";
  // Vitest looks for jsdom beside itself.
  const cwd = dirname(await installForTest("vitest@4", "jsdom@26", copyBuiltPackage()));
  writeFiles(cwd, {
    "in.txt": "hi",
    "bytes.test.mts": reading("bytes", 'withStdin(Buffer.from("hi"))'),
    "url.test.mts": reading("url", byUrl),
    "cured.test.mts": cure + reading("cured", byUrl),
  });
  const words = [
    "node_modules/vitest/vitest.mjs",
    "run",
    "--environment=jsdom",
    "--reporter=verbose",
    "--maxWorkers=1",
  ];
  const env = { NO_COLOR: "1", FORCE_COLOR: undefined, GITHUB_ACTIONS: undefined };
  const { all } = await execa(process.execPath, words, { cwd, env, reject: false, all: true });
  expect(all.match(/(?<=✓ )\w+/g)?.sort(), all).toEqual(["bytes", "cured"]);
  expect(all).toContain(`Start the vitest file with ${cure}`);
});

test("transcripts and snapshots are checked, with paths from the test file", async () => {
  const { running, statuses } = vitest({
    "t/a.test.ts": `${IMPORTS}import { snapshot, transcript } from "argvet";
describeSuites(suite("s", "sh", [
  ...["pass.md", "fail.t", "skip.t"].map((name) => transcript("./" + name)),
  sh("holds", "echo a").expectStdout(snapshot("a\\n")),
  sh("is empty", "echo a").expectStdout(snapshot()),
]));`,
    "t/pass.md": "```console\n$ echo a\na\n```\n",
    "t/fail.t": "\n  $ echo a\n",
    "t/skip.t": "  $ exit 80\n",
  });
  expect((await running).all).toContain("t/fail.t:2: `echo a` has other output");
  expect(Object.values(statuses())).toEqual(["passed", "failed", "skipped", "passed", "failed"]);
});
