// The same work under each runner: start `cat`, give it one line, and compare what it prints. Four at a time.
import { existsSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chart } from "./chart.mjs";
import { markdown, median, sideBySide } from "./measure.mjs";
import { argvet, catSuite, floor, root, times, write } from "./workspace.mjs";

const TESTS = 1000;
const BATS_TESTS = 40;

const onPath = (...names) =>
  names.flatMap((name) => process.env.PATH.split(delimiter).map((dir) => join(dir, name))).find(existsSync);

/** cram runs one file at a time, so four of it share the tests. */
function cram(dir) {
  const program = onPath("cram", "cram3");
  const files = times(4, (part) => {
    const line = (n) => `line ${4 * n + part}`;
    return write(
      dir,
      `cram/${part}.t`,
      times(TESTS / 4, (n) => `  $ echo '${line(n)}' | cat\n  ${line(n)}\n`).join(""),
    );
  });
  const script = `printf '%s\\n' ${files.join(" ")} | xargs -P4 -n1 "$0"`;
  return (
    program && {
      command: ["sh", "-c", script, program],
      prints: /(?:Ran 1 tests, 0 skipped, 0 failed[^]*){4}/,
    }
  );
}

function lit(dir) {
  // Debian keeps it out of PATH.
  const packaged = existsSync("/usr/lib")
    ? readdirSync("/usr/lib").filter((name) => name.startsWith("llvm-"))
    : [];
  const program =
    onPath("lit", "llvm-lit") ??
    packaged.map((name) => `/usr/lib/${name}/build/utils/lit/lit.py`).find(existsSync);
  const settings =
    'config.name = "cat"\nconfig.suffixes = [".test"]\nconfig.test_format = lit.formats.ShTest()\n';
  write(dir, "lit/lit.cfg", `import lit.formats\n${settings}`);
  // By its path, as lit's own `cat` is a Python script.
  times(TESTS, (n) => write(dir, `lit/${n}.test`, `RUN: ${onPath("cat")} < %s | cmp - %s\n`));
  return program && { command: [program, "-j4", "lit"], prints: new RegExp(`Passed *: ${TESTS}\\b`) };
}

function vitest(dir) {
  const one = (n) =>
    `test.concurrent("line ${n}", async ({ expect }) => {
  expect((await execa("cat", { input: "line ${n}\\n", stripFinalNewline: false })).stdout).toBe("line ${n}\\n");
});\n`;
  const file = write(
    dir,
    "cat.test.ts",
    `import { execa } from "execa";\nimport { test } from "vitest";\n${times(TESTS, one).join("")}`,
  );
  return {
    command: [
      process.execPath,
      join(root, "node_modules/vitest/vitest.mjs"),
      "run",
      file,
      "--maxConcurrency=4",
    ],
    prints: new RegExp(`${TESTS} passed`),
  };
}

/** Its `--jobs` needs GNU parallel, and is slower than four of it on tests this short. */
function bats(dir) {
  const program = onPath("bats");
  const one = (n) =>
    `@test "line ${n}" {\n  run cat <<<"line ${n}"\n  [ "$status" -eq 0 ] && [ "$output" = "line ${n}" ]\n}\n`;
  const files = times(4, (part) => write(dir, `bats/${part}.bats`, times(BATS_TESTS / 4, one).join("")));
  const script = `printf '%s\\n' ${files.join(" ")} | xargs -P4 -n1 "$0" --tap`;
  return (
    program && {
      command: ["sh", "-c", script, program],
      prints: new RegExp(`(?:^ok [^]*?){${BATS_TESTS}}`, "m"),
      tests: BATS_TESTS,
    }
  );
}

export function peers(dir) {
  const file = catSuite(dir, TESTS);
  const all = {
    "the C floor": floor(dir, TESTS, 4),
    argvet: argvet(TESTS, file, "-j4", "--engine=epoll"),
    "argvet, portable engine": argvet(TESTS, file, "-j4", "--engine=portable"),
    cram: cram(dir),
    lit: lit(dir),
    "vitest with execa": vitest(dir),
    bats: bats(dir),
  };
  const present = Object.fromEntries(Object.entries(all).filter(([, contender]) => contender));
  const rounds = sideBySide(dir, present, 3);
  const bars = Object.entries(present)
    .map(([name, { tests = TESTS }]) => {
      const each = (round) => round[name] / tests;
      const multiple = median(rounds, (round) => each(round) / (round["the C floor"] / TESTS));
      return { name, tests, ms: median(rounds, each), multiple };
    })
    .sort((a, b) => a.multiple - b.multiple);
  const rows = [
    ...bars.map(({ name, tests, ms, multiple }) => [
      name,
      tests.toLocaleString("en"),
      ms.toFixed(2),
      multiple.toFixed(2),
    ]),
    ...Object.keys(all).flatMap((name) =>
      name in present ? [] : [[name, "missing: not installed", "", ""]],
    ),
  ];
  return {
    table: markdown(["Runner", "Tests", "ms a test", "Times the floor"], rows),
    chart: chart(bars),
    met: true,
  };
}
