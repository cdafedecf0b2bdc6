// The whole command, on hostile programs, with the system's resources capped.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { describe, expect, test, vi } from "vitest";
import { isAlive } from "../support/alive.js";
import { argvet, bin, project } from "../support/command.js";
import { ENGINES, verdict } from "../support/running.js";
import { scratch } from "../support/scratch.js";

const suiteOf = (members, options = "{}") => ({
  "a.argvet.ts": `import { golden, group, scenario, service, suite, test } from "argvet";
    import { property } from "argvet/property";
    import fc from "fast-check";
    const sh = (text, name) => test(name).withArgs("-c", text);
    const many = (length, make) => Array.from({ length }, (_, n) => make(String(n)));
    const up = { ready: { output: "up" } };
    export default suite("s", "sh", [${members}], ${options});`,
});
const projectOf = (members, options?) => project(suiteOf(members, options), { "fast-check": "fast-check" });

/** The report of a run under these `ulimit` options, which must leave no directory. */
async function capped(limits: string[], members: string, ...flags: string[]) {
  const [cwd, TMPDIR] = [projectOf(members), scratch()];
  const script = `${limits.map((limit) => `ulimit ${limit};`).join(" ")} exec "$@"`;
  const words = ["-c", script, "sh", process.execPath, bin, "--reporter=json", ...flags];
  const env = { TMPDIR, XDG_CACHE_HOME: scratch() };
  const { stdout, stderr, exitCode } = await execa("sh", words, { cwd, env, reject: false });
  expect([stderr, readdirSync(TMPDIR)]).toEqual(["", []]);
  return { exitCode, ...JSON.parse(stdout) };
}

/** 768 MiB of data, and 20 seconds of processor time. */
const SMALL = ["-d 786432", "-t 20"];

describe.each(ENGINES)("on %s", (engine) => {
  test("an endless flood is stopped at the default limit, in little memory and time", async () => {
    const heard = `sh("yes >&2", "during a wait").withDialogue({ wait: "n" }).expectExit(0),
      scenario("from a service", [service(sh("yes"), up)])`;
    const floods = `sh("yes", "plain").expectExit(0), ${engine === "epoll" ? heard : ""}`;
    const { exitCode, results } = await capped(SMALL, floods, "-j1", `--engine=${engine}`);
    expect(exitCode).toBe(1);
    for (const result of results) expect(verdict(result).slice(0, 99)).toMatch(/^failed: .*output limit/);
  });

  test("tests and scenarios wait for descriptors", async () => {
    const count = engine === "epoll" ? 2000 : 100;
    const members = `...many(${count}, (n) => test(n).withProgram("cat").withStdin(n).expectStdout(n)),
      ...many(20, (n) => sh("git", "stub " + n).withStub("git", {}).expectCalls("git", 1)),
      ...many(${engine === "epoll" ? 40 : 20}, (n) => {
        const idle = service(sh("echo up; exec sleep 60"), up);
        return scenario("two services " + n, [() => idle, idle, sh("true")]);
      })`;
    const limit = engine === "epoll" ? "-n 256" : "-n 160";
    const { results } = await capped([limit], members, "--jobs=all", `--engine=${engine}`);
    expect(new Set(results.map(verdict))).toEqual(new Set(["passed"]));
  });

  test("Ctrl-C ends a dialogue, a wait for readiness and a shrinking, and leaves nothing", async () => {
    const [marks, TMPDIR] = [scratch(), scratch()];
    const cwd = projectOf(`...((hang) => [
      sh(hang("talk"), "talk").withDialogue({ wait: "never" }).expectExit(0),
      scenario("ready", [service(sh(hang("ready")), up)]),
      property("shrink", fc.integer({ min: 0 }), (n) => sh(n > 0 ? "false" : hang("shrink")).expectExit(0), {
        seed: 1,
      }),
    ])((name) => "echo $$ >id; mv id '${marks}'/" + name + "; exec sleep 600")`);
    const flags = ["--reporter=json", "-j3", "--timeout=600000", `--engine=${engine}`];
    const run = argvet(cwd, flags, { env: { TMPDIR } });
    await vi
      .waitFor(() => expect(readdirSync(marks)).toHaveLength(3), 20_000)
      .finally(() => run.kill("SIGINT"));
    const { exitCode, stdout } = await run;
    expect([exitCode, JSON.parse(stdout).counts.cancelled, readdirSync(TMPDIR)]).toEqual([130, 3, []]);
    expect(readdirSync(marks).filter((name) => isAlive(readFileSync(join(marks, name), "utf8")))).toEqual([]);
  });
});

test("a flood on a terminal is stopped at the limit, and not drawn", async () => {
  const flood = `sh("yes " + "y".repeat(70), "t").withTerminal().withDialogue({ wait: "n" }).expectScreen("")`;
  const { results } = await capped(SMALL, flood, "--max-output=4MiB");
  expect(verdict(results[0])).toMatch(/^failed: .*output limit/);
});

test("a program, a hook and a predicate that never end are stopped at the timeout", async () => {
  const endless = `sh("trap '' TERM; while :; do sleep 60; done", "program").expectExit(0),
    group("g", [sh("true", "hook").expectExit(0)], { beforeEach: () => new Promise(() => {}) }),
    sh("true", "predicate").expectThat("it ends", () => { for (;;); })`;
  const { results } = await capped(SMALL, endless, "--timeout=500");
  expect(results.map(({ status }) => status)).toEqual(["failed", "errored", "errored"]);
});

test("groups that nest without end are refused", async () => {
  const nest = `(() => { for (let one = sh("true", "t").expectExit(0); ; ) one = group("g", [one]); })()`;
  const { exitCode, problems } = await capped(SMALL, nest);
  expect([exitCode, problems[0].message]).toEqual([2, expect.stringContaining("at most 64 deep")]);
});

test("a property stops shrinking when values keep timing out, and its line repeats the run", async () => {
  const cwd = projectOf(`property("p", fc.integer({ min: 0 }), (n) =>
    sh(n < 1000 ? "true" : "exec sleep 60").withStub("git", {}).expectExit(0))`);
  const [result] = JSON.parse((await argvet(cwd, ["--reporter=json", "--timeout=200"])).stdout).results;
  const [, seed] = /^seed (-?\d+),.* no further after 5 timeouts/m.exec(result.checks[0].message);
  expect(result.rerun).toContain(` --timeout=200 --seed=${seed}`);
});

test("--update leaves a golden file alone when the dialogue broke off, or a later step failed", async () => {
  const cwd = projectOf(`sh("echo crash", "a").withDialogue({ wait: "> " }).expectStdout(golden("./a.txt")),
    scenario("b", [sh("echo b").expectStdout(golden("./b.txt")), sh("false"), sh("true")]),
    scenario("c", [sh("echo c").expectStdout(golden("./c.txt")), sh("true")])`);
  expect((await argvet(cwd, ["--update"])).exitCode).toBe(1);
  expect(["a", "b", "c"].map((name) => existsSync(join(cwd, `${name}.txt`)))).toEqual([false, false, true]);
});

test("a stub that PATH cannot reach is an error, and the real command does not run", async () => {
  const TMPDIR = join(scratch({ "a:b/f": "" }), "a:b");
  const cwd = projectOf(`sh("cat", "t").withStub("cat", {}).expectCalls("cat", 0)`);
  const { stdout } = await argvet(cwd, ["--reporter=json"], { env: { TMPDIR } });
  expect(verdict(JSON.parse(stdout).results[0])).toMatch(/^errored: the stub 'cat' could not be run/);
});
