// Work that suites are really made of, under each runner, four at a time.
import { markdown, median, sideBySide } from "./measure.mjs";
import { bats, cram, lit, onPath, quarter, vitest } from "./runners.mjs";
import { argvet, suiteFile, times, write } from "./workspace.mjs";

const TESTS = 200;

const each = (make) => times(TESTS, make);
const ours = (dir, name, program, make) =>
  argvet(TESTS, write(dir, `${name}.argvet.ts`, suiteFile(program, each(make))), "-j4");
const inNewDirectory = (body) => `const cwd = await fs.mkdtemp(tmpdir() + "/t-");
${body}
await fs.rm(cwd, { recursive: true });`;

/** Writes a file, has `sort` make another, and compares that. */
function files(dir) {
  const transcripts = quarter(
    each((n) => `  $ printf 'b\\n${n}\\n' >in\n  $ sort -o out in\n  $ cat out\n  ${n}\n  b\n`),
  );
  return {
    argvet: ours(
      dir,
      "files",
      "sort",
      (n) =>
        `test("${n}").withFiles({ in: "b\\n${n}\\n" }).withArgs("-o", "out", "in").expectFile("out", "${n}\\nb\\n")`,
    ),
    cram: cram(transcripts.map((part, at) => write(dir, `files/${at}.t`, part.join("")))),
    lit: lit(
      dir,
      "lit-files",
      each(
        (n) =>
          `RUN: echo b >%t.in\nRUN: echo ${n} >>%t.in\nRUN: sort -o %t.out %t.in\nRUN: tail -n 2 %s | cmp - %t.out\n${n}\nb\n`,
      ),
    ),
    vitest: vitest(
      dir,
      "files",
      each((n) =>
        inNewDirectory(`await fs.writeFile(cwd + "/in", "b\\n${n}\\n");
await execa("sort", ["-o", "out", "in"], { cwd });
expect(await fs.readFile(cwd + "/out", "utf8")).toBe("${n}\\nb\\n");`),
      ),
    ),
    bats: bats(
      dir,
      "files",
      each(
        (n) =>
          `cd "$BATS_TEST_TMPDIR"\nprintf 'b\\n${n}\\n' >in\nsort -o out in\n[ "$(<out)" = $'${n}\\nb' ]`,
      ),
    ),
  };
}

/** Three programs in turn, in one new directory. */
function scenarios(dir) {
  const step = (program, args) => `test("${program}").withProgram("${program}").withArgs("${args}")`;
  return {
    argvet: ours(
      dir,
      "scenarios",
      "ls",
      (n) =>
        `scenario("${n}", [${step("mkdir", "d")}.expectExit(0), ${step("touch", `d/${n}`)}.expectExit(0), ${step("ls", "d")}.expectStdout("${n}\\n")])`,
    ),
    cram: cram(
      each((n) => write(dir, `scenarios/${n}.t`, `  $ mkdir d\n  $ touch d/${n}\n  $ ls d\n  ${n}\n`)),
    ),
    // lit leaves its directories for the next run to remove, and has a `mkdir` of its own.
    lit: lit(
      dir,
      "lit-scenarios",
      each(
        (n) => `RUN: rm -rf %t\nRUN: ${onPath("mkdir")} %t\nRUN: touch %t/${n}\nRUN: ls %t | grep -x ${n}\n`,
      ),
    ),
    vitest: vitest(
      dir,
      "scenarios",
      each((n) =>
        inNewDirectory(`await execa("mkdir", ["d"], { cwd });
await execa("touch", ["d/${n}"], { cwd });
expect((await execa("ls", ["d"], { cwd })).stdout).toBe("${n}");`),
      ),
    ),
    bats: bats(
      dir,
      "scenarios",
      each((n) => `cd "$BATS_TEST_TMPDIR"\nmkdir d\ntouch d/${n}\n[ "$(ls d)" = ${n} ]`),
    ),
  };
}

/** The very same files under both. */
function transcripts(dir) {
  const text = (n) =>
    `  $ echo ${n} >in\n  $ cp in out\n  $ wc -l out\n  \\d out (re)\n  $ grep x out\n  [1]\n  $ cat out\n  ${n}\n`;
  const paths = each((n) => write(dir, `transcripts/${n}.t`, text(n)));
  return { argvet: argvet(TESTS, "transcript", "transcripts", "-j4"), cram: cram(paths) };
}

const WORK = {
  "a test with files": files,
  "a scenario of three programs": scenarios,
  "a `.t` file of five commands": transcripts,
};
const PEERS = { cram: "cram", lit: "lit", vitest: "vitest with execa", bats: "bats" };

export function everyday(dir) {
  const rows = Object.entries(WORK).map(([work, make]) => {
    const all = make(dir);
    const rounds = sideBySide(dir, Object.fromEntries(Object.entries(all).filter(([, one]) => one)));
    const perTest = (round, name) => round[name] / (all[name].tests ?? TESTS);
    const multiples = Object.keys(PEERS).map((name) => {
      if (!all[name]) return name in all ? "not installed" : "";
      return median(rounds, (round) => perTest(round, name) / perTest(round, "argvet")).toFixed(2);
    });
    return [work, `${median(rounds, (round) => perTest(round, "argvet")).toFixed(2)} ms`, ...multiples];
  });
  return { table: markdown(["Work", "argvet", ...Object.values(PEERS)], rows), met: true };
}
