import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { argvet, bin, project } from "../support/command.js";
import { IMPORT, reported, testFile } from "./projects.js";

/** A file that does `atLoad`, and `inHook` before its one test, which passes unless `exit` is changed. */
const doing = (atLoad: string, inHook = "", exit = 0) =>
  project({
    "a.argvet.ts": `${IMPORT}${atLoad}
export default suite("s", "true", [test("t").expectExit(${exit})], { async beforeAll() { ${inHook} } });`,
  });

test.for([
  [
    "a stray rejection",
    'Promise.reject(new Error("stray"));',
    "",
    /^a.argvet.ts:2: nothing handled this rejection: Error: stray/,
  ],
  [
    "a timer that keeps throwing",
    "",
    'setInterval(() => { throw new Error("stray"); }, 1); await new Promise((r) => setTimeout(r, 20));',
    /^a.argvet.ts:3: nothing caught this error: Error: stray/,
  ],
  [
    "process.exit while loading",
    "process.exit(0);",
    "",
    /^a.argvet.ts:2: process.exit\(0\) would end the run early/,
  ],
  [
    "an imported exit, caught",
    'import { exit } from "node:process";',
    "try { exit(); } catch {}",
    /^a.argvet.ts:3: process.exit\(\)/,
  ],
] as const)("%s is one problem in the report, and status 2", async ([, atLoad, inHook, problem]) => {
  expect(await reported(doing(atLoad, inHook))).toMatchObject({
    exitCode: 2,
    report: { ok: false },
    problems: [expect.stringMatching(problem)],
  });
});

test("a failed run stays failed and ends, whatever a file does about exiting", async () => {
  const dir = doing(
    `import { writeFileSync } from "node:fs";
    setInterval(() => (process.exitCode = 0), 1);
    process.on("exit", () => { process.exitCode = 0; writeFileSync("cleaned", ""); });`,
    "",
    1,
  );
  expect([(await argvet(dir)).exitCode, existsSync(join(dir, "cleaned"))]).toEqual([1, true]);
  for (const code of ['process.on("exit", () => process.exit(0));', "process.reallyExit(0);"]) {
    expect((await argvet(doing(code, "", 1))).exitCode, code).toBe(2);
  }
});

test("what a file prints, or has a child print, goes to standard error", async () => {
  const noise =
    'console.log("log"); process.stdout.write("write\\n"); writeSync(1, "raw\\n"); execSync("echo child", { stdio: "inherit" });';
  const dir = doing(
    `import { writeSync } from "node:fs"; import { execSync } from "node:child_process"; ${noise}`,
    `${noise} process.stdout.end();`,
  );
  expect(await reported(dir)).toMatchObject({
    exitCode: 0,
    names: ["s > t"],
    stderr: "log\nwrite\nraw\nchild\n".repeat(2),
  });
});

test("a reporter module, in TypeScript, still prints to standard output", async () => {
  const dir = project({
    "a.argvet.ts": `${testFile("s", "t")}console.log("noise");`,
    "mine.ts":
      'export default { async onEvent(event: { type: string }) { await new Promise(setImmediate); if (event.type === "runEnd") console.log("mine"); } };',
  });
  expect(await argvet(dir, ["--reporter", "./mine.ts"])).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(/^mine$/m),
    stderr: "noise\n",
  });
});

test("changing directory moves no report", async () => {
  const dir = doing('process.chdir("node_modules");', 'process.chdir("node_modules");', 1);
  const { stdout } = await argvet(dir, ["--reporter", "json=out.json"]);
  expect(JSON.parse(readFileSync(join(dir, "out.json"), "utf8")).counts.errored).toBe(1);
  expect(stdout).toMatch(/\sa\.argvet\.ts:3[^]*use withCwd/);
});

test("a large report reaches a slow reader whole, and a reader that leaves changes no status", async () => {
  const dir = project({
    "a.argvet.ts": `${IMPORT}export default suite("s", "true", Array.from({ length: 1500 }, (_, n) => test("x".repeat(200) + n).expectExit(0).skip("no")));`,
  });
  const piped = (args: string, reader: string) =>
    execa("sh", ["-c", `{ "$0" "$1" ${args}; echo $? >&2; } | ${reader}`, process.execPath, bin], {
      cwd: dir,
    });
  // `read` takes one byte at a time.
  const slow = "{ n=0; while read -r line; do n=$((n + 1)); last=$line; done; echo $n $last; }";
  expect(await piped("list", slow)).toMatchObject({
    stdout: expect.stringMatching(/^1500 s > x+1499$/),
    stderr: "0",
  });
  expect(await piped("--reporter pretty -v", slow)).toMatchObject({
    stdout: expect.stringMatching(/1500 skipped$/),
    stderr: "0",
  });
  for (const args of ["list", "--reporter tap", "-v"])
    expect((await piped(args, "head -c1")).stderr, args).toBe("0");
});

function interruptible(afterAll: string) {
  const dir = project({
    "a.argvet.ts": `${IMPORT}export default suite("s", ["sh", "-c", 'echo $$ > "$0"; exec sleep 60'], [
      test("t").withArgs(new URL("fifo", import.meta.url)).expectExit(0),
    ], { async afterAll() { console.error("after"); ${afterAll} } });`,
  });
  mkdirSync(join(dir, "temp"));
  return {
    dir,
    start: async () => {
      await execa("mkfifo", [join(dir, "fifo")]);
      const run = argvet(dir, ["--reporter", "json=out.json"], { env: { TMPDIR: join(dir, "temp") } });
      return { run, pid: Number((await execa("cat", [join(dir, "fifo")])).stdout) };
    },
  };
}

test.for([
  ["SIGINT", 130],
  ["SIGTERM", 143],
  ["SIGHUP", 129],
] as const)("%s runs the hooks, writes the report and leaves nothing", async ([signal, status]) => {
  const { dir, start } = interruptible("");
  const { run, pid } = await start();
  process.kill(run.pid, signal);
  expect(await run).toMatchObject({ exitCode: status, stderr: "after\n" });
  expect(JSON.parse(readFileSync(join(dir, "out.json"), "utf8"))).toMatchObject({
    ok: false,
    counts: { cancelled: 1 },
  });
  expect(readdirSync(join(dir, "temp"))).toEqual([]);
  expect(() => process.kill(pid, 0)).toThrow("ESRCH");
});

test("a second Ctrl-C does not wait for a hook", async () => {
  const { dir, start } = interruptible(
    'await new Promise((r) => setTimeout(r, 20_000)); console.error("waited");',
  );
  const { run } = await start();
  process.kill(run.pid, "SIGINT");
  await once(run.stderr, "data");
  process.kill(run.pid, "SIGINT");
  expect(await run).toMatchObject({ exitCode: 130, stderr: "after\n" });
  expect(readdirSync(join(dir, "temp"))).toEqual([]);
});

test("reads that never end, on every thread of Node's pool, hold up neither the other tests nor the exit", async () => {
  const cwd = project({
    "a.argvet.ts": `${IMPORT}import { readFile } from "node:fs/promises";
const stuck = test().withArgs("-c", "mkfifo f").withTimeout(2000).expectThat("reads", async ({ dir }) => !!(await readFile(dir + "/f")));
const after = test().withArgs("-c", "true").expectExit(0);
export default suite("s", "sh", Array.from({ length: 12 }, (_, n) => (n < 4 ? stuck : after).withName(String(n))));`,
  });
  const { exitCode, stdout } = await argvet(cwd, ["-j4", "-q"], { timeout: 60_000, killSignal: "SIGKILL" });
  expect([exitCode, stdout]).toEqual([1, expect.stringContaining("8 passed, 0 failed, 4 errored")]);
});
