import { chmodSync, existsSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { golden, lines, not } from "argvet";
import { execaSync } from "execa";
import fc from "fast-check";
import { expect, test } from "vitest";
import { writeAtomically } from "../../src/shared/write-atomically.js";
import { bin, project } from "../support/command.js";
import { scratch } from "../support/scratch.js";
import { bytesAndMutant } from "./awkward-bytes.js";
import { prints, runWith, says, sh } from "./running.js";

const stored = (content: string | Uint8Array) => join(scratch({ "g.txt": content }), "g.txt");
const absent = () => join(scratch(), "new/g.txt");
const read = (path: string) => readFileSync(path, "utf8");
const update = (...builders) => runWith({ update: true }, ...builders);

test("a golden file matches, or shows a diff and the cure", async () => {
  const path = stored("a\nb\n");
  await says(prints("a\nb\n").expectStdout(golden(path)), "passed", `stdout matches golden file ${path}`);
  await says(
    prints("a\nc\n").expectStdout(golden(path)),
    "failed",
    /^stdout differs from golden file .* at line 2\n[^]*- b\n\+ c\n.*--update/,
  );
  await says(prints("a\nc\n").expectStdout(not(golden(path))), "passed", /does not match golden file/);
  await says(
    prints("a\nb").expectStdout(golden(path)),
    "failed",
    /line 2: the output's final newline is missing/,
  );
  const pattern = golden(stored("a [..]\n"), { like: true });
  await says(prints("a 1\n").expectStdout(pattern), "passed", /matches golden file/);
  await says(
    prints("b 1\n").expectStdout(pattern),
    "failed",
    /^stdout is not like golden file .*, at its line 1/,
  );
});

test("a file of many chunks is compared to its last byte", async () => {
  const long = Array.from({ length: 150_000 }, (_, at) => at).join(" ");
  const matcher = golden(stored(`${long}a`));
  await says(prints(`${long}a`).expectStdout(matcher), "passed", /matches/);
  await says(sh("cat >f").withStdin(`${long}a`).expectFile("f", matcher), "passed", /matches/);
  await says(prints(`${long}b`).expectStdout(matcher), "failed", new RegExp(`byte ${long.length + 1}`));
});

test("a golden file that is missing, no file or matches all never passes", async () => {
  await says(
    prints("a").expectStdout(golden(absent())),
    "failed",
    /^stdout has no golden file .*--update to create it\n {2}a$/,
  );
  await says(
    prints("a").expectStdout(not(golden(absent()))),
    "failed",
    /clear mismatch, and --update writes no file/,
  );
  await says(prints("a").expectStdout(golden(scratch())), "errored", /is a directory, not a regular file/);
  await says(
    prints("a").expectStdout(golden(stored("...\n"), { like: true })),
    "errored",
    /matches every output/,
  );
});

const TEXT = "café\nb\n";

test.each([
  ["has CRLF line ends", "with LF, and mark it -text in .gitattributes", "café\r\nb\r\n"],
  ["has CR line ends", "with LF", "café\rb\r"],
  ["starts with a byte-order mark (BOM)", "without one", `\ufeff${TEXT}`],
  ["is UTF-16", "as UTF-8", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["is UTF-16", "as UTF-8", Buffer.from(TEXT, "utf16le").swap16()],
  ["is UTF-16 and has CRLF line ends", "as UTF-8", Buffer.from("\ufeffcafé\r\nb\r\n", "utf16le")],
  ["is not UTF-8", "as UTF-8", Buffer.from(TEXT, "latin1")],
])("a golden file that %s is named, with the cure", async (fault, cure, content) => {
  const path = stored(content);
  const matchers = [golden(path), golden(path, { like: true }), not(golden(path))];
  const { results } = await runWith({}, ...matchers.map((matcher) => prints(TEXT).expectStdout(matcher)));
  for (const { status, checks } of results) {
    expect(status).toBe("failed");
    expect(checks[1].message).toContain(`g.txt, which ${fault}`);
    expect(checks[1].message).toContain(`save it ${cure}`);
    expect(checks[1].message).toContain("The text is otherwise the same.");
  }
  await says(prints(content).expectStdout(golden(path)), "passed", /matches/);
});

test("--update creates and changes files, says so, and leaves the rest alone", async () => {
  const [fresh, stale, right] = [absent(), stored("a\nb\n"), stored("a\nc\nd\n")];
  const { ino } = statSync(right);
  const { ok, notices } = await update(
    ...[fresh, stale, right].map((path) => prints("a\nc\nd\n").expectStdout(golden(path))),
  );
  expect(ok).toBe(true);
  expect([fresh, stale].map(read)).toEqual(["a\nc\nd\n", "a\nc\nd\n"]);
  expect(statSync(right).ino).toBe(ino);
  expect(notices.toSorted()).toEqual([
    `created golden file ${fresh} (6 bytes)`,
    `updated golden file ${stale} (2 lines added, 1 removed)`,
  ]);
});

test("--update keeps wildcards, and makes them of temporary paths", async () => {
  const path = stored("\ufeffv1\r\npid [..]\r\n");
  const builder = sh("echo v2; echo pid $$; echo $PWD/a $HOME/b; mktemp").expectStdout(
    golden(path, { like: true }),
  );
  await update(builder);
  expect(read(path)).toBe("v2\npid [..]\n[DIR]/a [..]/b\n[..]\n");
  await says(builder, "passed", /matches/);
});

test("--update writes nothing from a run that was cut short, nor under not", async () => {
  const path = stored("old");
  const { statuses } = await runWith(
    { update: true, maxOutput: 1024 },
    sh("echo new; sleep 60").withTimeout(50).expectStdout(golden(path)),
    sh("echo new; kill -SEGV $$").expectStdout(golden(path)),
    sh("yes").expectStdout(golden(path)),
    sh(":").expectFile("missing", golden(path)),
    prints("new").expectStdout(not(not(golden(path)))),
    prints("new").expectStdout(lines([golden(path)], { anyOrder: true })),
  );
  expect(new Set(statuses)).toEqual(new Set(["failed"]));
  expect(read(path)).toBe("old");
  await update(sh("echo new; kill -TERM $$").expectSignal("SIGTERM").expectStdout(golden(path)));
  expect(read(path)).toBe("new\n");
});

test("two tests that disagree are both named, even if one wants no change or comes by a link", async () => {
  const path = stored("a");
  symlinkSync(path, `${path}.link`);
  const { results } = await runWith(
    { update: true, jobs: 1 },
    prints("a").expectStdout(golden(path)),
    prints("b").expectStdout(golden(`${path}.link`)),
  );
  expect(results[1].status).toBe("errored");
  expect(results[1].checks.at(-1).message).toMatch(
    /left as it was, as "s > t1" and "s > t2" give it different content/,
  );
  expect(read(path)).toBe("a");
});

test("two matchers of one test that disagree write nothing", async () => {
  const path = absent();
  const { statuses } = await update(prints("a").expectStdout(golden(path)).expectStderr(golden(path)));
  expect([statuses, existsSync(path)]).toEqual([["errored"], false]);
});

test("whatever the bytes, a run passes after --update, and fails when one changes", async () => {
  const dir = scratch();
  const cases = fc.sample(bytesAndMutant, { seed: 8, numRuns: 25 });
  const tests = (side: number) =>
    cases.flatMap((pair, at) =>
      [false, true].map((like) =>
        prints(pair[side]).expectStdout(golden(join(dir, `${at}-${like}`), { like })),
      ),
    );
  expect((await update(...tests(0))).counts.passed).toBe(50);
  expect((await runWith({}, ...tests(0))).counts.passed).toBe(50);
  expect((await runWith({}, ...tests(1))).counts.failed).toBe(50);
  expect((await update(...tests(1))).notices).toHaveLength(50);
  expect((await runWith({}, ...tests(1))).counts.passed).toBe(50);
  expect((await runWith({}, ...tests(0))).counts.failed).toBe(50);
});

test("a write keeps the file's mode and the links to it", () => {
  const dir = scratch({ real: "old" });
  chmodSync(join(dir, "real"), 0o751);
  symlinkSync("real", join(dir, "link"));
  symlinkSync("sub/later", join(dir, "dangling"));
  for (const name of ["link", "dangling"]) writeAtomically(join(dir, name), "new");
  expect([read(join(dir, "real")), read(join(dir, "sub/later"))]).toEqual(["new", "new"]);
  expect(statSync(join(dir, "real")).mode & 0o777).toBe(0o751);
  expect(lstatSync(join(dir, "link")).isSymbolicLink()).toBe(true);
  expect(readdirSync(dir).sort()).toEqual(["dangling", "link", "real", "sub"]);
  expect(() => writeAtomically(join(dir, "real/x"), "")).toThrow(
    /^cannot write .*a file is where its folder should be/,
  );
});

test("a write that finds no room fails the run clearly, and the old file is whole", () => {
  const dir = project({
    "golden/g.txt": "old",
    "a.argvet.mjs": `import { golden, suite, test } from "argvet";
      export default suite("s", "cat", [test("t").withStdin("x".repeat(3e6)).expectStdout(golden("./golden/g.txt"))]);`,
  });
  // A limit on file size cuts the write off midway, as a full disk does.
  const script = `trap "" XFSZ; ulimit -f 2000; exec "$@" --update 2>&1`;
  const { exitCode, stdout } = execaSync("sh", ["-c", script, "sh", process.execPath, bin], {
    cwd: dir,
    reject: false,
  });
  expect(stdout).toMatch(/cannot write .*g\.txt: file too large .*the old file is unchanged/);
  expect(exitCode).toBe(2);
  expect([read(join(dir, "golden/g.txt")), readdirSync(join(dir, "golden"))]).toEqual(["old", ["g.txt"]]);
});
