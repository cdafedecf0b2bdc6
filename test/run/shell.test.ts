import { chmodSync } from "node:fs";
import { join } from "node:path";
import { contains, program, scenario, suite, test as builder } from "argvet";
import { describe, expect, test } from "vitest";
import { argvet, project } from "../support/command.js";
import { ENGINES, resultOf, verdict } from "../support/running.js";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const sort = builder("t").withProgram("sort");

function executable(text) {
  const file = join(scratch({ tool: text }), "tool");
  chmodSync(file, 0o755);
  return file;
}

describe.each(ENGINES)("on %s", (engine) => {
  const judged = async (member) => verdict(await resultOf(member, { engine }));

  test("a script calls the program, with the arguments as $1 and on", async () => {
    const piped = sort.withShell('printf "%s\\n" "$@" | sort | head -n1').withArgs("b c", "a 'b");
    expect(await judged(piped.expectStdout("a 'b\n"))).toBe("passed");
    expect(await judged(piped.expectStdout("b c\n"))).toMatch(/^failed: stdout/);
  });

  test("a crash that the shell reports passes only by its own code", async () => {
    const ends = (how) => builder("t").withProgram(["sh", "-c", how]).withShell("tool; :", { as: "tool" });
    const crashes = ends("kill -SEGV $$");
    expect(await judged(crashes.expectExit((code) => code !== 0))).toMatch(/^failed: .*139.*SIGSEGV/);
    expect(await judged(crashes.expectExit(139))).toBe("passed");
    expect(await judged(ends("exit 3").expectExit((code) => code !== 0))).toBe("passed");
  });

  test("the program, and not the system's tool of that name, is what runs", async () => {
    const fake = builder("t")
      .withProgram(["echo", "it's me"])
      .withShell("sort a; env sort b", { as: "sort" });
    expect(await judged(fake.expectStdout("it's me a\nit's me b\n"))).toBe("passed");
  });

  test("a binary sees the script's name for it, and a script its own path", async () => {
    const binary = sort.withShell("order --nope", { as: "order" });
    expect(await judged(binary.expectExit(2).expectStderr(/^order: /))).toBe("passed");
    const file = executable('#!/bin/sh\necho "$0"');
    expect(await judged(builder("t").withProgram(file).withShell("tool").expectStdout(`${file}\n`))).toBe(
      "passed",
    );
  });

  test("a script stops at the first failure, unless its shell is a list", async () => {
    expect(await judged(sort.withShell("sort; false; true").expectExit(0))).toMatch(
      /^failed: exit code is 1/,
    );
    expect(await judged(sort.withShell("sort; false; true", { shell: ["sh"] }).expectExit(0))).toBe("passed");
  });

  test("a test whose script never starts the program is errored, but not a step", async () => {
    const never = /^errored: the script never started the program/;
    expect(await judged(sort.withShell("/usr/bin/env true").expectExit(0))).toMatch(never);
    expect(await judged(sort.withShell("command -v sort").failing("a bug").expectExit(1))).toMatch(never);
    expect(await judged(builder("t").withProgram("echo").withShell("echo a").expectStdout("a\n"))).toMatch(
      never,
    );
    expect(await judged(scenario("t", [sort.withShell("touch a"), sort.withArgs("a")]))).toBe("passed");
  });

  test("a script has stubs, and a reference runs under the program's name", async () => {
    const fed = sort.withShell("git | sort").withStub("git", { stdout: "b\na\n" });
    expect(await judged(fed.expectSameAs("tac").expectCalls("git", 1))).toBe("passed");
    expect(await judged(fed.expectSameAs("cat"))).toMatch(/^failed: differs from cat in stdout/);
  });

  test("withArgv0 names a binary, a script, and a program in a shell", async () => {
    const named = sort.withArgv0("order").withArgs("--nope").expectExit(2);
    expect(await judged(named.expectStderr(/^order: /))).toBe("passed");
    expect(await judged(named.without("argv0").expectStderr(/^order: /))).toMatch(/^failed: stderr/);
    expect(await judged(named.withShell("sort $1").expectStderr(/^order: /))).toBe("passed");
    const script = builder("t").withProgram(executable('#!/bin/sh\necho "${0##*/}"')).expectStdout("other\n");
    expect(await judged(script.withArgv0("other"))).toBe("passed");
    expect(await judged(script.withArgv0("a/b"))).toMatch(/^errored: .*give a plain word/);
  });
});

testWith("bash")("a script runs under the shell that is given", async () => {
  const piped = (shell) => sort.withShell("sort --nope | cat", { shell }).expectExit(0);
  expect(verdict(await resultOf(piped("bash")))).toBe("passed");
  expect(verdict(await resultOf(piped(["bash", "-eo", "pipefail"])))).toMatch(/^failed: exit code is 2/);
});

test("--program and --wrap reach the program in a script, and not the shell", async () => {
  const dir = project({
    "a.argvet.ts": `import { suite, test } from "argvet";
      export default suite("s", "sh", [
        test("script").withShell("echo $W; sh -c 'echo $W'").expectStdout("\\nwrapped\\n"),
        test("name").withArgv0("other").withStdin("echo $W \${0##*/}").expectStdout("wrapped other\\n"),
      ]);`,
  });
  expect((await argvet(dir, ["--wrap", "env W=wrapped"])).exitCode).toBe(0);
  expect(
    (await argvet(dir, ["-t", "script", "--wrap", "env W=wrapped", "--program", "sh=/bin/true"])).exitCode,
  ).toBe(1);
  const debugged = await argvet(dir, ["-t", "script", "--debug"]);
  expect(debugged.stderr).toContain("runs a script");
});

test("no contract checks a script's arguments or exit code, and it counts for nothing", () => {
  const cat = program("cat", { options: { "-n": "flag" }, exitCodes: [0] });
  const scripted = builder("t").withShell("cat").withArgs("-n", "--nope").expectExit(7);
  expect(suite("s", cat, [scripted, cat.test().with(scripted).withName("u")]).name).toBe("s");
  expect(() => suite("s", cat, [scripted], { exhaustive: true })).toThrow("no test uses '-n'");
  expect(() => suite("s", cat, [scripted.without("shell")])).toThrow("--nope");
});

test("the suite's program decides what a script may call it", () => {
  const scripted = builder("t").withShell("git").expectStdout(contains("a"));
  expect(() => suite("s", ["node", "a.js"], [scripted])).toThrow("has no name for the script");
  expect(() => suite("s", "./bin/git", [scenario("a", [scripted.withStub("git")])])).toThrow(
    "both a stub and",
  );
});
