// What was written for a release, or stored by it, works with today's package. record.mjs adds a release.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import { reported } from "../cli/projects.js";
import { listed, openReport, textsOf } from "../report/browser.js";
import { argvet, project, root } from "../support/command.js";
import { testWith } from "../support/tools.js";
import { tryLoading } from "./manual.mjs";
import { UNWRITTEN_TEXTS } from "./texts.mjs";

const fixtures = new URL("fixtures/", import.meta.url);
const PACKAGES = Object.fromEntries(
  ["@types/node", "fast-check", "zod", "valibot", "vitest"].map((name) => [name, name]),
);

/** Files are recorded as Latin-1, which keeps every byte. A script stays text, by which it is made executable. */
const toFiles = (recorded) =>
  Object.fromEntries(
    Object.entries<string>(recorded).map(([name, text]) => [
      name,
      text.startsWith("#!") ? text : Buffer.from(text, "latin1"),
    ]),
  );

const readTexts = (dir) =>
  Object.fromEntries(
    Object.keys(UNWRITTEN_TEXTS).map((name) => [name, readFileSync(join(dir, name), "latin1")]),
  );

/** Stored snapshots and transcripts match, are left alone by --update, and fail once the programs print more. */
async function checkTexts(dir) {
  const texts = readTexts(dir);
  const counts = async (cwd, ...args) => (await reported(cwd, ["texts", ...args])).report.counts;
  expect(await counts(dir)).toMatchObject({ passed: 5, failed: 0 });
  await counts(dir, "--update");
  expect(readTexts(dir)).toEqual(texts);
  const faulty = Object.entries(texts).map(([name, text]) => [
    name,
    text.replaceAll("printf ", "echo more; printf "),
  ]);
  expect(await counts(project(toFiles(Object.fromEntries(faulty))))).toMatchObject({ passed: 0, failed: 5 });
}

test("the snapshots and transcripts that a release of today would store pass the checks of a release", async () => {
  const dir = project(UNWRITTEN_TEXTS);
  await argvet(dir, ["--update", "texts"]);
  await checkTexts(dir);
});

describe.for(readdirSync(fixtures).filter((name) => name.endsWith(".json")))("release %s", (file) => {
  const { examples, manual, loads, stored } = JSON.parse(readFileSync(new URL(file, fixtures), "utf8"));
  const usesContract = `import { suite } from "argvet"; import { sort } from "./sort.contract.js";
    export default suite("contract", sort, [sort.test("t").withArgs("-r", "--key=1").withStdin("a\\nb\\n").expectStdout("b\\na\\n")]);`;
  const misspelt = `import { sort } from "./sort.contract.js";\n// @ts-expect-error\nexport default sort.test("t").withArgs("--revrese");`;

  test.for(["typescript", "typescript-5"])(
    "its examples, manual and generated code compile on %s",
    async (compiler) => {
      const compilerOptions = {
        strict: true,
        noEmit: true,
        module: "nodenext",
        target: "es2023",
        types: ["node"],
        skipLibCheck: true,
      };
      const files = {
        ...toFiles({ ...examples, ...stored }),
        ...manual,
        "uses.ts": usesContract,
        "misspelt.ts": misspelt,
      };
      const cwd = project({ ...files, "tsconfig.json": JSON.stringify({ compilerOptions }) }, PACKAGES);
      const { stdout, exitCode } = await execa("node", [join(root, "node_modules", compiler, "bin/tsc")], {
        cwd,
        reject: false,
      });
      expect([stdout, exitCode]).toEqual(["", 0]);
    },
  );

  test("its manual's definitions load", () => {
    expect(loads.length).toBeGreaterThan(100);
    expect(tryLoading(project({}, PACKAGES), manual, loads)).toEqual({});
  });

  testWith(
    "cc",
    "git",
    "curl",
    "python3",
    "less",
    "dash",
    "bash",
  )("its examples pass", async () => {
    const { stdout, exitCode } = await argvet(project(toFiles(examples), PACKAGES), ["examples"]);
    expect(stdout).toMatch(/^\d\d+ passed, 0 failed$/m);
    expect(exitCode).toBe(0);
  });

  test("its golden files match, can fail, and are left alone by --update", async () => {
    const dir = project(toFiles(stored));
    const statuses = async (args, env = {}) =>
      (await reported(dir, ["goldens.argvet.ts", "-t", "exact|like", ...args], { env })).report.results.map(
        ({ status }) => status,
      );
    expect(await statuses([], { FAULT: "echo more;" })).toEqual(["failed", "failed"]);
    expect(await statuses([])).toEqual(["passed", "passed"]);
    await statuses(["--update"]);
    for (const name of ["golden/exact.bin", "golden/like.txt"])
      expect(readFileSync(join(dir, name), "latin1")).toBe(stored[name]);
  });

  // The first release had neither.
  if (file !== "38b51e5.json")
    test("its snapshots and transcripts match", () => checkTexts(project(toFiles(stored))));

  test("its shards' reports merge with nothing lost", async () => {
    const shards = ["shard-1.json", "shard-2.json"];
    const { stdout, exitCode } = await argvet(project(toFiles(stored)), [
      "merge",
      "--reporter=json",
      ...shards,
    ]);
    // `part` says which of the merged reports a result came from.
    const anyPart = (key, value) => (key === "part" ? expect.any(Number) : value);
    const results = shards.flatMap(
      (name) => JSON.parse(Buffer.from(stored[name], "latin1").toString(), anyPart).results,
    );
    expect(JSON.parse(stdout)).toMatchObject({ version: 1, counts: { passed: 3, failed: 1, skipped: 1 } });
    expect(JSON.parse(stdout).results).toEqual(expect.arrayContaining(results));
    expect(exitCode).toBe(1);
  });

  testWith("chromium")("its shards' reports can be shown as a page", async () => {
    const dir = project(toFiles(stored));
    await argvet(dir, ["merge", "--reporter=html=all.html", "shard-1.json", "shard-2.json"]);
    const page = await openReport(join(dir, "all.html"));
    await listed(page).toHaveLength(5);
    await page.locator(".row").first().click();
    await textsOf(page, ".changed td").toEqual(["wanted", "got"]);
  });

  test("list --json still says all that it said", async () => {
    const dir = project(toFiles(stored));
    const { stdout } = await argvet(dir, ["list", "--json", "goldens.argvet.ts"]);
    // A test that a helper makes is placed at the helper's call, which was a correction.
    const { version, tests } = JSON.parse(stored["list.json"], (key, value) =>
      key === "line" ? expect.any(Number) : value,
    );
    expect(JSON.parse(stdout.replaceAll(dir, "/stored"))).toMatchObject({ version, tests });
  });

  test("its recorded test and its generated contract run, and the contract still refuses", async () => {
    const dir = project({ ...toFiles(stored), "uses.argvet.ts": usesContract, "misspelt.ts": misspelt });
    expect((await reported(dir, ["recorded.argvet.ts", "uses.argvet.ts"])).report).toMatchObject({
      ok: true,
      counts: { passed: 2 },
    });
    expect((await reported(dir, ["misspelt.ts"])).problems).toEqual([
      expect.stringContaining("unknown option '--revrese'"),
    ]);
  });
});
