// SEED and COUNT make a longer run.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import fc from "fast-check";
import { expect } from "vitest";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";
import { cramFiles } from "./random-files.js";
import { runTranscripts } from "./support.js";

const { SEED = "17", COUNT = "150" } = process.env;

/** The status of each file, in the order of their names. */
async function askCram(dir) {
  const { stdout, stderr } = await execa("cram3", ["--quiet", dir], { cwd: dir, reject: false });
  expect(stderr).toBe("");
  return Array.from(stdout.split("\n")[0], (mark) => ({ ".": "passed", "!": "failed", s: "skipped" })[mark]);
}

testWith("cram3")(
  `random files get cram's verdict, and after --update cram passes them (seed ${SEED})`,
  async () => {
    const files = fc.sample(cramFiles, { seed: Number(SEED), numRuns: Number(COUNT) });
    const names = files.map((_file, at) => `${String(at).padStart(6, "0")}.t`);
    const dir = scratch(Object.fromEntries(names.map((name, at) => [name, files[at]])));
    const readAll = () => names.map((name) => readFileSync(join(dir, name), "latin1"));
    const expectSame = (results, statuses) => {
      const texts = readAll();
      const pairs = results.map(({ status }, at) => ({ text: texts[at], ours: status, cram: statuses[at] }));
      expect(pairs.filter(({ ours, cram }) => ours !== cram).slice(0, 3)).toEqual([]);
      expect(pairs).toHaveLength(files.length);
    };

    const before = readAll();
    const statuses = await askCram(dir);
    expectSame((await runTranscripts(dir, ["."])).results, statuses);
    for (const status of ["passed", "failed"])
      expect(statuses.filter((one) => one === status).length).toBeGreaterThan(files.length / 6);

    const updated = await runTranscripts(dir, [".", "--update"]);
    expectSame(updated.results, await askCram(dir));
    const after = readAll();
    const listCommands = (text) => text.split("\n").filter((line) => /^ {2}[$>] /.test(line));
    for (const [at, verdict] of updated.verdicts.entries()) {
      // Only a file whose commands do not all run, or cannot be found, is left failing.
      if (verdict.startsWith("failed")) expect(verdict).toMatch(/never ran|exit code 127/);
      const mended = statuses[at] === "failed" && verdict === "passed";
      expect(after[at] !== before[at], before[at]).toBe(mended);
      expect(listCommands(after[at])).toEqual(listCommands(before[at]));
    }
    await runTranscripts(dir, [".", "--update"]);
    expect(readAll()).toEqual(after);
  },
);
