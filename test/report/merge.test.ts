import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { mergeReports } from "../../src/report/merge/merge-reports.js";
import { readReport } from "../../src/report/merge/read-report.js";
import { argvet, bin, project } from "../support/command.js";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";
import { loadProblem, render, report, result } from "./sample.js";

// Written by the first release. It must open for ever, so it is never written again.
const VERSION_1 = readFileSync(new URL("fixtures/version-1.json", import.meta.url), "utf8");

function shard(index: number, count: number, places: number[], selection = "abc") {
  const results = places.map((place) => result(`t${place}`));
  return {
    name: `${index}.json`,
    report: { ...report(results), shard: { index, count, selection, places } },
  };
}

const whole = (name: string, ...tests: string[]) => ({
  name,
  report: report(tests.map((one) => result(one))),
});

test("restores declared order, with an empty shard", () => {
  const merged = mergeReports([shard(3, 3, []), shard(2, 3, [0, 2]), shard(1, 3, [1])]);
  expect(merged).toEqual(report([result("t0"), result("t1"), result("t2")]));
});

test("joins whole runs of different tests, and gives a problem that all met once", () => {
  expect(mergeReports([whole("a", "x"), whole("b", "y")]).counts.passed).toBe(2);
  const stopped = { name: "a", report: report([], [loadProblem]) };
  expect(mergeReports([stopped, stopped])).toMatchObject({ ok: false, problems: [loadProblem] });
});

test.for([
  ["shard 2/3 is missing", [shard(1, 3, [0]), shard(3, 3, [2])]],
  ["shard 2/2 is missing", [shard(1, 2, [0])]],
  ["and 999999991 more are missing", [shard(1, 1e9, [0])]],
  ["shard 1/2 is given twice", [shard(1, 2, [0]), shard(1, 2, [0]), shard(2, 2, [1])]],
  [
    "2.json is not from the same run as 1.json (it selected other",
    [shard(1, 2, [0]), shard(2, 2, [1], "xyz")],
  ],
  ["(it has 3 shards, not 2)", [shard(1, 2, [0]), shard(2, 3, [1])]],
  ["do not hold each test once", [shard(1, 2, [0]), shard(2, 2, [0])]],
  ["all.json is not a shard", [shard(1, 1, [0]), whole("all.json", "x")]],
  ["mend what stopped it (Error: boom", [shard(1, 2, [0]), { name: "b", report: report([], [loadProblem]) }]],
  ["'suite > x' is in both a and a", [whole("a", "x"), whole("a", "x")]],
] as const)("refuses: %s", ([message, parts]) => {
  expect(() => mergeReports(parts)).toThrow(message);
});

const edited = (edit: (stored: any) => unknown) => {
  const stored = JSON.parse(VERSION_1);
  edit(stored);
  return JSON.stringify(stored);
};

test.for([
  ["r.json is empty", "\n"],
  ["r.json is not JSON", VERSION_1.slice(0, 500)],
  ["is not an argvet report", "null"],
  ["is not an argvet report", '{ "version": 1, "tests": [] }'],
  ["has version 2, and this argvet reads version 1", edited((it) => (it.version = 2))],
  ['results[1].status is "ok", not one of passed', edited((it) => (it.results[1].status = "ok"))],
  ["results[0].checks[0].message is missing", edited((it) => delete it.results[0].checks[0].message)],
  ['version is "1", not a whole number', edited((it) => (it.version = "1"))],
  ["results[0] is null, not an object", edited((it) => (it.results[0] = null))],
  ["counts.failed is 2, but the results have 1", edited((it) => it.results.splice(1, 1))],
  ["ok is true, against its results", edited((it) => (it.ok = true))],
  ["there is no shard 2/1", edited((it) => (it.shard.index = 2))],
  ["shard.places lists", edited((it) => it.shard.places.pop())],
])("refuses to read: %s", ([message, text]) => {
  expect(() => readReport(text, "r.json")).toThrow(message);
});

test("a version 1 report opens in every format, and fields of later releases pass through", async () => {
  const stored = readReport(VERSION_1, "it");
  expect(stored.counts).toEqual({ passed: 4, failed: 2, errored: 1, skipped: 1, cancelled: 0 });
  for (const format of ["pretty", "dot", "compiler", "junit", "tap", "github"]) {
    expect(await render(format, mergeReports([{ name: "it", report: stored }]))).toContain("step 2");
  }
  expect(JSON.parse(await render("json", stored))).toEqual({ ...JSON.parse(VERSION_1), shard: undefined });
  const later = readReport(
    edited((it) => (it.results[0].added = 1)),
    "it",
  );
  expect(await render("json", later)).toContain('"added":1');
});

test("the command reads any Unicode encoding, and exits as the run would", async () => {
  const cwd = scratch({
    "utf16.json": Buffer.from(`\ufeff${VERSION_1.replaceAll("\n", "\r\n")}`, "utf16le"),
    "latin1.json": Buffer.from(VERSION_1.replace("sorts", "sörts"), "latin1"),
    "problem.json": await render("json", report([], [loadProblem])),
  });
  const green = `\ufeff${await render("json", report([result("a")]))}`;
  expect(await argvet(cwd, ["merge", "-q", "-"], { input: green })).toMatchObject({
    exitCode: 0,
    stdout: "1 passed, 0 failed\n",
  });
  for (const [args, exitCode, text] of [
    [["utf16.json"], 1, "4 passed, 2 failed, 1 errored, 1 skipped\n"],
    [["problem.json"], 2, "PROBLEM"],
    [["latin1.json"], 2, "cannot read latin1.json: line 2 is not UTF-8"],
    [["absent.json"], 2, "cannot read absent.json: no such file"],
    [[], 2, "merge needs reports"],
  ] as const) {
    const ran = await argvet(cwd, ["merge", ...args], { all: true });
    expect(ran).toMatchObject({ exitCode, all: expect.stringContaining(text) });
  }
});

testWith("parallel")("four shards under GNU parallel, merged, equal one whole run", async () => {
  const cwd = project({
    "a.argvet.ts": `
      import { group, suite, test } from "argvet";
      const echo = (n: number) => test("n" + (20 - n)).withArgs(String(n)).expectStdout(n === 7 ? "no" : n + "\\n");
      export default suite("s", "echo", [
        group("g", Array.from({ length: 15 }, (_, n) => echo(n))),
        test("idle").skip("not today").expectExit(0),
        test("absent").withProgram("./absent").expectExit(0),
      ]);`,
  });
  const words = [process.execPath, bin, "--shard={}/4", "--reporter=json=shards/{}.json"];
  await execa("parallel", ["-q", ...words, ":::", "1", "2", "3", "4"], {
    cwd,
    reject: false,
    env: { HOME: cwd },
  });
  const shards = [3, 1, 4, 2].map((index) => join("shards", `${index}.json`));
  const merged = await argvet(cwd, ["merge", "--reporter=json", ...shards]);
  const single = await argvet(cwd, ["--reporter=json"], { env: { HOME: cwd } });
  const timeless = (text: string) =>
    JSON.parse(text, (key, value) => (/^(durationMs|turn|parts)$/.test(key) ? 0 : value));
  expect(timeless(merged.stdout)).toEqual(timeless(single.stdout));
  expect(timeless(merged.stdout).counts).toMatchObject({ passed: 14, failed: 1, errored: 1, skipped: 1 });
  expect([merged.exitCode, single.exitCode]).toEqual([1, 1]);
});
