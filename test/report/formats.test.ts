import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { Parser } from "tap-parser";
import { expect, onTestFinished, test, vi } from "vitest";
import { readReport } from "../../src/report/merge/read-report.js";
import { root } from "../support/command.js";
import { testWith } from "../support/tools.js";
import { failure, HOSTILE, hostile, loadProblem, mixed, render, report, result, written } from "./sample.js";

const FORMATS = ["pretty", "dot", "compiler", "junit", "tap", "json", "github"];
const unloadable = report([], [loadProblem]);
const interrupted = report([result("done"), result("unrun", { status: "cancelled" })]);

function setEnv(name: string, value: string | undefined) {
  vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

test.for(FORMATS)("%s keeps any text as text", async (format) => {
  const text = await render(format, hostile);
  expect(text).not.toMatch(/(?![\n\t])[\p{Cc}\p{Bidi_Control}\u2028\ufffd\ufffe\uffff]/u);
  expect(text).toContain("日本語 😀");
  // Inside an XML element a line is no one's command.
  if (format !== "junit") expect(text).not.toMatch(/^\s*(::error::|::stop|7 passed|ok 99|Bail out)/m);
});

test.for(FORMATS)("%s gives GitHub's runner no old-style command", async (format) => {
  setEnv("GITHUB_ACTIONS", "true");
  expect(await render(format, report([failure("a ##[error]b", { stderr: "###[group]" })]))).not.toContain(
    "##[",
  );
});

test.for(FORMATS)("%s holds a problem with its file and line", async (format) => {
  const text = await render(format, unloadable);
  expect(text).toMatch(/b\.argvet\.ts(:|,line=|","line":)7/);
  expect(text).toContain("Error: boom");
});

test("compiler gives a diagnostic for each failure, warning and problem", async () => {
  const text = await render("compiler", { ...mixed, problems: [loadProblem, { message: "no place" }] });
  expect(text.split("\n").filter((line) => /^\S/.test(line))).toEqual([
    "a.argvet.ts:3:5: error: suite > group > wrong: stdout differs",
    "a.argvet.ts:3:5: error: suite > broken: no such program",
    "a.argvet.ts:3:5: warning: suite > shaky: flaky: passed on a retry",
    "a.argvet.ts:3:5: warning: suite > messy: leaked: left a process running, which was killed",
    "b.argvet.ts:7:2: error: Error: boom",
    "argvet: error: no place",
    "4 passed, 1 failed, 1 errored, 1 skipped, 1 cancelled",
  ]);
});

test("github escapes as the runner unescapes, and names files from the workspace", async () => {
  setEnv("GITHUB_WORKSPACE", "/ws");
  const checks = [{ on: "that", ok: false, message: "100%0A\nmore" }];
  const one = failure("a, b: c", { file: "/ws/sub/x,y.ts", checks, stdout: "", rerun: undefined });
  expect(await render("github", report([one]))).toBe(
    "::error file=sub/x%2Cy.ts,line=3,col=5,title=suite > a%2C b%3A c::suite > a, b: c%0A✘ 100%250A%0A  │ more\n" +
      "0 passed, 1 failed\n",
  );
  expect(await render("github", interrupted)).toMatch(
    /^::error title=argvet::the run was stopped with 1 test/,
  );
});

test("json is the report with a version, and output only for what did not pass", async () => {
  const { results, ...rest } = JSON.parse(await render("json", mixed));
  expect(rest).toEqual({ version: 1, ok: false, counts: mixed.counts, durationMs: 1500, problems: [] });
  expect(results[0]).toEqual({ ...mixed.results[0], stdout: undefined, stderr: undefined });
  expect(results[1]).toEqual(mixed.results[1]);
  expect(readReport(await render("json", hostile), "it")).toEqual({ version: 1, ...hostile });
});

test("json writes long output whole", async () => {
  const stdout = `x${"😀".repeat(1_100_000)}`;
  expect(
    JSON.parse(await render("json", report([failure("f", { stdout })]))).results[0].stdout === stdout,
  ).toBe(true);
});

test("json writes output that, escaped, no string could hold", async () => {
  const stdout = "\0".repeat(48 * 2 ** 20);
  const { json } = await import("../../src/report/formats/json.js");
  let length = 0;
  const output = { kind: "file", write: (text: string) => (length += text.length) };
  json(output as any).onEvent({ type: "runEnd", report: report([failure("f", { stdout, stderr: stdout })]) });
  expect(length).toBeGreaterThan(2 ** 29);
});

async function parseTap(what: object) {
  const events = Parser.parse(await render("tap", what), { strict: true });
  const of = (kind: string) => events.filter(([name]) => name === kind).map(([, value]) => value);
  expect([...of("extra"), ...of("child"), ...of("bailout")]).toEqual([]);
  return { points: of("assert"), end: of("complete")[0] };
}

test("tap-parser reads what the run said", async () => {
  const { points, end } = await parseTap(mixed);
  expect(points.map(({ ok, name, skip, todo }) => [ok, name, skip || todo])).toEqual([
    [true, "suite > plain", false],
    [false, "suite > group > wrong", false],
    [false, "suite > broken", false],
    [true, "suite > later", "not today"],
    [true, "suite > unrun", "cancelled: --bail stopped the run"],
    [true, "suite > shaky", false],
    [true, "suite > messy", false],
    [false, "suite > old bug", "bug 12"],
  ]);
  expect(points[1].diag).toMatchObject({ message: "stdout differs", at: { file: "a.argvet.ts", line: 3 } });
  expect(points[1].diag.detail).toContain("│ - wanted\n");
  expect(end).toMatchObject({ ok: false, count: 8, plan: { end: 8 } });
  for (const red of [unloadable, interrupted]) expect((await parseTap(red)).end.ok).toBe(false);
  for (const green of [report([]), report(mixed.results.slice(5))])
    expect((await parseTap(green)).end.ok).toBe(true);
});

test("no name is a directive to tap-parser", async () => {
  const { points, end } = await parseTap(hostile);
  const each = HOSTILE.length;
  expect(end).toMatchObject({ count: each * 4, fail: each * 2, skip: each, todo: 0 });
  expect(points.map(({ name }) => name)).toEqual(
    expect.arrayContaining(["suite > x # SKIP y", "suite > x \\# TODO y"]),
  );
  expect(points.filter(({ ok, diag }) => !ok && !diag)).toEqual([]);
});

test("tap is in declared order, whatever order the tests end in", async () => {
  const { tap } = await import("../../src/report/formats/tap.js");
  let text = "";
  const reporter = tap({ write: (more: string) => (text += more) } as any);
  for (const index of [2, 0, 1]) reporter.onEvent({ type: "testEnd", index, result: result(`t${index}`) });
  expect(text).toBe("ok 1 - suite > t0\nok 2 - suite > t1\nok 3 - suite > t2\n");
});

testWith("prove")("prove reads what the run said", async () => {
  const prove = async (what: object) =>
    (await execa("prove", ["--norc", "--exec", "cat", await written("tap", what)], { reject: false })).stdout;
  expect(await prove(mixed)).toMatch(/Tests: 8 Failed: 2\)\n  Failed tests:  2-3\nFiles=1/);
  const text = await prove(hostile);
  expect(text).toContain(`Tests: ${HOSTILE.length * 4} Failed: ${HOSTILE.length * 2})`);
  expect(text).not.toContain("Parse errors");
  expect(await prove(report(mixed.results.slice(5)))).toContain("Result: PASS");
  expect(await prove(unloadable)).toContain("Result: FAIL");
});

const READ_JUNIT = `
import json, sys
from junitparser import JUnitXml
def read(path):
    xml = JUnitXml.fromfile(path)
    totals = lambda: [[x.tests, x.failures, x.errors, x.skipped] for x in [xml, *xml]]
    stated = totals()
    xml.update_statistics()
    assert stated == totals(), (stated, totals())
    cases = [[c.classname, c.name, *[f"{type(r).__name__}: {r.message}" for r in c.result]] for s in xml for c in s]
    return {"totals": stated[0], "cases": cases}
print(json.dumps([read(path) for path in sys.argv[1:]]))
`;

testWith("python3", "xmllint")("junitparser and xmllint read what the run said", async () => {
  const files = await Promise.all(
    [mixed, hostile, unloadable, interrupted].map((one) => written("junit", one)),
  );
  await execa("xmllint", ["--noout", ...files]);
  // Debian's module belongs to Debian's Python, which need not be the first on PATH.
  const python = statSync("/usr/bin/python3", { throwIfNoEntry: false }) ? "/usr/bin/python3" : "python3";
  const [all, odd, unloaded, stopped] = JSON.parse(
    (await execa(python, ["-c", READ_JUNIT, ...files])).stdout,
  );
  expect(all).toEqual({
    totals: [8, 1, 1, 2],
    cases: [
      ["suite", "plain"],
      ["suite", "group > wrong", "Failure: stdout differs"],
      ["suite", "broken", "Error: no such program"],
      ["suite", "later", "Skipped: not today"],
      ["suite", "unrun", "Skipped: cancelled: --bail stopped the run"],
      ["suite", "shaky"],
      ["suite", "messy"],
      ["suite", "old bug"],
    ],
  });
  expect(odd.totals).toEqual([HOSTILE.length * 4, HOSTILE.length, HOSTILE.length, HOSTILE.length]);
  expect(odd.cases).toContainEqual(["suite", HOSTILE[3], `Failure: ${HOSTILE[3]}`]);
  expect(unloaded.cases).toEqual([["argvet", "problem 1 at b.argvet.ts:7:2", "Error: Error: boom"]]);
  expect(stopped.totals).toEqual([3, 0, 1, 1]);
});

testWith("/usr/bin/ruby")(
  "ActiveSupport, with which GitLab reads JUnit, keeps the text of each kind of failure",
  async () => {
    const documented = /The subject:[^]*?\*\//.exec(
      readFileSync(join(root, "src/judge/check.ts"), "utf8"),
    )[0];
    const subjects = Array.from(documented.matchAll(/`(\w+)`/g), ([, on]) => on);
    expect(subjects).toContain("file");
    const results = subjects.map((on) =>
      failure(on, { checks: [{ on, ok: false, message: `wrong ${on}` }] }),
    );
    const script = `puts Hash.from_xml(ARGF.read).dig("testsuites", "testsuite", "testcase").map { _1["failure"] }.to_json`;
    const libraries = ["-rjson", "-ractive_support", "-ractive_support/core_ext/hash/conversions"];
    const { stdout } = await execa("/usr/bin/ruby", [
      ...libraries,
      "-e",
      script,
      await written("junit", report(results)),
    ]);
    expect(JSON.parse(stdout)).toEqual(subjects.map((on) => expect.stringContaining(`wrong ${on}`)));
  },
);
