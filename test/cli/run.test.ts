import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { argvet, bin, project } from "../support/command.js";
import { writeFiles } from "../support/scratch.js";
import { testWith } from "../support/tools.js";
import { IMPORT, listed, reported, testFile } from "./projects.js";

const MIXED = `${IMPORT}const preset = test().expectExit(0);
export default suite("s", "true", [
  test("first").expectExit(0).withTags("a").withLock("db"),
  group("g", [
    preset
      .withName("second")
      .skip("not yet"),
    test("third").expectExit(1),
  ], { jobs: 2 }),
]);
`;

/** Each test appends its name to `log` as it runs. */
const logging = (...names: string[]) => `${IMPORT}const log = new URL("log", import.meta.url);
export default suite("s", ["sh", "-c", 'echo $1 >> "$0"; test $1 != bad'], ${JSON.stringify(names)}.map((name) => test(name).withArgs(log, name).expectExit(0)));`;

async function started(dir: string, args: string[]) {
  rmSync(join(dir, "log"), { force: true });
  const { stdout, stderr } = await argvet(dir, ["-j1", ...args]);
  return { output: stdout + stderr, order: readFileSync(join(dir, "log"), "utf8").trim().split("\n") };
}

test("the status is 0 for passes and skips, 1 for a failure and 2 for nothing selected", async () => {
  const dir = project({ "a.argvet.ts": MIXED });
  expect(await argvet(dir, ["-t", "first|second"])).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(/1 passed, 0 failed, 1 skipped\n$/),
  });
  expect((await argvet(dir)).exitCode).toBe(1);
  expect(await reported(dir, ["-t", "thrid"])).toMatchObject({
    exitCode: 2,
    problems: [expect.stringMatching(/nearest names are\n {2}s > g > third$/)],
  });
  expect(await reported(dir, ["a.argvet.ts", "gone.ts"])).toMatchObject({
    exitCode: 2,
    names: [],
    problems: [expect.stringContaining("'gone.ts' does not exist")],
  });
});

test("a file that does not load is in every report, and pretty still goes to the terminal", async () => {
  const dir = project({
    "a.argvet.ts": logging("a"),
    "b.argvet.ts": '\n\nthrow new Error("broken here");',
    "c.argvet.ts": testFile("c", "t"),
  });
  const names = ["dot", "compiler", "junit", "tap", "json", "github"];
  const { exitCode, stdout } = await argvet(
    dir,
    names.flatMap((name) => ["--reporter", `${name}=${name}.out`]),
  );
  for (const report of [stdout, ...names.map((name) => readFileSync(join(dir, `${name}.out`), "utf8"))]) {
    expect(report).toContain("broken here");
    expect(report).toMatch(/b\.argvet\.ts[^]{0,30}3/);
  }
  expect([exitCode, existsSync(join(dir, "log"))]).toEqual([2, false]);
});

test("list prints names, or JSON, and runs nothing", async () => {
  const dir = project({ "a.argvet.ts": `${MIXED}console.log("noise");` });
  expect(await listed(dir, ["--skip-tag", "a"])).toEqual(["s > g > second", "s > g > third"]);
  const file = join(dir, "a.argvet.ts");
  expect(
    JSON.parse(
      (await argvet(dir, ["list", "--json", "--name", "s > g > second", "--name", "s > first"])).stdout,
    ),
  ).toEqual({
    version: 1,
    tests: [
      {
        name: "first",
        path: ["s", "first"],
        fullName: "s > first",
        file,
        line: 4,
        tags: ["a"],
        locks: ["db"],
        skip: null,
        limits: [],
      },
      {
        name: "second",
        path: ["s", "g", "second"],
        fullName: "s > g > second",
        file,
        line: 7,
        tags: [],
        locks: [],
        skip: "not yet",
        limits: [{ group: "s > g", jobs: 2 }],
      },
    ],
  });
  expect(await argvet(dir, ["list", "--json", "-t", "none"])).toMatchObject({ exitCode: 2, stdout: "" });
});

test("list shows a name's control characters, and does not obey them", async () => {
  expect(await listed(project({ "a.argvet.ts": testFile("s", "a\nb\u001b[2J\\n") }))).toEqual([
    expect.stringMatching(/^s > a\P{Cc}+b\P{Cc}+\[2J\\n$/u),
  ]);
});

test("FILE:LINE picks the test or group written there", async () => {
  const dir = project({ "a.argvet.ts": MIXED, "b.argvet.ts": testFile("b", "t") });
  expect(await listed(dir, ["a.argvet.ts:5"])).toEqual(["s > g > second", "s > g > third"]);
  expect(await listed(dir, ["a.argvet.ts:6"])).toEqual(["s > g > second"]);
  expect(await listed(dir, ["a.argvet.ts:8", "a.argvet.ts:4:3", "b.argvet.ts"])).toEqual([
    "s > first",
    "s > g > second",
    "b > t",
  ]);
  expect((await reported(dir, ["a.argvet.ts:1"])).problems).toEqual([
    expect.stringContaining("no test is written at a.argvet.ts:1"),
  ]);
  expect((await reported(dir, ["a.argvet.ts:99"])).problems).toEqual([
    expect.stringContaining("the file has 11 lines"),
  ]);
});

test("only() says what it leaves out, and is refused while CI is set, whatever the file does to CI", async () => {
  const dir = project({
    "a.argvet.ts": `${MIXED.replace('.withLock("db")', ".only()")}delete process.env.CI;`,
  });
  expect(await argvet(dir, [], { all: true })).toMatchObject({
    exitCode: 0,
    all: expect.stringContaining("only() at a.argvet.ts:4 leaves out 2 of 3 tests"),
  });
  expect(await reported(dir, [], { env: { CI: "true" } })).toMatchObject({
    exitCode: 2,
    problems: [expect.stringMatching(/^a.argvet.ts:4: only\(\)/)],
  });
});

test("last run's failure starts first, and --failed runs it alone", async () => {
  const dir = project({ "a.argvet.ts": logging("a", "b", "bad", "c") });
  expect(await started(dir, ["--failed"])).toEqual({
    order: ["a", "b", "bad", "c"],
    output: expect.stringContaining("no record of an earlier run"),
  });
  expect((await started(dir, [])).order[0]).toBe("bad");
  expect((await started(dir, ["--failed"])).order).toEqual(["bad"]);
  writeFiles(dir, { "a.argvet.ts": logging("a") });
  expect(await reported(dir, ["--failed"])).toMatchObject({
    exitCode: 2,
    problems: [expect.stringContaining("drop --failed")],
  });
});

test("a shuffle prints the seed that repeats it", async () => {
  const names = Array.from({ length: 15 }, (_, at) => `t${at}`);
  const dir = project({ "a.argvet.ts": logging(...names) });
  const first = await started(dir, ["--shuffle"]);
  expect(first.order).not.toEqual(names);
  expect((await started(dir, /--shuffle --seed \d+/.exec(first.output)[0].split(" "))).order).toEqual(
    first.order,
  );
});

test("--program replaces a suite's, a step's, a reference's or a computed step's program, or is refused", async () => {
  const dir = project({
    "new.sh": "#!/bin/sh\necho new\n",
    "other.sh": "#!/bin/sh\necho new\n",
    "t/a.argvet.ts": `${IMPORT}import { scenario } from "argvet";
      const says = test().expectStdout("new\\n");
      export default suite("s", "absent", [
        says.withName("own").expectSameAs("reference"),
        says.withName("tuple").withProgram(["sh", "./old.sh"]),
        scenario("computed", [() => says.withProgram("client")]),
      ]);`,
  });
  const flags = ["absent", "reference", "./old.sh", "client"].flatMap((name) => [
    "--program",
    `${name}=${name === "reference" ? "other.sh" : "new.sh"}`,
  ]);
  expect((await reported(dir, flags)).report.counts).toMatchObject({ passed: 3 });
  expect((await reported(dir, [...flags, "-t", "tuple"])).exitCode).toBe(0);
  expect(await reported(dir, ["--program", "absnet=new.sh"])).toMatchObject({
    exitCode: 2,
    names: [],
    problems: [expect.stringMatching(/replaces nothing.*did you mean 'absent'/)],
  });
});

test("the flags for running reach the tests", async () => {
  const dir = project({
    "wrap.sh": '#!/bin/sh\necho "$1"; shift; exec "$@"\n',
    "a.argvet.ts": `${IMPORT}import { golden } from "argvet";
      export default suite("s", ["sh", "-c"], [
        test("golden").withArgs("echo x").expectStdout(golden("./out.txt")),
        test("slow").withArgs("sleep 60").expectExit(0),
        test("loud").withArgs("yes").expectExit(0),
      ]);`,
  });
  const temp = join(dir, "node_modules");
  const flags = ["-u", "--keep", "--wrap", "./wrap.sh 'a b'", "--timeout", "1500", "--max-output", "1KiB"];
  const { report } = await reported(dir, flags, { env: { TMPDIR: temp } });
  expect(readFileSync(join(dir, "out.txt"), "utf8")).toBe("a b\nx\n");
  expect(report.results).toMatchObject([
    { status: "passed" },
    { timedOut: true },
    { checks: expect.arrayContaining([expect.objectContaining({ on: "output" })]) },
  ]);
  expect(readdirSync(report.results[1].dir)).toEqual([]);
  expect(await argvet(dir, ["--debug"])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("--debug opens one test, and 3 are selected"),
  });
});

test("--check runs nothing when the types are wrong", async () => {
  const dir = project(
    { "a.argvet.ts": `${testFile("s", "t")}const n: number = "";` },
    { typescript: "typescript" },
  );
  expect(await reported(dir, ["--check"])).toMatchObject({
    exitCode: 2,
    names: [],
    problems: [expect.stringMatching(/^a.argvet.ts:3: /)],
  });
});

testWith("parallel")("shards under GNU parallel, one of them empty, merge into the whole run", async () => {
  const dir = project({ "a.argvet.ts": MIXED });
  const script = [
    "--will-cite",
    "-q",
    process.execPath,
    bin,
    "--shard",
    "{}/4",
    "--reporter",
    "json=part-{}.json",
    ":::",
    "1",
    "2",
    "3",
    "4",
  ];
  expect(
    (await execa("parallel", script, { cwd: dir, reject: false, env: { HOME: dir } })).exitCode,
    "failed shards",
  ).toBe(1);
  const merged = await argvet(dir, [
    "merge",
    "--reporter",
    "json",
    ...[3, 1, 4, 2].map((part) => `part-${part}.json`),
  ]);
  const verdicts = ({ results }) => results.map(({ path, status }) => [path, status]);
  expect(verdicts(JSON.parse(merged.stdout))).toEqual(verdicts((await reported(dir)).report));
  expect(JSON.parse(readFileSync(join(dir, "part-4.json"), "utf8"))).toMatchObject({ ok: true, results: [] });
});

test("V8 has no complaint about the flags that a very large run sets", async () => {
  const dir = project({
    "a.argvet.ts": `${IMPORT}const preset = test().expectExit(0);
const skipped = Array.from({ length: 15_000 }, (_, n) => preset.withName(String(n)).skip("no"));
export default suite("s", "true", [preset.withName("runs"), ...skipped]);`,
  });
  const { stdout, stderr } = await argvet(dir, ["--quiet"]);
  expect([stdout.trim(), stderr]).toEqual(["1 passed, 0 failed, 15000 skipped", ""]);
});
