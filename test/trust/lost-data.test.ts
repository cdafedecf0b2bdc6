import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { execa, execaSync } from "execa";
import { describe, expect, test } from "vitest";
import { argvet, bin } from "../support/command.js";
import { scratch } from "../support/scratch.js";
import { read, runIn, suiteOf, withTests } from "./support.js";

test.for([
  ["in the test's directory", 'mkdir -p a/mnt && mount --bind "$P" a/mnt'],
  ["on a file", 'touch mnt && mount --bind "$P/sub/keep" mnt'],
  ["on the test's directory", 'mount --bind "$P" .'],
  ["on the directory above it", 'mount --bind "$P" ..'],
])("clean-up leaves a bind mount %s as it is, and names it", async ([, script], { skip }) => {
  skip(
    execaSync("unshare", ["-rm", "true"], { reject: false }).failed,
    "needs unshare, and mount namespaces",
  );
  const files = { "precious/sub/keep": "kept\n", "precious/test/keep": "kept\n" };
  const dir = withTests(
    suiteOf(
      `sh("mounts", ${JSON.stringify(script)}).withEnv({ P: process.cwd() + "/precious" }).expectExit(0)`,
    ),
    files,
  );
  const env = { TMPDIR: scratch(), XDG_CACHE_HOME: scratch() };
  const { all, exitCode } = await execa("unshare", ["-rm", "node", bin], {
    cwd: dir,
    env,
    all: true,
    reject: false,
  });
  for (const name of Object.keys(files)) expect(read(dir, name)).toBe("kept\n");
  expect(all).toMatch(/a file system is mounted at \S+argvet-/);
  expect(exitCode).toBe(0);
});

describe("--update writes nothing", () => {
  const prints = (name, text, file) => `sh("${name}", "echo ${text}").expectStdout(golden("./g/${file}"))`;
  const written = (dir) => (existsSync(join(dir, "g")) ? readdirSync(join(dir, "g")) : []);

  test("for a test whose afterAll throws, though it does for the others", async () => {
    const broken = `group("g", [${prints("a", "a", "a")}], { afterAll() { throw new Error("no") } })`;
    const dir = withTests(suiteOf(`${broken}, ${prints("b", "b", "b")}`));
    expect((await runIn(dir, ["-u"])).verdicts).toEqual([expect.stringMatching(/^errored/), "passed"]);
    expect(written(dir)).toEqual(["b"]);
  });

  test("for either of two tests that disagree about one file, in whichever order they run", async () => {
    const both = (name) => `${prints(name, name, "shared")}.expectStderr(golden("./g/${name}"))`;
    const dir = withTests(suiteOf(`${both("a")}, ${both("b")}`));
    const { verdicts } = await runIn(dir, ["-u", "-j1"]);
    expect(verdicts).toEqual(
      Array(2).fill(expect.stringMatching(/^errored: golden file g\/shared is left as it was/)),
    );
    expect(written(dir)).toEqual([]);
  });

  test("where the runs of --repeat disagree", async () => {
    const dir = withTests(suiteOf(prints("pid", "$$", "pid")));
    expect((await runIn(dir, ["-u", "--repeat=2"])).verdicts[0]).toMatch(/^errored: .* different content/);
    expect(written(dir)).toEqual([]);
  });

  test("in a run that has a problem", async () => {
    const stray = `.expectNoThrow("x", () => void Promise.reject(new Error("late")))`;
    const dir = withTests(suiteOf(prints("a", "a", "a") + stray));
    const { stdout, exitCode } = await argvet(dir, ["-u"]);
    expect([written(dir), exitCode]).toEqual([[], 2]);
    expect(stdout).toContain("no golden file is written, as the run has a problem");
  });

  test.for([
    ["echo other; exit 127", false, "exit code 127 says that something could not be started"],
    ["echo other; exit 126", false, "exit code 126"],
    ["exit 1", false, "g would be emptied"],
    ["echo usage; exit 1", true, "g would lose wildcards"],
  ])("after '%s', and says why", async ([script, like, why]) => {
    const dir = withTests(suiteOf(`sh("t", "${script}").expectStdout(golden("./g", { like: ${like} }))`), {
      g: "took [..] ms\n",
    });
    expect((await runIn(dir, ["-u"])).verdicts[0]).toContain(why);
    expect(read(dir, "g")).toBe("took [..] ms\n");
  });
});

test.for([
  ["echo new; exit 1", "", "new\n"],
  ["echo new; exit 127", ".expectExit(127)", "new\n"],
  ["exit 0", "", ""],
])("--update does write after '%s'%s", async ([script, more, content]) => {
  const dir = withTests(suiteOf(`sh("t", "${script}").expectStdout(golden("./g"))${more}`), { g: "old\n" });
  await runIn(dir, ["-u"]);
  expect(read(dir, "g")).toBe(content);
});
