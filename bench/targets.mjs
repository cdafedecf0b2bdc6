import { randomBytes } from "node:crypto";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { markdown, median, sideBySide, timed } from "./measure.mjs";
import { argvet, catSuite, floor, megabytes, root, suiteFile, times, weighed, write } from "./workspace.mjs";

const emptyNode = (dir) => ({ command: [process.execPath, write(dir, "empty.cjs", "")] });

/** A row for "`work` takes at most `limit` times `base`". */
function ratio(dir, { work, base, limit, rounds, ours, theirs }) {
  const measured = sideBySide(dir, { ours, theirs }, rounds);
  const value = median(measured, (round) => round.ours / round.theirs);
  const [a, b] = ["ours", "theirs"].map((name) => Math.round(median(measured, (round) => round[name])));
  return {
    work,
    target: `at most ${limit} times ${base}`,
    found: `${value.toFixed(2)} (${a} ms, ${b} ms)`,
    met: value <= limit,
  };
}

const ROWS = [
  (dir) =>
    ratio(dir, {
      work: "1,000 tests of `cat`, 4 at a time",
      base: "the floor",
      limit: 1.25,
      rounds: 21,
      ours: argvet(1000, catSuite(dir, 1000), "-j4"),
      theirs: floor(dir, 1000, 4),
    }),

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
      rounds: 3,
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
      rounds: 5,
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
    const measured = sideBySide(dir, contenders, 15);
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
      rounds: 15,
      ours: { ...argvet(60, "check", catSuite(dir, 60)), prints: /\b60 tests/ },
      theirs: emptyNode(dir),
    }),
];

export function targets(dir) {
  const rows = ROWS.map((measure) => measure(dir));
  const cells = rows.map(({ work, target, found, met }) => [work, target, found, met ? "yes" : "**no**"]);
  return { table: markdown(["Work", "Target", "Measured", "Met"], cells), met: rows.every(({ met }) => met) };
}
