// Version 5 needs a later Node than the oldest that is supported, so scripts/matrix.mjs runs it.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { argvet, root } from "../support/command.js";
import { scratch } from "../support/scratch.js";

const BODY = `const holds = property("p", arbitrary, () => test().expectExit(0));`;
const IMPORTS = 'import { suite, test } from "argvet"; import { property } from "argvet/property";';

async function runProperty(dir) {
  const { stdout } = await argvet(dir, ["--reporter=json"]);
  const [{ status, checks }] = JSON.parse(stdout).results;
  return `${status}: ${checks[0].message}`;
}

function projectWithOwnCopy(files) {
  const dir = scratch(files);
  for (const name of ["fast-check", "pure-rand"])
    cpSync(join(root, "node_modules", name), join(dir, "node_modules", name), { recursive: true });
  return dir;
}

test.for([
  ["imports", "ts", 'import * as fc from "fast-check";'],
  ["requires", "cts", 'const fc = require("fast-check");'],
])("a property runs on the copy of fast-check that its file %s", async ([, extension, line]) => {
  const dir = projectWithOwnCopy({
    [`a.argvet.${extension}`]: `${IMPORTS}${line}
      fc.configureGlobal({ numRuns: 3 });
      const arbitrary = fc.nat();
      ${BODY} export default suite("s", "true", [holds]);`,
  });
  expect(await runProperty(dir)).toBe("passed: held for 3 values");
});

test("a property that tries no value does not pass", async () => {
  const dir = projectWithOwnCopy({
    "a.argvet.ts": `${IMPORTS}import * as fc from "fast-check";
      fc.configureGlobal({ numRuns: 0 });
      const arbitrary = fc.nat();
      ${BODY} export default suite("s", "true", [holds]);`,
  });
  expect(await runProperty(dir)).toMatch(/^errored: .*tried no value/);
});

test("a fast-check that is too old errors the property, and says so", async () => {
  const dir = scratch({
    "node_modules/fast-check/package.json": '{ "version": "3.23.2" }',
    "a.argvet.ts": `${IMPORTS}const arbitrary = { generate() {} };
      ${BODY} export default suite("s", "true", [holds]);`,
  });
  expect(await runProperty(dir)).toMatch(
    /^errored: .*needs fast-check 4 or later, and this project has 3.23.2/,
  );
});
