import { readdirSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { execa } from "execa";
import { expect, onTestFinished, test, vi } from "vitest";
import { isAlive } from "../support/alive.js";
import { argvet, bin, root } from "../support/command.js";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";
import { read, runIn, suiteOf, withTests } from "./support.js";

const many = (count, member) => `...Array.from({ length: ${count} }, (_, n) => ${member})`;
const passes = (count) => Array(count).fill("passed");

test.for(["epoll", "portable"])(
  "the caller's umask changes no verdict, and is kept for what is theirs: %s",
  async (engine) => {
    const modes = `stat -c %a . ~ given given/file tree; touch new; stat -c %a new`;
    const shows = (name) => `sh(${name}, "${modes}").withFiles({ "given/file": "" }).withFilesFrom("./f")`;
    const members = `${many(6, `${shows('"clean " + n')}.expectStdout(golden("./g"))`)},
    ${many(6, `${shows('"inherits " + n')}.withInheritedEnv().expectStdout(/\\n700\\n600\\n700\\n600\\n$/)`)}`;
    const dir = withTests(`fs.chmodSync("f/tree", 0o755); ${suiteOf(members)}`, { "f/tree/keep": "" });
    const command = ["-c", 'umask 077; exec "$@"', "sh", "node", bin, "-u", "-j12", `--engine=${engine}`];
    await execa("sh", command, { cwd: dir, env: { XDG_CACHE_HOME: scratch() } });
    expect(read(dir, "g")).toBe("755\n755\n755\n644\n755\n644\n");
    expect(statSync(join(dir, "g")).mode & 0o777).toBe(0o600);
  },
);

test("the umask is 022 in a worker thread too", async () => {
  const source = `import { run, suite, test } from "argvet";
    const report = await run(suite("s", "sh", [test("t").withArgs("-c", "umask").expectStdout("0022\\n")]));
    console.log(report.ok);`;
  const dir = withTests("", { "w.mjs": source });
  const start = 'process.umask(0o077); new (require("node:worker_threads").Worker)("./w.mjs")';
  expect((await execa("node", ["-e", start], { cwd: dir })).stdout).toBe("true");
});

testWith("flock")("no later test gets a home that a daemon holds open and locked", async () => {
  const daemon = `exec 9<~; flock 9; cd /; setsid sh -c 'echo $$ >"$0"; exec sleep 60' "$PID" >&- 2>&- & until [ -s "$PID" ]; do :; done`;
  const first = `sh("daemon", ${JSON.stringify(daemon)}).withEnv({ PID: process.cwd() + "/pid" }).expectExit(0)`;
  const dir = withTests(suiteOf(`${first}, ${many(60, 'sh("t" + n, "flock -n ~ true").expectExit(0)')}`));
  const { verdicts } = await runIn(dir, ["-j1"]);
  process.kill(Number(read(dir, "pid")));
  expect(verdicts).toEqual(passes(61));
});

test("what a test leaves in TMPDIR is freed as it ends", async () => {
  const script = "touch $TMPDIR/left; find ../.. -name left | wc -l";
  const dir = withTests(suiteOf(many(22, `sh("t" + n, "${script}").expectStdout("1\\n")`)));
  expect((await runIn(dir, ["-j1"])).verdicts).toEqual(passes(22));
});

test.for(["plain, hooked, each", "each, hooked, plain"])(
  "a test sees what its own hooks set, in the order %s",
  async (order) => {
    const sees = (value) => `[sh("t", "echo $UBSAN_OPTIONS").expectStdout("${value}\\n")]`;
    const sets = (value) => `() { process.env.UBSAN_OPTIONS = "${value}" }`;
    const dir = withTests(`const plain = group("plain", ${sees("")});
    const hooked = group("hooked", ${sees("all=1")}, { beforeAll${sets("all=1")} });
    const each = group("each", ${sees("each=1")}, { beforeEach${sets("each=1")} });
    ${suiteOf(order)}`);
    expect((await runIn(dir, ["-j1"])).verdicts).toEqual(passes(3));
  },
);

test("every limit comes under fake timers", async () => {
  const source = `import { run, scenario, service, suite, test } from "argvet";
    import { expect, test as it, vi } from "vitest";
    it("ends", async () => {
      vi.useFakeTimers();
      const sleeps = test("sleeps").withArgs("60").withTimeout(100).expectExit(0);
      const { results } = await run(suite("s", "sleep", [
        scenario("never ready", [service(sleeps, { ready: { file: "up" } })]),
        sleeps,
        sleeps.withName("hangs").without("args").withArgs("0").expectThat("never", () => new Promise(() => {})),
      ]));
      expect(results.map(({ status }) => status)).toEqual(["failed", "failed", "errored"]);
    }, 15_000);`;
  const config = "export default { test: { server: { deps: { external: [/\\/dist\\//] } } } };";
  const cwd = withTests("", { "a.test.ts": source, "vitest.config.js": config });
  await execa("ln", ["-s", join(root, "node_modules/vitest"), "node_modules/vitest"], { cwd });
  const { all, exitCode } = await execa("node", [join(root, "node_modules/vitest/vitest.mjs"), "run"], {
    cwd,
    all: true,
    reject: false,
  });
  expect(exitCode, all).toBe(0);
});

test.for([
  ["SIGQUIT", 131],
  ["SIGALRM", 142],
])("%s stops the run and cleans up, as SIGTERM does", async ([signal, status]) => {
  const dir = withTests(
    suiteOf(`sh("t", 'echo $$ >"$F"; exec sleep 60').withEnv({ F: process.cwd() + "/pid" }).expectExit(0)`),
  );
  await execa("mkfifo", ["pid"], { cwd: dir });
  const tmp = scratch();
  const running = argvet(dir, [], { env: { TMPDIR: tmp } });
  const pipe = await open(join(dir, "pid"));
  const pid = Number(await pipe.readFile("utf8").finally(() => pipe.close()));
  onTestFinished(() => {
    if (isAlive(pid)) process.kill(pid, "SIGKILL");
  });
  running.kill(signal);
  expect((await running).exitCode).toBe(status);
  await vi.waitFor(() => expect(isAlive(pid)).toBe(false));
  expect(readdirSync(tmp)).toEqual([]);
});

testWith("git")("git finds no repository around TMPDIR, and does find the test's own", async () => {
  const git = (name, script) => `sh("${name}", "${script} git rev-parse --git-dir")`;
  const members = `${git("none", "")}.expectExit(128), ${git("home", "cd;")}.expectExit(128),
    ${git("inherits", "")}.withInheritedEnv().expectExit(128), ${git("own", "git init -q; mkdir a; cd a;")}.expectExit(0)`;
  const dir = withTests(suiteOf(members), { "tmp/keep": "" });
  await execa("git", ["init", "-q"], { cwd: dir });
  expect((await runIn(dir, [], { env: { TMPDIR: join(dir, "tmp") } })).verdicts).toEqual(passes(4));
});
