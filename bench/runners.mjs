// How each other runner is started on four jobs, as its users would. One that is not installed gives nothing.
import { existsSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { root, times, write } from "./workspace.mjs";

export const onPath = (...names) =>
  names.flatMap((name) => process.env.PATH.split(delimiter).map((dir) => join(dir, name))).find(existsSync);

/** Deals the items out, as evenly as can be, to four lists. */
export const quarter = (items) => times(4, (part) => items.filter((_item, at) => at % 4 === part));

const fourTimes = (program, files, flags = "") => [
  "sh",
  "-c",
  `printf '%s\\n' ${files.join(" ")} | xargs -P4 -n${files.length / 4} "$0" ${flags}`,
  program,
];

/** cram runs one file at a time, so four of it share the files. */
export function cram(files) {
  const program = onPath("cram", "cram3");
  const prints = new RegExp(`(?:Ran ${files.length / 4} tests, 0 skipped, 0 failed[^]*){4}`);
  return program && { command: fourTimes(program, files), prints };
}

/** `tests` are the texts of lit's files. */
export function lit(dir, folder, tests) {
  // Debian keeps it out of PATH.
  const packaged = existsSync("/usr/lib")
    ? readdirSync("/usr/lib").filter((name) => name.startsWith("llvm-"))
    : [];
  const program =
    onPath("lit", "llvm-lit") ??
    packaged.map((name) => `/usr/lib/${name}/build/utils/lit/lit.py`).find(existsSync);
  const settings =
    'config.name = "bench"\nconfig.suffixes = [".test"]\nconfig.test_format = lit.formats.ShTest()\n';
  write(dir, `${folder}/lit.cfg`, `import lit.formats\n${settings}`);
  for (const [at, text] of tests.entries()) write(dir, `${folder}/${at}.test`, text);
  return program && { command: [program, "-j4", folder], prints: new RegExp(`Passed *: ${tests.length}\\b`) };
}

/** `bodies` are those of async tests, which may use `execa`, `expect`, `fs` and `tmpdir`. */
export function vitest(dir, name, bodies) {
  const imports = `import * as fs from "node:fs/promises";
import { tmpdir } from "node:os";
import { execa } from "execa";
import { test } from "vitest";\n`;
  const tests = bodies.map((body, at) => `test.concurrent("${at}", async ({ expect }) => {\n${body}\n});\n`);
  const file = write(dir, `${name}.test.ts`, imports + tests.join(""));
  const program = join(root, "node_modules/vitest/vitest.mjs");
  return {
    command: [process.execPath, program, "run", file, "--maxConcurrency=4"],
    prints: new RegExp(`${bodies.length} passed`),
  };
}

const BATS_TESTS = 40;

/** It is slow, so it gets few of the tests. Its `--jobs` needs GNU parallel, and is slower than four of it. */
export function bats(dir, folder, bodies) {
  const program = onPath("bats");
  const tests = bodies.slice(0, BATS_TESTS).map((body, at) => `@test "${at}" {\n${body}\n}\n`);
  const files = quarter(tests).map((part, at) => write(dir, `${folder}/${at}.bats`, part.join("")));
  const prints = new RegExp(`(?:^ok [^]*?){${BATS_TESTS}}`, "m");
  return program && { command: fourTimes(program, files, "--tap"), prints, tests: BATS_TESTS };
}
