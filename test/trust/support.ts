// These tests use the command alone, so that they can be tried on any release.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { reported } from "../cli/projects.js";
import { project } from "../support/command.js";
import { complaints } from "../support/running.js";

const HEAD = `import * as fs from "node:fs"; import { contains, golden, group, inDir, not, scenario, service, suite, test } from "argvet"; const sh = (name, script) => test(name).withProgram("sh").withArgs("-c", script);\n`;

/** A project whose one test file is `source`, from its second line on. */
export const withTests = (source: string, files = {}) =>
  project({ "a.argvet.ts": HEAD + source, ...files }, { "fast-check": "fast-check" });

export const suiteOf = (members: string, options = "{}") =>
  `export default suite("s", "sh", [${members}], ${options});`;

/** Runs a project. Each verdict is a test's status, and then what did not hold. */
export async function runIn(dir: string, args: string[] = [], options = {}) {
  const run = await reported(dir, args, options);
  const verdicts = run.report.results.map((result) =>
    result.status === "passed" ? "passed" : `${result.status}: ${complaints(result)}`,
  );
  return { ...run, verdicts };
}

export const read = (dir: string, name: string) => readFileSync(join(dir, name), "utf8");
