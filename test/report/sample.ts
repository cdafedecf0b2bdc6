import { readFileSync } from "node:fs";
import { join } from "node:path";
import { replay } from "../../src/report/merge/replay.js";
import { openReporters } from "../../src/report/open.js";
import { buildReport } from "../../src/run/verdict/report.js";
import { scratch } from "../support/scratch.js";

export function result(name: string | string[], more: object = {}): any {
  const path = ["suite", ...[name].flat()];
  return {
    name: path.at(-1),
    path,
    file: join(process.cwd(), "a.argvet.ts"),
    line: 3,
    column: 5,
    status: "passed",
    exitCode: 0,
    signal: null,
    timedOut: false,
    leaked: false,
    flaky: false,
    knownFailure: false,
    durationMs: 2,
    stdout: "",
    stderr: "",
    checks: [{ on: "exit", ok: true, message: "exit code is 0" }],
    ...more,
  };
}

export function failure(name: string | string[], more: object = {}) {
  const checks = [
    { on: "exit", ok: true, message: "exit code is 0" },
    { on: "stdout", ok: false, message: "stdout differs\n  same\n- wanted\n+ got\n? ^" },
  ];
  return result(name, { status: "failed", stdout: "same\ngot\n", checks, rerun: "prog -x", ...more });
}

export const report = (results: any[], problems: any[] = []) => buildReport(results, problems, 1500);

export const loadProblem = {
  message: "Error: boom\n  at top",
  file: join(process.cwd(), "b.argvet.ts"),
  line: 7,
  column: 2,
};

/** One result of every kind. */
export const mixed = report([
  result("plain", { stdout: "unreported" }),
  failure(["group", "wrong"], { stderr: "warning: odd\n", dir: "/tmp/kept" }),
  result("broken", {
    status: "errored",
    checks: [{ on: "program", ok: false, errored: true, message: "no such program" }],
  }),
  result("later", { status: "skipped", reason: "not today", checks: [], durationMs: 0 }),
  result("unrun", { status: "cancelled", reason: "--bail stopped the run", checks: [], durationMs: 0 }),
  result("shaky", { flaky: true, durationMs: 1200 }),
  result("messy", { leaked: true }),
  result("old bug", { knownFailure: true, reason: "bug 12" }),
]);

export const HOSTILE = [
  "\x1b[2J\x1b]0;title\x07\x9b31m",
  "a\u202egnp.exe\u2066",
  "nul\0 \ufffe \uffff \ud800 \x85 \u2028",
  '<a b="c">&amp;]]>',
  "x # SKIP y",
  "x \\# TODO y",
  "ends with {",
  "a\nok 99 - forged\nBail out!\n1..1\n  ...\n7 passed, 0 failed",
  "\n::error::forged\r::stop-commands::x 100%0A, a:b",
  "日本語 😀",
];

/** Each hostile text in every place that a user's text can reach. */
export const hostile = report(
  HOSTILE.flatMap((text) => [
    result([text, text]),
    failure(text, {
      file: `/${text}`,
      stderr: text,
      rerun: text,
      dir: text,
      checks: [{ on: "that", ok: false, message: `${text}\n${text}` }],
    }),
    result(`skipped ${text}`, { status: "skipped", reason: text }),
  ]),
  HOSTILE.map((text) => ({ message: `${text}\n${text}`, file: `/${text}`, line: 1 })),
);

/** The path of a file that holds this report in this format. */
export async function written(format: string, what: any, options: object = {}) {
  const file = join(scratch(), "report");
  await replay(what, await openReporters([`${format}=${file}`], options));
  return file;
}

export async function render(format: string, what: any, options: object = {}) {
  return readFileSync(await written(format, what, options), "utf8");
}
