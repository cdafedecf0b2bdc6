import { on } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { execa } from "execa";
import { expect, onTestFinished, test } from "vitest";
import { argvet, bin, project } from "../support/command.js";
import { writeFiles } from "../support/scratch.js";
import { testWith } from "../support/tools.js";
import { IMPORT, testFile } from "./projects.js";

function watching(dir: string, ...args: string[]) {
  const run = execa("sh", ["-c", 'exec "$@" 2>&1', "sh", process.execPath, bin, ...args, "--watch"], {
    cwd: dir,
    reject: false,
    env: { FORCE_COLOR: undefined, GITHUB_ACTIONS: undefined },
  });
  onTestFinished(async () => {
    run.kill();
    await run;
  });
  const lines = on(createInterface({ input: run.stdout }), "line", { close: ["close"] });
  /** What is printed from here until it waits again. */
  const next = async () => {
    let text = "";
    while (!text.includes("watching for changes")) {
      const { done, value } = await lines.next();
      expect(done, text).toBeFalsy();
      text += `${value[0]}\n`;
    }
    return text;
  };
  const after = (files: Record<string, string>) => {
    writeFiles(dir, files);
    return next();
  };
  return { run, next, after };
}

testWith("cc")("a rebuild runs the tests again, and Ctrl-C ends the watch", async () => {
  const dir = project({
    "a.argvet.ts": `${IMPORT}export default suite("s", "./build/app", [test("t").expectExit(0)]);`,
  });
  const build = (exit: number) => {
    rmSync(join(dir, "build"), { recursive: true, force: true });
    writeFiles(dir, { "build/app.c": `int main(void) { return ${exit}; }` });
    return execa("cc", ["-o", "app", "app.c"], { cwd: join(dir, "build") });
  };
  await build(1);
  const { run, next } = watching(dir);
  expect(await next()).toContain("0 passed, 1 failed");
  await build(0);
  let text = await next();
  // On a busy machine the compiler may outlast the wait for a missing program.
  while (!text.includes("1 passed")) text = await next();
  expect(text).toContain("build/app changed");
  run.kill("SIGINT");
  expect((await run).exitCode).toBe(130);
});

test("each thing that a test depends on is watched, also through a file that does not load", async () => {
  const dir = project({
    "a.argvet.ts": `${IMPORT}import { fromFile, golden, scenario } from "argvet"; import { name } from "./lib.js";
      export default suite("s", "cat", [
        test(name).withFilesFrom("./tree").withArgs("deep/a").expectStdout(golden("./out.txt")),
        scenario("computed", [() => test().withStdin(fromFile("./in.txt")).expectStdout("in")]),
      ]);`,
    "tree/deep/a": "a",
    "out.txt": "a",
    "in.txt": "in",
  });
  const { next, after } = watching(dir);
  expect(await next()).toContain("cannot find './lib.js'");
  expect(await after({ "lib.ts": "export const name = ;" })).toContain("syntax error");
  expect(await after({ "lib.ts": 'export const name = "t";' })).toMatch(
    /lib.ts changed[^]*2 passed, 0 failed/,
  );
  expect(await after({ "tree/deep/a": "b" })).toMatch(/tree\/deep\/a changed[^]*1 passed, 1 failed/);
  expect(await after({ "unrelated.txt": "", "out.txt": "b" })).toMatch(
    /out.txt changed[^]*2 passed, 0 failed/,
  );
  expect(await after({ "in.txt": "other" })).toContain("1 passed, 1 failed");
  expect(await after({ "new/b.argvet.ts": testFile("b", "t") })).toContain("2 passed, 1 failed");
});

test("its own writing does not keep it running", async () => {
  const dir = project({
    tool: "#!/bin/sh\ndate +%N\n",
    "a.argvet.ts": `${IMPORT}import { golden } from "argvet"; import { appendFileSync } from "node:fs";
      export default suite("s", "./tool", [test("t").expectStdout(golden("./out.txt"))], {
        beforeAll: () => void (process.argv.includes("--bail") && appendFileSync("tool", "#\\n")),
      });`,
  });
  const updating = watching(dir, "--update");
  expect((await updating.next()).match(/1 passed/g)).toHaveLength(1);
  const first = readFileSync(join(dir, "out.txt"), "utf8");
  expect(await updating.after({ "b.argvet.ts": testFile("b", "t") })).toMatch(/^argvet: b.argvet.ts changed/);
  expect(readFileSync(join(dir, "out.txt"), "utf8")).not.toBe(first);
  updating.run.kill();
  await updating.run;
  expect(await watching(dir, "--bail").next()).toContain("tool changed during this run too");
});

test("--watch-path adds what the program opens by itself", async () => {
  const dir = project({
    "a.argvet.ts": `${IMPORT}export default suite("s", ["node", "./cli.js"], [test("t").expectStdout("right\\n")]);`,
    "cli.js": 'import "./src/deep/say.js";',
    "src/deep/say.js": 'console.log("wrong");',
    "settings.json": "{}",
  });
  const { next, after } = watching(dir, "--watch-path", "src", "--watch-path=settings.json");
  expect(await next()).toContain("0 passed, 1 failed");
  const ignored = { "src/node_modules/a.js": "", "src/.git/index": "", "unrelated.js": "" };
  expect(await after({ ...ignored, "src/deep/say.js": 'console.log("right");' })).toMatch(
    /src\/deep\/say.js changed[^]*1 passed, 0 failed/,
  );
  expect(await after({ "src/new.js": "" })).toContain("src/new.js changed");
  expect(await after({ "settings.json": "[]" })).toContain("settings.json changed");
  expect(await argvet(dir, ["--watch-path", "src/*.js"])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("--watch-path src/*.js names nothing"),
  });
});

test("a transcript runs again when it changes, and so does a new one", async () => {
  const { next, after } = watching(project({ "t/a.t": "  $ true\n" }), "transcript", "t");
  expect(await next()).toContain("1 passed, 0 failed");
  expect(await after({ "t/a.t": "  $ false\n" })).toContain("0 passed, 1 failed");
  expect(await after({ "t/b.t": "  $ true\n" })).toContain("1 passed, 1 failed");
});

test("what --update writes into a test file or a transcript starts no further run", async () => {
  const dir = project({
    "a.argvet.ts": `import { snapshot, suite, test, transcript } from "argvet";
export default suite("s", "sh", [test("t").withArgs("-c", "echo $$").expectStdout(snapshot()), transcript("./a.t")]);`,
    "a.t": "  $ echo $$\n",
  });
  const { next, after } = watching(dir, "--update");
  expect((await next()).match(/2 passed, 0 failed/g)).toHaveLength(1);
  expect(await after({ "a.t": "  $ echo again\n" })).toContain("argvet: a.t changed: running again");
});
