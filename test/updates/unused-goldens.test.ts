import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runIn, suiteOf, withTests } from "../trust/support.js";

const uses = (name, path) => `sh("${name}", "echo a").expectStdout(golden("./${path}"))`;
const FILES = {
  "golden/a.txt": "a\n",
  "golden/b.txt": "a\n",
  "golden/old.bin": "",
  "golden/.gitattributes": "",
};
const BOTH = `${uses("a", "golden/a.txt")}, ${uses("b", "golden/b.txt")}`;

async function findUnused(members, files, args = []) {
  const dir = withTests(suiteOf(members), files);
  const { report } = await runIn(dir, args);
  for (const name of Object.keys(files)) expect(existsSync(join(dir, name))).toBe(true);
  return report.details.notices
    .filter((notice) => notice.includes("no test uses"))
    .flatMap((notice) => notice.split("\n").slice(1));
}

test.for([
  ["a whole run", BOTH, []],
  ["an update", BOTH, ["-u"]],
  ["a skipped test", `${BOTH}.skip("later")`, []],
  [
    "a computed step",
    `${uses("a", "golden/a.txt")}, scenario("s", [() => ${uses("b", "golden/b.txt")}])`,
    [],
  ],
])("%s names the file that no test uses, and deletes nothing", async ([, members, args]) => {
  expect(await findUnused(members, FILES, args)).toEqual(["golden/old.bin"]);
});

test("a folder of another name counts where its files are all alike", async () => {
  expect(await findUnused(uses("a", "out/a.s"), { "out/a.s": "a\n", "out/b.s": "" })).toEqual(["out/b.s"]);
  expect(await findUnused(uses("a", "out/a.s"), { "out/a.s": "a\n", "out/b.s": "", "out/a.c": "" })).toEqual(
    [],
  );
});

test.for([
  ["a filter", BOTH, {}, ["-t", "a$"]],
  ["a shard", BOTH, {}, ["--shard=1/2"]],
  ["another test file that is left out", BOTH, { "b.argvet.ts": "" }, ["a.argvet.ts"]],
  [
    "a computed step that was not reached",
    `${BOTH}, scenario("s", [sh("x", "false"), () => test()])`,
    {},
    [],
  ],
  ["a folder that holds inputs", `${BOTH}.withFilesFrom("./golden")`, {}, []],
])("nothing is said with %s", async ([, members, files, args]) => {
  expect(await findUnused(members, Object.assign({}, FILES, files), args)).toEqual([]);
});
