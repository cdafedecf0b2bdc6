// Composes random features, and runs them on a program with one planted fault and on the same program without it.
// `npm run bench -- compose` makes a long run of it. COMPOSE_SEED and COMPOSE_RUNS repeat one.
import * as fs from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { Parser } from "tap-parser";
import { expect, onTestFinished, test, vi } from "vitest";
import { mergeReports } from "../../src/report/merge/merge-reports.js";
import { readReport } from "../../src/report/merge/read-report.js";
import { exitStatus } from "../../src/run/verdict/report.js";
import { argvet } from "../support/command.js";
import { scratch, writeFiles } from "../support/scratch.js";
import {
  acceptsOutput,
  compositions,
  excuses,
  hidesSlip,
  isSpoilt,
  isTranscript,
  storedFile,
  usesGolden,
} from "./compositions.js";
import { drivers, FORMATS } from "./drivers.js";
import { program, WRAPPER } from "./program.js";
import { expectedText, TARGET, writeTranscript } from "./suite.js";

const { COMPOSE_SEED = "1", COMPOSE_RUNS } = process.env;

/** A process of its own costs the command ten times what a composition does, and vitest fifty times. */
const PLANS = COMPOSE_RUNS
  ? [["every driver", { execute: 780, run: 200, command: 18, vitest: 2 }, Number(COMPOSE_RUNS)]]
  : [
      ["in this process", { execute: 4, run: 1 }, 100],
      ["the command", { command: 1 }, 6],
      ["vitest", { vitest: 1 }, 2],
    ];

test.for(PLANS)(
  "no composition gives a wrong verdict: %s",
  { timeout: 2 ** 30 },
  async ([, weights, numRuns]) => {
    const base = scratch();
    const tmp = scratch();
    vi.stubEnv("TMPDIR", tmp);
    const umask = process.umask(0o022);
    onTestFinished(() => void (vi.unstubAllEnvs(), process.umask(umask)));
    let descriptors = Infinity;
    let count = 0;

    const holds = async (it) => {
      const dir = fs.mkdtempSync(join(base, "project-"));
      process.umask(it.umask);
      try {
        await checkComposition(it, dir);
      } finally {
        process.umask(0o022);
        fs.rmSync(dir, { recursive: true });
      }
      expect(
        fs.readdirSync(tmp).filter((name) => name.startsWith("argvet-") && !name.startsWith("argvet-test-")),
      ).toEqual([]);
      // The first runs make Node open descriptors that it keeps. After them, none may be added.
      if (++count === 60) descriptors = countDescriptors() + 4;
      expect(countDescriptors(), "descriptors").toBeLessThanOrEqual(descriptors);
      if (count % 20 === 0 || count === numRuns) expect(listSurvivors(tmp), "processes left").toEqual([]);
    };
    await fc.assert(fc.asyncProperty(compositions(weights), holds), {
      seed: Number(COMPOSE_SEED),
      numRuns,
      includeErrorInReport: true,
    });
  },
);

async function checkComposition(it, dir) {
  const shebang = it.stub === "interpreter" ? "#!/usr/bin/env sh" : undefined;
  const right = program("none", shebang);
  writeFiles(dir, {
    sound: right,
    reference: right,
    written: right,
    "bin/tool": right,
    faulty: program(it.fault, shebang),
    wrapper: WRAPPER,
    "fixture/real": "text\n",
  });
  fs.symlinkSync(join(dir, "fixture"), join(dir, "fixture/link"));

  const faulty = await runWhole(it, dir, "faulty");
  if (faulty.green) {
    expect(isSpoilt(it) && !hidesSlip(it), "a slip gave a green run").toBe(false);
    // A property may not come upon the one bad value. Any other fault must have shown, or the wrong file ran.
    if (faulty.shown) expect(excuses(it), "a fault gave a green run").toBe(true);
    else expect(it.fault, "the faulty program never ran").toBe("value");
  } else if (it.failing === "test" && it.fault !== "value" && it.fault !== "flaky" && !isSpoilt(it)) {
    expect.fail(`a known failure gave a red run: ${faulty.why}`);
  }

  // A known failure that passes is red, so the sound program gets the test without that mark.
  const unmarked = it.failing === "test" ? { ...it, failing: "" } : it;
  const sound = await runWhole(unmarked, dir, "sound");
  expect(sound.green, `the sound program: ${sound.why}`).toBe(!isSpoilt(unmarked));

  const dependsOnOthers = it.bail || it.slip === "conflict" || it.slip === "rejection";
  if (it.others > 0 && it.driver !== "vitest" && it.fault !== "value" && !dependsOnOthers) {
    const alone = await runWhole({ ...it, shards: 1 }, dir, "faulty", true);
    expect(alone.target, "the verdict alone").toBe(faulty.target);
  }
}

/** Runs every shard on a fresh state, and holds the reports and the user's files to what happened. */
async function runWhole(it, dir, variant, alone = false) {
  for (const name of ["scratch", "golden"]) fs.rmSync(join(dir, name), { recursive: true, force: true });
  fs.mkdirSync(join(dir, "scratch"));
  if (usesGolden(it) && it.slip !== "noGolden") {
    writeFiles(dir, { "golden/shown": expectedText(it, it.output === "like" ? "[..]" : "1") });
  }
  if (isTranscript(it)) writeFiles(dir, { [storedFile(it)]: writeTranscript(it, dir) });
  if (it.output === "snapshot") {
    const call = `snapshot(${JSON.stringify(expectedText(it, "1"))})`;
    writeFiles(dir, { [storedFile(it)]: `import { snapshot } from "argvet";\nexport default ${call};\n` });
  }
  const before = readUsersFiles(dir);
  const outs = Array.from({ length: it.shards }, (_, at) => join(dir, `scratch/report-${at}`));
  const statuses = [];
  for (const [at, out] of outs.entries()) {
    const shard = it.shards > 1 ? { index: at + 1, count: it.shards } : undefined;
    statuses.push(await drivers[it.driver](it, { dir, variant, out, alone, shard }));
  }
  const status = Math.max(...statuses);
  const merged = it.driver === "vitest" ? undefined : await checkReports(it, dir, outs, statuses);
  const target = merged?.results.find(({ name }) => name === TARGET);

  const after = readUsersFiles(dir);
  const isSound = variant === "sound" || !["crash", "unlinked"].includes(it.fault);
  const mayWrite = acceptsOutput(it) && isSound && target?.status !== "errored" && !merged.problems.length;
  // A rival that is the only one to propose the file may write it.
  if (mayWrite || (it.slip === "conflict" && !isSound)) after[storedFile(it)] = before[storedFile(it)];
  expect(after, "the user's files").toEqual(before);

  const unmet = merged?.results.flatMap(({ checks }) => checks.filter(({ ok }) => !ok)) ?? [];
  const why = [...unmet, ...(merged?.problems ?? [])].map(({ message }) => message).join("\n");
  return {
    green: status === 0,
    target: target?.status,
    shown: fs.existsSync(join(dir, "scratch/state.shown")),
    why,
  };
}

async function checkReports(it, dir, outs, statuses) {
  const parts = outs.map((out, at) => {
    const [json, junit, tap, dot, html] = FORMATS.map((format) =>
      fs.readFileSync(`${out}.${format}`, "utf8"),
    );
    const report = readReport(json, out);
    const greens = {
      json: report.ok,
      junit: !/<(failure|error)\b/.test(junit),
      tap: Parser.parse(tap).findLast(([event]) => event === "complete")[1].ok,
      dot: / 0 failed(, \d+ skipped)?\n$/.test(dot) && !/problem/i.test(dot),
      html: html.includes("The run passed:"),
    };
    expect(greens).toEqual(Object.fromEntries(FORMATS.map((format) => [format, statuses[at] === 0])));
    expect(exitStatus(report)).toBe(statuses[at]);
    return { name: out, report };
  });
  const merged = mergeReports(parts);
  const files = outs.map((out) => `${out}.json`);
  const status =
    it.driver === "command" ? (await argvet(dir, ["merge", ...files])).exitCode : exitStatus(merged);
  expect(status, "merge").toBe(Math.max(...statuses));
  return merged;
}

function readUsersFiles(dir, folder = "") {
  const entries = fs.readdirSync(join(dir, folder), { withFileTypes: true }).flatMap((entry) => {
    const name = join(folder, entry.name);
    if (name === "scratch") return [];
    if (entry.isDirectory()) return Object.entries(readUsersFiles(dir, name));
    return [
      [name, entry.isFile() ? fs.readFileSync(join(dir, name), "utf8") : fs.readlinkSync(join(dir, name))],
    ];
  });
  return Object.fromEntries(entries);
}

const countDescriptors = () => fs.readdirSync("/proc/self/fd").length;

/** Every process that a test starts has a home under `tmp`. */
const listSurvivors = (tmp) =>
  fs.readdirSync("/proc").filter((id) => {
    try {
      return (
        /^\d+$/.test(id) && fs.readFileSync(`/proc/${id}/environ`, "latin1").includes(`\0HOME=${tmp}/argvet-`)
      );
    } catch {
      return false;
    }
  });
