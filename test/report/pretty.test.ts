import { expect, test } from "vitest";
import { explain } from "../../src/report/explain.js";
import { colorDepth, plain } from "../../src/report/palette.js";
import { gradientBar } from "../../src/report/pretty/gradient-bar.js";
import { Progress } from "../../src/report/pretty/progress.js";
import { failure, loadProblem, mixed, render, report, result } from "./sample.js";

test("shows every kind of result, then the failures, the groups and the counts", async () => {
  expect(await render("pretty", { ...mixed, problems: [loadProblem] })).toMatchInlineSnapshot(`
    "✔ suite > plain
    ✘ suite > group > wrong
    ✘ suite > broken (errored)
    ○ suite > later (skipped: not today)
    ⊘ suite > unrun (cancelled: --bail stopped the run)
    ✔ suite > shaky (flaky: passed on a retry) 1.2 s
    ✔ suite > messy (leaked: left a process running, which was killed)
    ✔ suite > old bug (known failure: bug 12)

    FAIL suite > group > wrong  a.argvet.ts:3
      ✔ exit code is 0
      ✘ stdout differs
        │   same
        │ - wanted
        │ + got
        │ ? ^
      stderr:
        │ warning: odd
      kept: /tmp/kept
      rerun: prog -x

    ERROR suite > broken  a.argvet.ts:3
      ✘ no such program

    ✘ suite (4/7, 1 skipped)
      ✘ group (0/1)

    Passed, but worth a look:
    ✔ suite > shaky (flaky: passed on a retry) 1.2 s
    ✔ suite > messy (leaked: left a process running, which was killed)

    PROBLEM b.argvet.ts:7:2: Error: boom
      │   at top

    Done in 1.5 s
    4 passed, 1 failed, 1 errored, 1 skipped, 1 cancelled
    "
  `);
});

test("-q leaves out what passed, and -v adds the checks and the slowest tests", async () => {
  const passing = report([result("a"), result("b", { durationMs: 900 })]);
  expect(await render("pretty", passing, { verbosity: "quiet" })).toBe("2 passed, 0 failed\n");
  const quiet = await render("pretty", mixed, { verbosity: "quiet" });
  expect(quiet).toContain("FAIL suite > group > wrong");
  expect(quiet).toContain("flaky");
  expect(quiet).not.toContain("plain");
  expect(await render("pretty", passing, { verbosity: "verbose" })).toContain(
    "2 checks in 2 tests\nSlowest:\n   900 ms  suite > b\n     2 ms  suite > a\n",
  );
});

test("a long list of cancelled tests is cut short, but not with -v", async () => {
  const unrun = report(Array.from({ length: 25 }, (_, n) => result(`t${n}`, { status: "cancelled" })));
  expect(await render("pretty", unrun)).toContain("⊘ suite > t19 (cancelled)\n⊘ and 5 more: -v lists them\n");
  expect(await render("pretty", unrun, { verbosity: "verbose" })).toContain("⊘ suite > t24");
});

test("a group passes only when its members do", async () => {
  const text = await render(
    "pretty",
    report([
      result(["good", "a"]),
      result(["cut", "a"]),
      result(["cut", "b"], { status: "cancelled" }),
      result(["idle", "a"], { status: "skipped" }),
      result(["outer", "inner", "a"], { status: "errored" }),
    ]),
  );
  expect(text).toContain(
    "✘ suite (2/4, 1 skipped)\n  ✔ good (1/1)\n  ⊘ cut (1/2)\n  ○ idle (1 skipped)\n  ✘ outer (0/1)\n    ✘ inner (0/1)\n",
  );
});

test("a scenario shows its steps, and the output of services and of the step that failed", () => {
  const step = (name: string, more: object) => ({
    name,
    service: false,
    ok: true,
    stdout: "",
    stderr: "",
    ...more,
  });
  const scenario = failure("s", {
    steps: [
      step("server", { service: true, stderr: "listening\n" }),
      step("prepare", { stdout: "of no interest" }),
      step("client", { ok: false, stderr: "refused\n" }),
    ],
    checks: [
      { on: "exit", ok: true, message: "exit code is 0", step: 2 },
      { on: "exit", ok: false, message: "exit code is 7", step: 3 },
      { on: "hook", ok: false, message: "afterEach broke" },
    ],
  });
  expect(explain(scenario, plain).join("\n")).toMatchInlineSnapshot(`
    "✔ step 1 (service): server
      stderr:
        │ listening
    ✔ step 2: prepare
      ✔ exit code is 0
    ✘ step 3: client
      ✘ exit code is 7
      stderr:
        │ refused
    ✘ afterEach broke
    rerun: prog -x"
  `);
});

test("output is bounded, keeps both its ends, and is not repeated after a check that shows it", () => {
  const stderr = `first\n${"middle\n".repeat(1_000_000)}${"x".repeat(5_000_000)}last\n`;
  const text = explain(failure("f", { stderr }), plain).join("\n");
  expect(text.length).toBeLessThan(2000);
  expect(text).toMatch(/│ first\n[^]*999962 lines left out[^]*xlast\n/);
  const checks = [{ on: "dialogue", ok: false, message: "no prompt came, only:\n  hello\n  there" }];
  expect(explain(failure("f", { stdout: "hello\nthere\n", checks }), plain)).not.toContain("stdout:");
  expect(explain(failure("f", { stdout: "hello\nother\n", checks }), plain)).toContain("stdout:");
});

test("diff lines are coloured by their prefixes", () => {
  const tag = (name: string) => (text: string) => `<${name}>${text}`;
  const lines = explain(failure("f"), {
    ...plain,
    red: tag("red"),
    green: tag("green"),
    yellow: tag("yellow"),
  });
  expect(lines.slice(2, 6)).toEqual([
    "  │   same",
    "  │ <green>- wanted",
    "  │ <red>+ got",
    "  │ <yellow>? ^",
  ]);
});

test.for([
  [{ TERM: "xterm" }, true, 4],
  [{ TERM: "xterm-256color", CI: "true" }, true, 8],
  [{ TERM: "xterm-256color", COLORTERM: "truecolor" }, true, 24],
  [{ TERM: "xterm-256color" }, false, 0],
  [{ NO_COLOR: "1" }, true, 0],
  [{ NO_COLOR: "" }, true, 4],
  [{ FORCE_COLOR: "0" }, true, 0],
  [{ FORCE_COLOR: "1" }, false, 4],
  [{ FORCE_COLOR: "2" }, false, 8],
  [{ FORCE_COLOR: "3", NO_COLOR: "1" }, false, 24],
] as const)("colour depth of %j, terminal %s", ([env, terminal, depth]) => {
  expect(colorDepth(env, terminal)).toBe(depth);
});

test.for([
  [24, /^38;2;\d+;\d+;\d+$/, 30],
  [8, /^38;5;(1[6-9]|[2-9]\d|1\d\d|2[0-2]\d|23[01])$/, 4],
  [4, /^[39][1-6]$/, 4],
] as const)("the bar is a gradient at depth %i", ([depth, form, least]) => {
  for (const troubled of [false, true]) {
    const bar = gradientBar(1, 40, troubled, { ...plain, depth });
    const codes = Array.from(bar.matchAll(/\[([\d;]+)m█/g), ([, code]) => code);
    expect(new Set(codes).size).toBeGreaterThanOrEqual(least);
    for (const code of codes) expect(code).toMatch(form);
  }
});

test("the live lines fit any window, and follow a status that an afterAll changes", () => {
  const progress = new Progress(plain);
  progress.onEvent({ type: "runStart", total: 20 });
  for (let index = 0; index < 10; index++) {
    progress.onEvent({ type: "testStart", index, path: ["suite", `${"long ".repeat(30)}${index}`] });
  }
  progress.onEvent({ type: "testStop", index: 0, status: "passed" });
  expect(progress.lines(80, 24)[0]).toBe(`██${"░".repeat(38)}  1/20  1 passed, 0 failed`);
  expect(progress.lines(80, 24).at(-1)).toBe("  and 3 more");
  progress.onEvent({ type: "testEnd", index: 0, result: result("a", { status: "errored" }) });
  expect(progress.lines(80, 24)[0]).toMatch(/ 1\/20  0 passed, 0 failed, 1 errored$/);
  for (const columns of [30, 47, 200]) {
    for (const rows of [1, 2, 5, 50]) {
      const lines = progress.lines(columns, rows);
      expect(lines.length).toBeLessThan(rows);
      for (const line of lines) expect(line.length).toBeLessThan(columns);
    }
  }
  expect(progress.lines(1, 24)[0]).toBe(" 1/20");
});

test("dot prints a character a test, 80 to a line", async () => {
  expect(await render("dot", mixed)).toMatch(/^\.FEsc\.\.\.\n\nFAIL [^]*1 cancelled\n$/);
  const many = report(Array.from({ length: 81 }, (_, index) => result(String(index))));
  expect(await render("dot", many)).toBe(`${".".repeat(80)}\n.\n81 passed, 0 failed\n`);
});
