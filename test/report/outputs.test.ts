import { lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { readChoices } from "../../src/report/choices.js";
import { replay } from "../../src/report/merge/replay.js";
import { openReporters } from "../../src/report/open.js";
import { argvet, bin, project } from "../support/command.js";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";
import { failure, mixed, render, report } from "./sample.js";

const SUITE = `
import { suite, test } from "argvet";
console.log("noise from the test file");
export default suite("s", "echo", [test("good").expectStdout("\\n"), test("bad").expectStdout("x")]);
`;

test.for([
  [["json", "tap"], "json and tap would both write to stdout"],
  [["pretty", "junit=/dev/stdout"], "pretty and junit would both write to stdout"],
  [["pretty", "dot"], "both write to stdout"],
  [["json", "github"], "both write to stdout"],
  [["json=a", "tap=./a"], /both write to .*a: give one a file/],
  [["json="], "names no file"],
  [["juint"], "did you mean junit?"],
  [["constructor"], "choose pretty, dot, compiler"],
  [["./absent.ts"], "absent.ts is not a file"],
] as const)("refuses %j", async ([choices, message]) => {
  await expect(openReporters(choices)).rejects.toThrow(message);
});

test("github shares stdout with a reporter for people, and goes first", () => {
  expect(readChoices(["pretty", "github", "pretty"]).map(({ name }) => name)).toEqual(["github", "pretty"]);
});

test("a path that cannot be written is refused before the run", async () => {
  const dir = scratch({ file: "" });
  await expect(openReporters([`json=${dir}`])).rejects.toThrow("it is a directory");
  await expect(openReporters([`json=${dir}/file/report`])).rejects.toThrow(
    /cannot write the report .*ENOTDIR/,
  );
  expect(readdirSync(dir)).toEqual(["file"]);
});

test("a file is untouched until the run ends; its folders are made and a link to it stays", async () => {
  const dir = scratch({ old: "earlier" });
  symlinkSync("old", join(dir, "link"));
  const reporters = await openReporters([`tap=${dir}/link`, `json=${dir}/a/b/c=d.json`]);
  for (const reporter of reporters) reporter.onEvent({ type: "notice", message: "hello" });
  expect(readFileSync(join(dir, "old"), "utf8")).toBe("earlier");
  await replay(mixed, reporters);
  expect(readFileSync(join(dir, "old"), "utf8")).toMatch(/^# note: hello\n[^]*1\.\.8/);
  expect(lstatSync(join(dir, "link")).isSymbolicLink()).toBe(true);
  expect(readdirSync(dir, { recursive: true, encoding: "utf8" }).sort()).toEqual([
    "a",
    "a/b",
    "a/b/c=d.json",
    "link",
    "old",
  ]);
});

const large = () =>
  render("json", report(Array.from({ length: 1000 }, (_, index) => failure(`test ${index}`))));

testWith("mkfifo")("a FIFO gets the whole report, and stays a FIFO", async () => {
  const fifo = join(scratch(), "fifo");
  await execa("mkfifo", [fifo]);
  const reader = execa("cat", [fifo]);
  await replay(JSON.parse(await large()), await openReporters([`json=${fifo}`]));
  expect(JSON.parse((await reader).stdout).results).toHaveLength(1000);
  expect(lstatSync(fifo).isFIFO()).toBe(true);
});

testWith("bash")(
  "a slow pipe gets everything, a closed one is no crash, and a full disk is an error",
  async () => {
    const cwd = scratch({ "r.json": await large() });
    const shell = (script: string) =>
      execa(
        "bash",
        [
          "-c",
          `merge() { "$0" "${bin}" merge r.json "$@"; echo "status $?" >&2; }; ${script}`,
          process.execPath,
        ],
        { cwd },
      );
    // The shell's `read` takes one byte at a time.
    const slow = 'while read -r line; do last=$line; done; echo "$last"';
    expect(await shell(`merge | { ${slow}; }`)).toMatchObject({
      stdout: "0 passed, 1000 failed",
      stderr: "status 1",
    });
    expect(await shell("merge --reporter tap | head -1")).toMatchObject({
      stdout: "TAP version 13",
      stderr: "status 1",
    });
    expect((await shell("merge | head -1")).stderr).toBe("status 1");
    const limited = await shell(
      "echo old > out; ulimit -f 8; trap '' XFSZ; merge -q --reporter junit=out | tail -1; cat out",
    );
    expect(limited.stderr).toMatch(/cannot write .*out.*old file is unchanged\nstatus 2/);
    expect(limited.stdout).toBe("0 passed, 1000 failed\nold");
  },
);

test("with a machine format on stdout, nothing else goes there", async () => {
  const cwd = project({
    "a.argvet.ts": SUITE,
    "mine.ts": "export default { onEvent: () => console.log('mine') };",
  });
  const { stdout, stderr, exitCode } = await argvet(cwd, [
    "--reporter=json=/dev/stdout",
    "--reporter=./mine.ts",
  ]);
  expect(JSON.parse(stdout).counts).toMatchObject({ passed: 1, failed: 1 });
  expect(stderr).toMatch(/noise from the test file\nmine\n/);
  expect(exitCode).toBe(1);
});

test("what a user's reporter prints goes to its output, and the counts stay last", async () => {
  const cwd = project({
    "a.argvet.ts": SUITE,
    "now.cjs":
      "module.exports = { onEvent(event) { if (event.result) console.log('saw', event.result.name); } };",
    "later.ts": `export default { async onEvent(event: any) {
      await new Promise(setImmediate);
      if (event.type === "runEnd") process.stdout.write("failed: " + event.report.counts.failed);
    } };`,
  });
  const args = ["--reporter=./now.cjs", "--reporter=later.ts=out.txt", "--reporter=github"];
  const { stdout, stderr } = await argvet(cwd, args, { env: { FORCE_COLOR: "0" } });
  expect(stdout).toMatch(
    /^saw bad$[^]*^::error file=a.argvet.ts,line=4[^]*^FAIL[^]*\n1 passed, 1 failed\n$/m,
  );
  expect(stderr).toBe("noise from the test file\n");
  expect(readFileSync(join(cwd, "out.txt"), "utf8")).toBe("failed: 1");
});

test("a user's reporter that throws is a problem in the other reports", async () => {
  const cwd = project({
    "a.argvet.ts": SUITE,
    "r.js": "export function onEvent() { throw new Error('oops'); }",
  });
  const { stdout, exitCode } = await argvet(cwd, ["--reporter=r.js"]);
  expect(stdout).toMatch(/PROBLEM a reporter broke.*oops[^]*1 passed, 1 failed\n$/);
  expect(exitCode).toBe(2);
});

test("a module that is no reporter is refused", async () => {
  const dir = scratch({ "empty.mjs": "export default 1;", "broken.mjs": "throw new Error('oops');" });
  await expect(openReporters([join(dir, "empty.mjs")])).rejects.toThrow(
    "exports no reporter: write export default",
  );
  await expect(openReporters([join(dir, "broken.mjs")])).rejects.toThrow("does not load: oops");
});

test("a pipe has each line while the run goes on, and colour only when forced", async () => {
  const cwd = project({
    "a.argvet.ts": `
      import { suite, test } from "argvet";
      export default suite("s", "sleep", [test("quick").withArgs("0").expectExit(0), test("slow").withArgs("600").expectExit(0)]);`,
  });
  const running = argvet(cwd, ["--timeout=600000"], { env: { FORCE_COLOR: "1" } });
  const first = await new Promise((resolve) => running.stdout.once("data", resolve));
  running.kill("SIGINT");
  expect(String(first)).toContain("\x1b[32m✔\x1b[39m s > quick");
  expect((await running).stdout).toContain("1 cancelled");
});
