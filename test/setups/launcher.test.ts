import { execa } from "execa";
import { expect, test } from "vitest";
import { argvet } from "../support/command.js";
import { ENGINES } from "../support/running.js";
import { runIn, suiteOf, withTests } from "../trust/support.js";

const FILES = {
  emulator: '#!/bin/sh\nprintf "emulated "\nexec sh "$@"\n',
  wrapper: '#!/bin/sh\nprintf "wrapped "\nexec "$@"\n',
  guest: 'echo "${0##*/}" "$@"',
};
const FLAGS = ["--program=app=./guest", "--launcher=app=./emulator"];
const APP = 'const app = (name) => test(name).withProgram("app").withArgs("x");';

test.each(ENGINES)(
  "--launcher starts its program wherever that is used, and no other, on %s",
  async (engine) => {
    const members = `
    app("plain").expectStdout("emulated guest x\\n"),
    app("later word").withProgram(["env", "app"]).expectStdout("emulated guest x\\n"),
    app("script").withShell('app "$1" | cat').expectStdout("emulated guest x\\n"),
    app("renamed").withArgv0("other").expectStdout("emulated other x\\n"),
    app("stubbed").withStub("git").expectStdout("emulated guest x\\n"),
    app("as a reference").withProgram(["echo", "emulated", "guest"]).expectSameAs("app"),
    scenario("steps", [app("s").expectStdout("emulated guest x\\n"), sh("other", "echo x").expectStdout("x\\n")])`;
    const { verdicts } = await runIn(withTests(APP + suiteOf(members), FILES), [
      ...FLAGS,
      `--engine=${engine}`,
    ]);
    expect(verdicts).toEqual(Array(7).fill("passed"));
  },
);

test("--wrap comes before it, and both kinds of rerun line repeat it", async () => {
  const dir = withTests(
    APP + suiteOf('app("shell").expectExit(1), app("argvet").withStub("git").expectExit(1)'),
    FILES,
  );
  const { report } = await runIn(dir, [...FLAGS, "--wrap=./wrapper"]);
  for (const { stdout, rerun } of report.results) {
    expect(stdout).toBe("wrapped emulated guest x\n");
    const env = { XDG_CACHE_HOME: `${dir}/cache` };
    expect((await execa("sh", ["-c", rerun], { cwd: dir, env, reject: false })).stdout).toContain(
      stdout.trim(),
    );
  }
});

test("a launcher with nothing to start is refused", async () => {
  const dir = withTests(APP + suiteOf('app("t").expectExit(0)'), FILES);
  for (const [flag, cure] of [
    ["--launcher=app=./emulator", "add --program app=PATH"],
    ["--launcher=./emulator", "it takes NAME=CMD"],
  ])
    expect(await argvet(dir, [flag])).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(cure) });
  expect((await runIn(dir, ["--program=app=./absent", FLAGS[1]])).verdicts).toEqual([
    expect.stringMatching(/^errored: cannot start .*absent/),
  ]);
});

test("a launcher is found on the caller's PATH, also where another program starts it", async () => {
  const members = `
    app("wrapped").withStub("dash").expectStdout("guest x\\n"),
    app("later word").withProgram(["env", "app"]).withStub("dash").expectStdout("guest x\\n"),
    app("other PATH").withEnv({ PATH: "/nowhere" }).expectStdout("guest x\\n")`;
  const { verdicts } = await runIn(withTests(APP + suiteOf(members), FILES), [
    FLAGS[0],
    "--launcher=app=dash",
    "--wrap=env",
  ]);
  expect(verdicts).toEqual(Array(3).fill("passed"));
});
