// The same work under each runner: start `cat`, give it one line, and compare what it prints. Four at a time.
import { chart } from "./chart.mjs";
import { markdown, median, sideBySide } from "./measure.mjs";
import { bats, cram, lit, onPath, quarter, vitest } from "./runners.mjs";
import { argvet, catSuite, floor, makeParent, times, write } from "./workspace.mjs";

const TESTS = 1000;

const each = (make) => times(TESTS, (n) => make(`line ${n}`));

export function peers(dir) {
  const file = catSuite(dir, TESTS);
  const transcripts = quarter(each((line) => `  $ echo '${line}' | cat\n  ${line}\n`));
  const all = {
    "the C floor": floor(dir, TESTS, 4, makeParent(dir)),
    argvet: argvet(TESTS, file, "-j4", "--engine=epoll"),
    "argvet, portable engine": argvet(TESTS, file, "-j4", "--engine=portable"),
    cram: cram(transcripts.map((part, at) => write(dir, `cram/${at}.t`, part.join("")))),
    // By its path, as lit's own `cat` is a Python script.
    lit: lit(
      dir,
      "lit",
      each(() => `RUN: ${onPath("cat")} < %s | cmp - %s\n`),
    ),
    "vitest with execa": vitest(
      dir,
      "cat",
      each(
        (line) =>
          `expect((await execa("cat", { input: "${line}\\n", stripFinalNewline: false })).stdout).toBe("${line}\\n");`,
      ),
    ),
    bats: bats(
      dir,
      "bats",
      each((line) => `run cat <<<"${line}"\n[ "$status" -eq 0 ] && [ "$output" = "${line}" ]`),
    ),
  };
  const present = Object.fromEntries(Object.entries(all).filter(([, contender]) => contender));
  const rounds = sideBySide(dir, present);
  const bars = Object.entries(present)
    .map(([name, { tests = TESTS }]) => {
      const perTest = (round) => round[name] / tests;
      const multiple = median(rounds, (round) => perTest(round) / (round["the C floor"] / TESTS));
      return { name, tests, ms: median(rounds, perTest), multiple };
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
