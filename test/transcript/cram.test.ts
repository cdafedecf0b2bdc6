import { existsSync, readdirSync, readFileSync, symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { isAlive } from "../support/alive.js";
import { argvet } from "../support/command.js";
import { ENGINES } from "../support/running.js";
import { scratch } from "../support/scratch.js";
import { read } from "../trust/support.js";
import { runTranscripts } from "./support.js";

const verdictOf = async (text, ...flags) =>
  (await runTranscripts(scratch({ "a.t": text }), ["a.t", ...flags])).verdicts[0];

test.for(ENGINES)("a file has one shell, cram's environment and a home of its own, on %s", async (engine) => {
  const dir = scratch({
    "t/a.t": `Setup
  $ x=1; mkdir sub; cd sub; alias hi='echo hi'
  $ hi $x \${PWD#$CRAMTMP}; echo err >&2; echo out
  hi 1 /a.t/sub
  err
  out
  $ echo $CRAMTMP $TMPDIR $TESTDIR
  */cramtests-* */cramtests-*/tmp */t (glob)
  $ echo "$LANG $LC_ALL $TZ $COLUMNS [$CDPATH] $TESTFILE $TESTSHELL $MINE"
  C C GMT 80 [] a.t /bin/sh inherited
  $ test "$HOME" != "$REAL" && ls -A ~ && test -p /dev/stdin
  $ nope
  /bin/sh: *nope: *not found (glob)
  [127]
`,
  });
  const env = { MINE: "inherited", REAL: process.env.HOME, TMPDIR: scratch() };
  expect((await runTranscripts(dir, ["t", `--engine=${engine}`], { env })).verdicts).toEqual(["passed"]);
  expect(readdirSync(env.TMPDIR)).toEqual([]);
});

test("every mismatch is a diff at its line, and the rerun line repeats it", async () => {
  const dir = scratch({ "a b.t": "One\n    $ echo a\n    b\n    $ echo same\n    same\n\n    $ (exit 3)\n" });
  const { results, exitCode } = await runTranscripts(dir, ["a b.t:5", "--indent=4", "--shell=sh"]);
  expect(exitCode).toBe(1);
  expect(results[0].checks.map(({ place }) => place)).toEqual(
    [2, 7].map((line) => ({ file: join(dir, "a b.t"), line })),
  );
  expect(results[0].checks[0].message).toMatch(
    /^a b.t:2: `echo a` has other output than expected\n- expected\n\+ received\n@ line 2\n {6}\$ echo a\n- {5}b\n/,
  );
  expect(results[0].checks[1].message).toMatch(/^a b.t:7: `\(exit 3\)` ends with status 3/);
  expect(results[0].rerun).toMatch(/ transcript 'a b.t' --shell=sh --indent=4$/);
  expect(results[0].stdout).toBe("$ echo a\na\n$ echo same\nsame\n$ (exit 3)\n");
});

test("--update rewrites only what differs, and keeps each pattern that still matches", async () => {
  const file = (first, second) =>
    `Prose \xe9\n  $ echo new; echo took 12 ms; echo '$ x'; echo é\n${first}\n  $ echo 12\n  \\d+ (re)\n  $ printf 'a\\tb'; false\n${second}`;
  const dir = scratch({ "a.t": file("  took * ms (glob)\n  old? (glob)\n  é\n", "  [2]") });
  const { verdicts, notices } = await runTranscripts(dir, ["a.t", "-u"]);
  expect([verdicts, notices]).toEqual([["passed"], [expect.stringMatching(/^updated transcript a.t/)]]);
  expect(read(dir, "a.t")).toBe(
    file("  new\n  took * ms (glob)\n  \\x24 x (esc)\n  é\n", "  a\\tb (no-eol) (esc)\n  [1]"),
  );
  expect((await runTranscripts(dir, ["a.t"])).verdicts).toEqual(["passed"]);
});

test.for([
  [
    "an early exit",
    "  $ echo a\n  $ exit 1\n  $ echo b\n  b\n  $ echo c\n",
    /^failed: .*a.t:3: `echo b` never ran, nor did 1 later/s,
  ],
  ["a broken build", "  $ ./gone\n  hello\n", /^failed: no transcript is written .* exit code 127/],
  ["a crash", "  $ sh -c 'kill -SEGV $$'\n  hello\n", /^failed: no transcript is written .* crashed/],
  ["CRLF", "  $ echo a; true\r\n  a\r\n", /^failed: a.t: its line ends are CRLF/],
  ["a pasted command", "  $ true\n  $\u00a0true\n", /^failed: a.t: line 2 is no command/],
  ["output that varies", "  $ echo $$\n", /^errored: transcript a.t is left as it was/],
  [
    "a pattern that cannot be translated",
    "  $ echo a\n  (a)?(?(1)|b) (re)\n",
    /^errored: a.t:2: .*conditional group/,
  ],
])("--update writes nothing after %s", async ([, text, verdict]) => {
  const dir = scratch({ "a.t": text });
  expect((await runTranscripts(dir, ["a.t", "-u", "--repeat=2"])).verdicts[0]).toMatch(verdict);
  expect(read(dir, "a.t")).toBe(text);
});

test("an invalid pattern fails with its fault, and one that never ends is cut off", async () => {
  expect(await verdictOf("  $ echo a\n  a** (re)\n")).toMatch(
    /^failed: .*Line 2 is not a valid pattern in Python/s,
  );
  expect(await verdictOf(`  $ echo ${"a".repeat(60)}\n  (a+)+b (re)\n`, "--timeout=2000")).toMatch(
    /^errored: a pattern in a.t did not end/,
  );
});

test("a timeout names the command, and ends what it started", async () => {
  const dir = scratch({ "a.t": "  $ echo a\n  $ sleep 600 & echo $! >$TESTDIR/pid; wait\n  $ echo b\n" });
  const { verdicts } = await runTranscripts(dir, ["a.t", "--timeout=2000"]);
  expect(verdicts[0]).toMatch(
    /^failed: a.t:1: .*\na.t:2: `sleep 600 .*` was running as the transcript timed out/s,
  );
  expect(isAlive(read(dir, "pid"))).toBe(false);
  expect(await verdictOf("  $ yes\n", "--max-output=1KiB")).toMatch(/^failed: a.t:1: `yes` wrote more than/);
});

test("status 80 and a file with no command are skips, but hide no failure", async () => {
  const once = "  $ test -e $TESTDIR/mark && exit 80; touch $TESTDIR/mark; echo wrong\n";
  const dir = scratch({ "a.t": "  $ exit 80\n  $ false\n", "b.t": "", "c.t": "\t$ true\n", "d.t": once });
  expect((await runTranscripts(dir, [".", "--retries=1"])).verdicts).toEqual([
    "skipped: it exits with 80",
    "skipped: it has no command",
    expect.stringMatching(/^skipped: it has no command, as line 1 does not start with 2 spaces/),
    expect.stringMatching(/^failed/),
  ]);
});

test(".cramrc gives the shell and the indent, and a failure names what is not read", async () => {
  const dir = scratch({
    ".cramrc": "[other]\nindent = 9\n[cram]\n# a comment\nIndent: 4\nshell = bash\npreserve-env = True\n",
    "a.t": "    $ echo ${BASH_VERSION:+bash}\n    bash\n",
    "b.t": "    $ false\n",
  });
  expect((await runTranscripts(dir, ["."])).verdicts).toEqual([
    "passed",
    expect.stringMatching(/^failed: b.t: argvet does not read preserve-env from .cramrc/),
  ]);
});

test("a search takes .t files alone, and each link to one is a test", async () => {
  const danger = "```console\n$ touch $TESTDIR/ran\n```\n";
  const dir = scratch({
    "a.t": "  $ true\n",
    "a.t.err": "  $ false\n",
    ".hidden/b.t": "  $ false\n",
    "README.md": danger,
  });
  symlinkSync("a.t", join(dir, "link.t"));
  expect((await runTranscripts(dir, ["."])).results.map(({ name }) => name)).toEqual(["a.t", "link.t"]);
  for (const args of [["README.md"], ["a.t:1"], ["list", "a.t"], ["check", "README.md"], []]) {
    const { exitCode, stdout, stderr } = await argvet(dir, args);
    expect([exitCode, stdout + stderr]).toEqual([
      2,
      expect.stringContaining("run it with: argvet transcript "),
    ]);
  }
  expect(existsSync(join(dir, "ran"))).toBe(false);
});

test("--program puts a name on PATH, for --wrap too, and must be started", async () => {
  const dir = scratch({
    "build/x": '#!/bin/sh\necho "$WRAPPED"\n',
    "a.t": "  $ tool\n  yes\n",
    "b.t": "  $ true\n",
  });
  const flags = ["--program=tool=build/x", "--wrap=env WRAPPED=yes"];
  expect(await runTranscripts(dir, [".", ...flags])).toMatchObject({
    exitCode: 0,
    verdicts: ["passed", "passed"],
  });
  expect(await runTranscripts(dir, ["b.t", ...flags])).toMatchObject({
    exitCode: 2,
    problems: [{ message: expect.stringContaining("no transcript started 'tool'") }],
  });
  expect((await runTranscripts(dir, [".", flags[1]])).stderr).toContain("--wrap has no program");
});

test("what cannot be a transcript is a problem, and nothing runs", async () => {
  const utf16 = Buffer.from("\ufeff  $ false\n", "utf16le");
  const dir = scratch({
    "big.t": "",
    "wide.t": utf16,
    "mac.t": "a\r  $ false\r",
    "bom.t": "\ufeff  $ false\n",
    "a.sh": "",
  });
  truncateSync(join(dir, "big.t"), 2 ** 34);
  const { problems, results, exitCode } = await runTranscripts(dir, ["."]);
  expect([exitCode, results]).toEqual([2, []]);
  expect(problems.map(({ message }) => message).join("\n")).toMatch(
    /16 MiB at most.*byte-order mark.*are CR.*UTF-16/s,
  );
  expect((await runTranscripts(dir, ["a.sh"])).problems[0].message).toContain("is not a transcript");
  expect((await runTranscripts(dir, [])).stderr).toContain("no transcript is named");
});

test("10,000 commands that all differ are each reported, and all rewritten", async () => {
  const file = (offset) =>
    Array.from({ length: 10_000 }, (_, at) => `  $ echo ${at}\n  ${at + offset}\n`).join("");
  const dir = scratch({ "a.t": file(1) });
  expect((await runTranscripts(dir, ["a.t"])).results[0].checks).toHaveLength(10_000);
  await runTranscripts(dir, ["a.t", "-u"]);
  expect(readFileSync(join(dir, "a.t"), "utf8")).toBe(file(0));
});
