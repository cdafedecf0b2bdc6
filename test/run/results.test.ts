import { existsSync, readdirSync, readFileSync, watch } from "node:fs";
import { join } from "node:path";
import { fromFile, golden, group, inDir, run, suite, test as t } from "argvet";
import { property } from "argvet/property";
import { execa } from "execa";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { getSuiteSpec } from "../../src/define/registry.js";
import { flatten } from "../../src/plan/flatten.js";
import { execute } from "../../src/run/execute.js";
import { isAlive } from "../support/alive.js";
import { bin, project } from "../support/command.js";
import { complaints, ENGINES, resultOf, resultsOf, script, verdict } from "../support/running.js";
import { scratch } from "../support/scratch.js";

const withSettings = (members, settings) =>
  execute(flatten([getSuiteSpec(suite("s", "sh", members))]), settings);
const statuses = (results) => results.map((result) => result.status);

/** Exits with each of these codes in turn, one a run. */
function inTurn(...codes) {
  const count = join(scratch({ count: "" }), "count");
  const one = script(
    `echo >>'${count}'; set -- ${codes.join(" ")}; eval "exit \\$$(wc -l <'${count}')"`,
  ).expectExit(0);
  return [one, () => readFileSync(count, "utf8").length];
}

describe.each(ENGINES)("on %s", (engine) => {
  test("each way to go wrong has its own clear result, and the other tests still run", async () => {
    const report = await run(
      suite("s", "sh", [
        t("missing").withProgram("no-such-program").expectExit(0),
        script("echo so far; exec sleep 60", "slow").withTimeout(1000).expectExit(0),
        script("kill -SEGV $$", "crash").expectExit(() => true),
        script("true", "throws").expectThat("it holds", () => JSON.parse("{")),
        group("g", [t("fine").withArgs("-c", "echo hi; echo ho >&2").expectStdout("hi\n")]),
        script("false", "later").expectExit(0).skip("not yet"),
      ]),
      { engine },
    );
    expect(report).toMatchObject({
      ok: false,
      counts: { passed: 1, failed: 2, errored: 2, skipped: 1, cancelled: 0 },
    });
    const [missing, slow, crash, throws, fine, later] = report.results;
    expect(missing).toMatchObject({
      status: "errored",
      exitCode: null,
      checks: [{ on: "program", ok: false }],
    });
    expect(complaints(missing)).toContain("no-such-program");
    expect(slow).toMatchObject({ status: "failed", timedOut: true, stdout: "so far\n" });
    expect(crash).toMatchObject({ status: "failed", signal: "SIGSEGV", exitCode: null });
    expect(verdict(throws)).toMatch(/^errored: [^]*JSON[^]*results.test.ts/);
    expect(fine).toMatchObject({
      name: "fine",
      path: ["s", "g", "fine"],
      file: import.meta.filename,
      stderr: "ho\n",
    });
    expect(readFileSync(fine.file, "utf8").split("\n")[fine.line - 1]).toContain('t("fine")');
    expect(later).toMatchObject({ status: "skipped", reason: "not yet" });
  });

  test("an abort stops what runs and cancels what waits", async () => {
    const dir = scratch();
    const stop = new AbortController();
    const watcher = watch(dir, () => existsSync(join(dir, "pid")) && stop.abort());
    const members = [
      script(`cd '${dir}'; echo $$ >new; mv new pid; exec sleep 60`, "a").expectExit(0),
      script("true", "b").expectExit(0),
    ];
    const report = await run(suite("s", "sh", members), { engine, jobs: 1, signal: stop.signal });
    watcher.close();
    expect(report.ok).toBe(false);
    expect(report.results).toMatchObject([
      { status: "cancelled", reason: "the run was interrupted" },
      { status: "cancelled" },
    ]);
    expect(isAlive(readFileSync(join(dir, "pid"), "utf8"))).toBe(false);
  });
});

test("the nearest timeout wins", async () => {
  const hang = (name) => script("exec sleep 60", name).expectExit(0);
  const inner = group("g", [hang("own").withTimeout(11), hang("group")], { timeout: 22 });
  const { results } = await withSettings([inner, hang("default")], { timeout: 33 });
  expect(results.map((result) => /\d+ ms/.exec(complaints(result))[0])).toEqual(["11 ms", "22 ms", "33 ms"]);
});

test("expectWithin above the default timeout is a mistake, and nothing runs", async () => {
  const report = await run(suite("s", "sh", [script("true").expectWithin(30_001)]));
  expect(report).toMatchObject({
    ok: false,
    results: [],
    problems: [{ message: expect.stringContaining("30000 ms") }],
  });
});

describe("retries and repeats", () => {
  test("a pass on retry is flaky", async () => {
    const [member, runs] = inTurn(1, 1, 0);
    expect(await resultOf(member.withRetries(2))).toMatchObject({ status: "passed", flaky: true });
    expect(runs()).toBe(3);
  });

  test("retries run out, and the test's own number wins", async () => {
    const [member, runs] = inTurn(1, 1, 0);
    expect((await withSettings([member.withRetries(1)], { retries: 5 })).results).toMatchObject([
      { status: "failed", flaky: false },
    ]);
    expect(runs()).toBe(2);
  });

  test("only the last try writes a golden file", async () => {
    const file = join(scratch(), "golden");
    const count = join(scratch({ count: "" }), "count");
    const member = script(`echo >>'${count}'; wc -l <'${count}' | tee n; grep -q 2 n`).expectStdout(
      golden(file),
    );
    expect((await withSettings([member.withRetries(1)], { update: true })).ok).toBe(true);
    expect(readFileSync(file, "utf8")).toBe("2\n");
  });

  test("a repeated test must pass every time", async () => {
    const [steady, runs] = inTurn(0, 0, 0);
    expect((await withSettings([steady], { repeat: 3 })).ok).toBe(true);
    expect(runs()).toBe(3);
    const { results } = await withSettings([inTurn(0, 1, 0)[0]], { repeat: 3 });
    expect(verdict(results[0])).toMatch(/^failed: [^]*run 2 of 3/);
  });
});

test("a known failure passes while it fails, fails once it passes, and an error stays one", async () => {
  const known = t().failing("bug in the parser").expectExit(0);
  const [still, fixed, broken] = await resultsOf([
    known.withName("still").withProgram("false"),
    known.withName("fixed").withProgram("true"),
    known.withName("broken").withProgram("no-such-program"),
  ]);
  expect(still).toMatchObject({ status: "passed", knownFailure: true, reason: "bug in the parser" });
  expect(verdict(fixed)).toMatch(/^failed: it passes now.*remove \.failing/);
  expect(broken).toMatchObject({ status: "errored", knownFailure: false });
});

test("bail cuts short what runs and leaves the rest unrun", async () => {
  const members = ["exec sleep 60", "false", "true"].map((text) => script(text, text).expectExit(0));
  const { results } = await withSettings(members, { bail: true, jobs: 2 });
  expect(statuses(results)).toEqual(["cancelled", "failed", "cancelled"]);
  expect(results[2].reason).toContain("--bail");
});

test("keep leaves the directory of a failed test's last try, and no other", async () => {
  const tempRoot = scratch();
  const members = [
    script("touch a; false", "bad").withRetries(1).expectExit(0),
    script("touch b", "good").expectExit(0),
  ];
  const { results } = await withSettings(members, { keep: true, tempRoot });
  expect(readdirSync(results[0].dir)).toEqual(["a"]);
  expect(results[1].dir).toBeUndefined();
  expect(readdirSync(tempRoot, { recursive: true }).filter((name) => /test\/[ab]$/.test(name))).toHaveLength(
    1,
  );
});

test("run() keeps output whole, and the command's results keep its ends", async () => {
  const long = t("t").withProgram("seq").withArgs("100000").expectExit(0);
  expect((await resultOf(long)).stdout.split("\n")).toHaveLength(100_001);
  expect((await withSettings([long], {})).results[0].stdout).toMatch(
    /^1\n2\n[^]*\[\d+ bytes left out\][^]*100000\n$/,
  );
});

test("the command's results keep less of a test that passed, as they last for the whole run", async () => {
  const long = t().withProgram("seq").withArgs("100000");
  const { results } = await withSettings(
    [long.withName("a").expectExit(0), long.withName("b").expectExit(1)],
    {},
  );
  expect(results.map(({ stdout }) => Math.floor(stdout.length / 1024))).toEqual([4, 64]);
});

describe("the shell line of a failure", () => {
  test("repeats it, whatever the text", async () => {
    const fixture = scratch({ "f.txt": "fixture" });
    const odd = "-it's $(a) `b` \\n %s \x1b[31m\n é";
    const member = script(
      'printf "<%s>" "$@" "$A" "$LANG" "${TZ-none}"; cat - ../f.txt ../g "it\'s" ~/rc; test "$B" -ef .; exit 4',
    )
      .addArgs("sh", odd, "")
      .withStdin(new Uint8Array([45, 0, 255, 10, 37]))
      .withEnv({ A: odd, B: inDir("sub"), TZ: undefined })
      .withFilesFrom(fixture)
      .withFiles({ "sub/it's": `${odd}\n`, "~/rc": "rc", g: fromFile(join(fixture, "f.txt")) })
      .withCwd(inDir("sub"))
      .expectExit(0);
    const result = await resultOf(member);
    expect(result.rerun).not.toMatch(/\p{C}/u);
    const again = await execa("sh", ["-c", result.rerun], {
      reject: false,
      stripFinalNewline: false,
      env: { TMPDIR: scratch() },
    });
    expect([again.exitCode, again.stdout, again.stderr]).toEqual([4, result.stdout, ""]);
  });

  test("starts argvet where a shell cannot stand in", async () => {
    const { rerun } = await resultOf(script("false", "it's").withStub("git", {}).expectExit(0));
    expect(rerun).toBe(String.raw`node ${bin} test/support/running.ts '--name=s > it'\''s'`);
  });
});

describe("a property", () => {
  const below = (limit) => (n) =>
    t().withProgram("test").withArgs(String(n), "-lt", String(limit)).expectExit(0);

  test("passes when every value does", async () => {
    const result = await resultOf(property("p", fc.nat(9), below(10), { runs: 5, seed: 1 }));
    expect(result).toMatchObject({ status: "passed", checks: [{ message: "held for 5 values" }] });
  });

  test("shrinks a failure, and gives its value and seed", async () => {
    const result = await resultOf(property("p", fc.nat(1000), below(10), { seed: 3 }));
    expect(verdict(result)).toMatch(/^failed: fails for 10\nseed 3,/);
    expect(result.rerun).toContain("test 10 -lt 10");
  });

  test("errors when its program is missing or its function throws", async () => {
    const missing = () => t().withProgram("no-such-program").expectExit(0);
    const results = await resultsOf([
      property("a", fc.nat(), missing),
      property("b", fc.nat(), () => JSON.parse("{")),
    ]);
    expect(statuses(results)).toEqual(["errored", "errored"]);
  });
});

describe("run", () => {
  const both = suite("s", "sh", [script("true", "one").expectExit(0), script("true", "two").expectExit(0)]);

  test("filters by full name, and a filter that selects nothing is not ok", async () => {
    expect((await run([both], { filter: /s > two/ })).results).toMatchObject([{ name: "two" }]);
    expect(await run(both, { filter: "three" })).toMatchObject({ ok: false, results: [] });
    expect((await run(suite("empty", "sh", []))).ok).toBe(true);
  });

  test("tells its reporters in order, and one that breaks makes the run not ok", async () => {
    const types = [];
    const broken = { onEvent: () => Promise.reject(new Error("boom")) };
    const report = await run(both, {
      jobs: 1,
      reporters: [broken, { onEvent: ({ type }) => types.push(type) }],
    });
    const each = ["testStart", "testStop", "testEnd"];
    expect(types).toEqual(["runStart", ...each, ...each, "runEnd"]);
    expect(report).toMatchObject({ ok: false, problems: [{ message: expect.stringContaining("boom") }] });
  });

  test("takes its programs and directories with it when a signal ends its caller", async () => {
    const tmp = scratch();
    const cwd = project({
      "main.mjs": `import { run, suite, test } from "argvet";
        const stays = test("t").withArgs("-c", 'echo $$ >"$0/pid"; kill -INT $PPID; exec sleep 60', process.cwd());
        await run(suite("s", "sh", [stays.expectExit(0)]));`,
    });
    const { signal } = await execa("node", ["main.mjs"], { cwd, reject: false, env: { TMPDIR: tmp } });
    expect([signal, readdirSync(tmp)]).toEqual(["SIGINT", []]);
    await expect.poll(() => isAlive(readFileSync(join(cwd, "pid"), "utf8"))).toBe(false);
  });

  test("refuses what it does not understand", async () => {
    await expect(run(both, { job: 1 })).rejects.toThrow("run has no option 'job': did you mean 'jobs'?");
    await expect(run(both, { jobs: 0 })).rejects.toThrow("run's option 'jobs' is 0: give a whole number");
    await expect(run(group("g", []))).rejects.toThrow("run takes a suite");
  });
});
