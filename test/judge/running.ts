import { type AnyBuilder, run, suite, test } from "argvet";
import { expect } from "vitest";
import { getSuiteSpec } from "../../src/define/registry.js";
import { flatten } from "../../src/plan/flatten.js";
import { execute } from "../../src/run/execute.js";

/** A test of a program that prints this. */
export const prints = (output: string | Uint8Array): AnyBuilder => test("t").withStdin(output);

export const sh = (script: string): AnyBuilder => test("t").withProgram("sh").withArgs("-c", script);

export const bytes = (...values: number[]) => new Uint8Array(values);

/** The status of a test, and the messages of its checks that decide it. */
export async function judged(builder: AnyBuilder) {
  const { results, problems } = await run(suite("s", "cat", [builder]));
  expect(problems).toEqual([]);
  const { status, checks } = results[0];
  const unmet = checks.filter(({ ok }) => !ok);
  const message = (unmet.length > 0 ? unmet : checks.slice(-1)).map((check) => check.message).join("\n");
  expect(message).not.toMatch(/[^\P{C}\n]/u);
  expect(message.length).toBeLessThan(20_000);
  return { status, message, head: message.split("\n")[0], checks };
}

export async function says(builder: AnyBuilder, status: string, message: string | RegExp) {
  const result = await judged(builder);
  if (typeof message === "string") expect(result.message).toBe(message);
  else expect(result.message).toMatch(message);
  expect(result.status).toBe(status);
}

/** Runs tests of `cat` with the command's settings, such as `update`. */
export async function runWith(settings: object, ...builders: AnyBuilder[]) {
  const notices: string[] = [];
  const named = builders.map((builder, at) => builder.withName(`t${at + 1}`));
  const report = await execute(flatten([getSuiteSpec(suite("s", "cat", named))!]), {
    ...settings,
    reporters: [{ onEvent: (event) => event.type === "notice" && notices.push(event.message) }],
  });
  return { ...report, notices, statuses: report.results.map(({ status }) => status) };
}

export const text = (...lines: string[]) => lines.join("\n");
