import { readFileSync } from "node:fs";
import { join } from "node:path";
import { contains, inDir, scenario, test as builder } from "argvet";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import { ENGINES, resultOf, resultsOf, script, verdict } from "../support/running.js";
import { scratch } from "../support/scratch.js";
import { argvet, project } from "../support/command.js";

const BOTH = "for i in 1 2 3; do echo o$i; echo e$i >&2; done";
const IN_ORDER = "o1\ne1\no2\ne2\no3\ne3\n";

describe.each(ENGINES)("on %s", (engine) => {
  const judged = async (member) => verdict(await resultOf(member, { engine }));

  test("merged streams keep their order", async () => {
    const merged = script(BOTH).withMergedOutput();
    expect(await judged(merged.expectStdout(IN_ORDER))).toBe("passed");
    expect(await judged(merged.expectStdout("o1\no2\no3\n"))).toMatch(/^failed: stdout/);
    expect(await judged(merged.without("mergedOutput").expectStdout("o1\no2\no3\n"))).toBe("passed");
  });

  test("a dialogue sees merged streams", async () => {
    const asks = script("echo name >&2; read x; echo $x").withMergedOutput();
    expect(await judged(asks.withDialogue({ wait: "name" }, { send: "a\n" }).expectStdout("name\na\n"))).toBe(
      "passed",
    );
  });

  test("stdin is a file that can seek, or a device", async () => {
    const reads = script("[ -f /dev/stdin ]; tail -c1").withFiles({
      "~/a": "abc",
      link: { symlink: "../home/a" },
    });
    expect(await judged(reads.withRedirect({ stdin: "link" }).expectStdout("c"))).toBe("passed");
    const zeros = script("head -c2").withRedirect({ stdin: "/dev/zero" });
    expect(await judged(zeros.expectStdout("\0\0"))).toBe("passed");
    expect(await judged(zeros.without("redirect").expectStdout("\0\0"))).toMatch(/^failed/);
  });

  test("outputs go to files, and equal paths share a descriptor", async () => {
    const both = script(BOTH).withFiles({ log: "a longer text that was there before" });
    const apart = both.withRedirect({ stdout: "log" }).withRedirect({ stderr: "~/err" });
    expect(await judged(apart.expectFile("log", "o1\no2\no3\n").expectFile("~/err", "e1\ne2\ne3\n"))).toBe(
      "passed",
    );
    expect(
      await judged(both.withRedirect({ stdout: "log", stderr: "./log" }).expectFile("log", IN_ORDER)),
    ).toBe("passed");
    expect(
      await judged(both.withRedirect({ stdout: "log" }).withMergedOutput().expectFile("log", IN_ORDER)),
    ).toBe("passed");
    expect(await judged(both.withRedirect({ stderr: "/dev/null" }).expectStdout("o1\no2\no3\n"))).toBe(
      "passed",
    );
  });

  test("tests with different umasks run side by side, and a redirect's file has the program's", async () => {
    const members = Array.from({ length: 64 }, (_, mask) =>
      script("umask; stat -c %a log given", `t${mask}`)
        .withUmask(mask)
        .withFiles({ given: "" })
        .withRedirect({ stderr: "log" })
        .expectStdout(`${mask.toString(8).padStart(4, "0")}\n${(0o666 & ~mask).toString(8)}\n644\n`),
    );
    const results = await resultsOf(members, { engine, jobs: 8 });
    expect(new Set(results.map(verdict))).toEqual(new Set(["passed"]));
    expect(await judged(members[0].without("umask"))).toMatch(/^failed: stdout/);
  });

  test("a write to /dev/full fails", async () => {
    const full = script("exec cat").withStdin("a").withRedirect({ stdout: "/dev/full" });
    expect(await judged(full.expectExit(1).expectStderr(contains("No space")))).toBe("passed");
    expect(await judged(full.expectExit(0))).toMatch(/^failed: exit code is 1/);
  });

  test("a path that is no regular file of the test's is refused, and nothing outside is emptied", async () => {
    const outside = scratch({ precious: "kept" });
    const files = {
      out: { symlink: join(outside, "precious") },
      up: { symlink: outside },
      loose: { symlink: join(outside, "new") },
      "d/f": "",
    };
    const to = (paths) => judged(script("echo x").withFiles(files).withRedirect(paths).expectExit(0));
    expect(await to({ stdout: "out" })).toMatch(/^errored: .*leads out of the test's directory/);
    expect(await to({ stderr: "up/new" })).toMatch(/^errored: .*leads out of the test's directory/);
    expect(await to({ stdout: "loose" })).toMatch(/^errored: .*a link to nothing/);
    expect(await to({ stdout: "d" })).toMatch(/^errored: .*is a directory/);
    expect(await to({ stdout: "e/f" })).toMatch(/^errored: .*lies in no directory/);
    expect(await to({ stdin: "gone" })).toMatch(/^errored: .*is not there/);
    expect(
      await judged(scenario("t", [script("mkfifo p"), script("cat").withRedirect({ stdin: "p" })])),
    ).toMatch(/^errored: .*FIFO/);
    expect(readFileSync(join(outside, "precious"), "utf8")).toBe("kept");
  });

  test("--max-output limits a file, even one that is removed", async () => {
    const dir = project({
      "a.argvet.ts": `import { suite, test } from "argvet";
        const to = test().withRedirect({ stdout: "f" }).expectExit(0);
        export default suite("s", "sh", [
          to.withName("endless").withArgs("-c", "rm f; while :; do echo y; done"),
          to.withName("quick").withArgs("-c", "head -c 2000 /dev/zero"),
        ]);`,
    });
    const { stdout } = await argvet(dir, ["--max-output", "1024", "--engine", engine]);
    expect(stdout.match(/wrote more than the output limit of 1 KiB to stdout/g)).toHaveLength(2);
  });

  test("redirected tests leave no descriptor open", async () => {
    const open = async () => (await execa("ls", ["-l", `/proc/${process.pid}/fd`])).stdout;
    const starts = script("true").withRedirect({ stdout: "left-open" }).expectExit(0);
    await resultsOf([starts, starts.withName("u").withCwd(inDir("gone"))], { engine });
    expect(await open()).not.toContain("left-open");
  });
});

test.each(ENGINES)("a terminal of %s keeps the streams that are not redirected", async (engine) => {
  const judged = async (member) => verdict(await resultOf(member, { engine }));
  const asks = script("for n in 0 1 2; do [ -t $n ] && echo $n >/dev/tty; done; true")
    .withFiles({ a: "" })
    .withTerminal();
  expect(await judged(asks.withRedirect({ stdout: "b" }).expectScreen("0\n2\n"))).toBe("passed");
  expect(await judged(asks.withRedirect({ stdin: "a" }).expectScreen("1\n2\n"))).toBe("passed");
});

test("the rerun line redirects and merges as the test does", async () => {
  const reads = builder("t").withProgram("sh").withArgs("-c", "cat; echo e >&2").withFiles({ "a b": "in\n" });
  const { rerun } = await resultOf(reads.withRedirect({ stdin: "a b" }).withMergedOutput().expectExit(1));
  const again = await execa("sh", ["-c", rerun], { env: { TMPDIR: scratch() } });
  expect(again.stdout).toBe("in\ne");
  const logged = await resultOf(reads.withRedirect({ stdout: "log", stderr: "log" }).expectExit(1));
  expect(logged.rerun).toContain(`</dev/null >"$d"/log 2>&1`);
});
