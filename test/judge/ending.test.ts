import assert from "node:assert";
import { rmSync } from "node:fs";
import { contains, not, scenario, service } from "argvet";
import { expect, test } from "vitest";
import { describeThrown, isAssertion } from "../../src/shared/thrown.js";
import { judged, prints, runWith, says, sh } from "./running.js";

const crash = sh("kill -SEGV $$");
const hi = prints("hi");

test.each([
  [sh("exit 3").expectExit(3), "passed", "exit code is 3"],
  [sh("exit 3").expectExit(2), "failed", "exit code is 3, expected 2"],
  [sh("exit 1").expectStdout(""), "failed", "exit code is 1, expected 0"],
  [
    sh("exit 3").expectExit((code) => code > 2),
    "passed",
    "exit code is 3, which satisfies the predicate (code) => code > 2",
  ],
  [
    sh("exit 1").expectExit((code) => code > 2),
    "failed",
    /^exit code is 1, which does not satisfy the predicate/,
  ],
  [sh("exit 1").expectExit((code) => code), "errored", /returned 1: a predicate must return true or false/],
  [crash.expectStdout(""), "failed", "killed by SIGSEGV (segmentation fault), expected exit code 0"],
  [crash.expectExit(() => true), "failed", "killed by SIGSEGV (segmentation fault), expected to exit"],
  [crash.expectSignal("SIGSEGV"), "passed", "killed by SIGSEGV"],
  [crash.expectSignal("SIGABRT"), "failed", /^killed by SIGSEGV .*, expected to be killed by SIGABRT$/],
  [
    sh("exit 139").expectSignal("SIGSEGV"),
    "failed",
    /^exit code is 139, expected to be killed by SIGSEGV \(a shell gives 139/,
  ],
  [hi.expectWithin(20_000), "passed", /^took \d+ ms, within 20000 ms$/],
  [sh("sleep 0.05").expectWithin(10), "failed", /^took \d+ ms, expected at most 10 ms$/],
  [hi.expectThat("greets", async ({ stdout }) => stdout === "hi"), "passed", '"greets" holds'],
  [hi.expectThat("greets", ({ stdout }) => stdout === "ho"), "failed", '"greets" does not hold'],
  [
    hi.expectThat("greets", ({ stdout }) => stdout),
    "errored",
    /^"greets" returned 'hi': a predicate must return/,
  ],
  [hi.expectThat("greets", () => Promise.reject(undefined)), "errored", '"greets" threw undefined'],
  [hi.expectNoThrow("greets", ({ stdout }) => assert.equal(stdout, "hi")), "passed", '"greets" holds'],
  [
    hi.expectNoThrow("greets", ({ stdout }) => assert.equal(stdout, "ho")),
    "failed",
    /^"greets" does not hold: AssertionError/,
  ],
  [
    hi.expectNoThrow("greets", ({ stdout }) => expect(stdout).toBe("ho")),
    "failed",
    /expected: 'ho'\n {2}received: 'hi'/,
  ],
  [hi.expectNoThrow("greets", () => false), "errored", /^"greets" returned false: expectNoThrow ignores/],
  [
    hi.expectNoThrow("parses", ({ stdout }) => void JSON.parse(stdout)),
    "errored",
    /^"parses" threw SyntaxError: .*\n {2}at .*ending\.test\.ts:\d+:\d+\)?$/,
  ],
  [
    hi.withTimeout(1000).expectThat("ends", () => new Promise(() => {})),
    "errored",
    /^"ends" did not settle within 1000 ms/,
  ],
  [
    hi.withTimeout(1000).expectThat("ends", () => {
      for (;;);
    }),
    "errored",
    /^"ends" did not end within 1000 ms/,
  ],
])("case %#", (builder, status, message) => says(builder, status, message));

test("every expectation is reported, in order, after the implied exit code", async () => {
  const { checks } = await judged(
    hi
      .expectThat("a", () => true)
      .expectStdout("no")
      .expectStderr("")
      .expectNoFile("f"),
  );
  expect(checks.map(({ on, ok }) => `${on} ${ok}`)).toEqual([
    "exit true",
    "that true",
    "stdout false",
    "stderr true",
    "file true",
  ]);
});

test("a function cannot change what another check sees", async () => {
  const builder = sh("printf hi; touch f")
    .expectNoThrow("meddles", ({ stdoutBytes, dir }) => {
      stdoutBytes.fill(0);
      rmSync(`${dir}/f`);
    })
    .expectThat("sees", ({ stdoutBytes, stdout }) => stdoutBytes[0] === 104 && stdout === "hi")
    .expectStdout("hi")
    .expectFile("f");
  expect((await judged(builder)).status).toBe("passed");
});

test("after a timeout, partial output passes nothing", async () => {
  const { status, checks } = await judged(
    sh("sleep 60")
      .withTimeout(50)
      .expectStdout(not(contains("x"))),
  );
  expect(status).toBe("failed");
  expect(checks).toEqual([
    {
      on: "timeout",
      ok: false,
      message: "timed out after 50 ms: if it needs longer, raise the limit with .withTimeout(ms)",
    },
    { on: "stdout", ok: false, message: "stdout was not checked, as the program timed out" },
  ]);
});

test("too much output names the limit and its flag", async () => {
  const { results } = await runWith({ maxOutput: 4096 }, sh("yes").expectStdout(contains("y")));
  expect(results[0].status).toBe("failed");
  expect(results[0].checks).toEqual([
    { on: "output", ok: false, message: expect.stringMatching(/limit of 4 KiB to stdout: .*--max-output/) },
    { on: "stdout", ok: false, message: "stdout was not checked, as the program passed the output limit" },
  ]);
});

test.each([
  ["echo up; exec sleep 60", "passed", /stopped by SIGTERM, which counts as exit code 0/],
  ["trap 'exit 143' TERM; echo up; while :; do sleep 1; done", "passed", /counts as exit code 0/],
  ["trap 'exit 1' TERM; echo up; while :; do sleep 1; done", "failed", /exit code is 1, expected 0/],
])("a stopped service: %s", async (script, status, message) => {
  const steps = [service(sh(script), { ready: { output: "up" } }), hi.expectStdout("hi")];
  const result = await judged(scenario("serves", steps) as never);
  expect(result.checks.map((check) => check.message).join("\n")).toMatch(message);
  expect(result.status).toBe(status);
});

test("a thrown value is shown with its cause, bounded and without colour", () => {
  const error = new Error(`\x1b[31mred\x1b[0m\x07${"\nmore".repeat(500)}`, { cause: new RangeError("why") });
  expect(describeThrown(error)).toMatch(/^Error: red‹BEL›\n[^]{0,900}\ncaused by RangeError: why\n/);
  expect(
    describeThrown({
      get message() {
        throw new Error("no");
      },
    }),
  ).toContain("Getter");
  expect(isAssertion(Object.assign(new Error("as jest throws"), { matcherResult: {} }))).toBe(true);
  expect([error, "AssertionError", null].some(isAssertion)).toBe(false);
});
