import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { markdown, median, sideBySide, timed } from "./measure.mjs";
import {
  allPassed,
  argvet,
  catSuite,
  constantsSuite,
  floor,
  makeParent,
  megabytes,
  root,
  suiteFile,
  times,
  weighed,
  write,
} from "./workspace.mjs";

const RELEASE = "38b51e5";

const emptyNode = (dir) => ({ command: [process.execPath, write(dir, "empty.cjs", "")] });

/** A row for "`work` takes at most `limit` times `base`", or without a limit only for the figure. */
function compare(measured, { work, base, limit, ours, theirs }) {
  const value = median(measured, (round) => ours(round) / theirs(round));
  const [a, b] = [ours, theirs].map((pick) => Math.round(median(measured, pick)));
  return {
    work,
    target: limit ? `at most ${limit} times ${base}` : `none: against ${base}`,
    found: `${value.toFixed(2)} (${a} ms, ${b} ms)`,
    met: limit && value <= limit,
  };
}

function ratio(dir, { rounds, ours, theirs, ...row }) {
  const measured = sideBySide(dir, { ours, theirs }, rounds);
  return compare(measured, { ...row, ours: (round) => round.ours, theirs: (round) => round.theirs });
}

const runLast = (count, file) => argvet(1, file, "--name", `bench > line ${count - 1}`);

function againstFloor(dir) {
  const parent = makeParent(dir);
  const file = catSuite(dir, 1000);
  const inNode = [process.execPath, join(root, "bench/floor.cjs"), "1000", "4", parent];
  const measured = sideBySide(dir, {
    ours: weighed(argvet(1000, file, "-j4")),
    floor: floor(dir, 1000, 4, parent),
    bare: floor(dir, 1000, 4),
    node: weighed({ command: inNode, prints: allPassed(1000) }),
    loading: weighed(runLast(1000, file)),
    empty: weighed(emptyNode(dir)),
  });
  // What a runner would take that loads the tests as argvet does, and then schedules, judges and reports for free.
  const least = ({ node, loading, empty }) => node + loading - empty;
  const whole = { base: "the floor", theirs: (round) => round.floor };
  const own = { base: "the floor's", theirs: (round) => round.own.floor };
  const all = { work: "1,000 tests of `cat`, 4 at a time", ours: (round) => round.ours };
  return [
    { ...whole, ...all, limit: 1 },
    { ...all, base: "the floor with no directories", theirs: (round) => round.bare },
    { ...own, work: "argvet's own processor time in that", limit: 2.2, ours: (round) => round.own.ours },
    { ...whole, work: "the floor written in Node, and loading those tests", ours: least },
    { ...own, work: "their own processor time", ours: (round) => least(round.own) },
    { ...own, work: "that of the floor written in Node alone", ours: (round) => round.own.node },
  ].map((row) => compare(measured, row));
}

/** A row for the time that a command takes beyond what it does for one test. */
function growth(dir, work, command, few, many, makeSuite = catSuite) {
  const [one, small, large] = [1, few, many].map((count) => command(count, makeSuite(dir, count)));
  return compare(sideBySide(dir, { one, small, large }), {
    work: `${work} ${many.toLocaleString("en")} tests, beyond one`,
    base: few.toLocaleString("en"),
    limit: 12,
    ours: (round) => round.large - round.one,
    theirs: (round) => round.small - round.one,
  });
}

const check = (count, file) => ({
  ...argvet(count, "check", file),
  prints: new RegExp(`\\b${count} tests?`),
});

/** The first release is installed from this repository's history, as a user would from git. */
function againstRelease(dir) {
  write(dir, "release/package.json", '{ "type": "module" }');
  const cwd = join(dir, "release");
  execFileSync("npm", ["install", "--silent", `git+${pathToFileURL(root).href}#${RELEASE}`], { cwd });
  const flags = ["-j4", "--engine=portable"];
  const bin = join(cwd, "node_modules/argvet/bin/argvet.cjs");
  return ratio(dir, {
    work: "1,000 tests of `cat` on the portable engine",
    base: "the first release",
    limit: 1,
    ours: argvet(1000, catSuite(dir, 1000), ...flags),
    theirs: {
      command: [process.execPath, bin, join(cwd, catSuite(cwd, 1000)), ...flags],
      prints: allPassed(1000),
    },
  });
}

const ROWS = [
  againstFloor,

  againstRelease,

  (dir) => growth(dir, "loading", runLast, 2000, 20_000),

  (dir) => growth(dir, "loading, each as a constant,", runLast, 2000, 20_000, constantsSuite),

  (dir) => growth(dir, "`argvet check` on", check, 1000, 10_000),

  (dir) =>
    ratio(dir, {
      work: "one test",
      base: "an empty `node`",
      limit: 2.5,
      rounds: 31,
      ours: argvet(1, catSuite(dir, 1)),
      theirs: emptyNode(dir),
    }),

  (dir) =>
    ratio(dir, {
      work: "10,000 tests",
      base: "1,000",
      limit: 11,
      ours: argvet(10_000, catSuite(dir, 10_000), "-j4"),
      theirs: argvet(1000, catSuite(dir, 1000), "-j4"),
    }),

  (dir) => {
    // A file that no run has seen, so that compiling it is weighed too.
    const peak = megabytes(timed(dir, weighed(argvet(10_001, catSuite(dir, 10_001), "-j4"))).stderr);
    return { work: "10,000 tests", target: "under 300 MB", found: `${peak} MB`, met: peak < 300 };
  },

  (dir) => {
    const file = write(
      dir,
      "sleep.argvet.ts",
      suiteFile(
        "sleep",
        times(60, (n) => `test("${n}").withArgs("1").expectExit(0)`),
      ),
    );
    return ratio(dir, {
      work: "60 tests of `sleep 1`, default settings",
      base: "`--jobs all`",
      limit: 1.5,
      ours: argvet(60, file),
      theirs: argvet(60, file, "--jobs", "all"),
    });
  },

  (dir) => {
    const spin = (n) => `test("${n}").withArgs("BEGIN { for (n = 0; n < 4e6; n++); }").expectExit(0)`;
    const file = write(dir, "busy.argvet.ts", suiteFile("awk", times(60, spin)));
    const { stderr } = timed(
      dir,
      argvet(60, file, "--reporter", "pretty", "--reporter", join(root, "bench/widest.mjs")),
    );
    const each = Number(/widest: (\d+)/.exec(stderr)[1]) / availableParallelism();
    const work = "60 tests that each keep a core busy, default settings";
    return { work, target: "never more than 4 a core at once", found: `${each} a core`, met: each <= 4 };
  },

  (dir) => {
    write(dir, "big", randomBytes(50e6));
    const member = 'test("big").withStdin(fromFile("./big")).expectStdout(golden("./big"))';
    const contenders = {
      big: argvet(1, write(dir, "big.argvet.ts", suiteFile("cat", [member]))),
      startUp: argvet(1, catSuite(dir, 1)),
      pipe: { command: ["sh", "-c", "cat big | cmp - big"] },
    };
    const measured = sideBySide(dir, contenders);
    const [big, startUp, pipe] = Object.keys(contenders).map((name) =>
      median(measured, (round) => round[name]),
    );
    const value = (big - startUp) / pipe;
    return {
      work: "50 MB through `cat`, compared exactly",
      target: "at most 3 times `cat` piped to `cmp`, start-up aside",
      found: `${value.toFixed(2)} (${Math.round(big - startUp)} ms, ${Math.round(pipe)} ms)`,
      met: value <= 3,
    };
  },

  (dir) =>
    ratio(dir, {
      work: "`argvet check` on 60 tests, TypeScript 7",
      base: "an empty `node`",
      limit: 6,
      rounds: 31,
      ours: check(60, catSuite(dir, 60)),
      theirs: emptyNode(dir),
    }),

  (dir) => {
    const text = `${readFileSync(join(dir, catSuite(dir, 60)), "utf8")}void process.cwd();\n`;
    return ratio(dir, {
      work: "the same, in a file that needs `@types/node`",
      base: "an empty `node`",
      rounds: 31,
      ours: check(60, write(dir, "with-node.argvet.ts", text)),
      theirs: emptyNode(dir),
    });
  },
];

export function targets(dir) {
  // The first run of an install makes V8's code cache.
  for (const command of [runLast, check]) timed(dir, command(1, catSuite(dir, 1)));
  const rows = ROWS.flatMap((measure) => measure(dir));
  const verdict = (met) => (met === undefined ? "" : met ? "yes" : "**no**");
  const cells = rows.map(({ work, target, found, met }) => [work, target, found, verdict(met)]);
  return {
    table: markdown(["Work", "Target", "Measured", "Met"], cells),
    met: rows.every(({ met }) => met !== false),
  };
}
