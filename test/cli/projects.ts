import { relative } from "node:path";
import { expect } from "vitest";
import { argvet } from "../support/command.js";

export const IMPORT = 'import { group, suite, test } from "argvet";\n';

/** The source of a suite whose tests, of these names, pass. */
export const passing = (name: string, ...tests: string[]) =>
  `suite(${JSON.stringify(name)}, "true", [${tests.map((one) => `test(${JSON.stringify(one)}).expectExit(0)`).join(", ")}])`;

export const testFile = (name: string, ...tests: string[]) =>
  `${IMPORT}export default ${passing(name, ...tests)};\n`;

export async function listed(dir: string, args: string[] = [], options = {}) {
  const { stdout, stderr, exitCode } = await argvet(dir, ["list", ...args], options);
  expect(exitCode, stderr).toBe(0);
  return stdout.split("\n").slice(0, -1);
}

/** Runs with the JSON reporter. Each problem is given as `file:line: message`. */
export async function reported(dir: string, args: string[] = [], options = {}) {
  const { stdout, stderr, exitCode } = await argvet(dir, ["--reporter", "json", ...args], options);
  expect(stdout, stderr).toMatch(/^\{/);
  const report = JSON.parse(stdout);
  const problems: string[] = report.problems.map(({ file, line, message }) =>
    file ? `${relative(dir, file)}${line ? `:${line}` : ""}: ${message}` : message,
  );
  const names: string[] = report.results.map(({ path }) => path.join(" > "));
  return { exitCode, stderr, report, problems, names };
}
