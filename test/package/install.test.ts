import { existsSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { root } from "../support/command.js";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";
import { npm, usePackage } from "./packed.js";

const SUITE = `import { suite, test } from "argvet";
export default suite("sort", "sort", [test("sorts").withStdin("b\\na\\n").expectStdout("a\\nb\\n" as string)]);
`;

const tool = (name, ...args) =>
  execa(join(root, "node_modules/.bin", name), args, { reject: false, all: true });

const { tarball, gitUrl } = usePackage();

async function installsAndRuns(from, ...flags) {
  const cwd = scratch({ "package.json": "{}", "sort.argvet.ts": SUITE });
  await npm(cwd, "install", from, ...flags);
  const { stdout, stderr } = await execa("npx", ["--no", "--", "argvet", "--engine=epoll"], { cwd });
  expect([stdout, stderr]).toEqual([expect.stringMatching(/^1 passed, 0 failed$/m), ""]);
  return cwd;
}

test("the packed package runs a suite with no install script, and its types need nothing else", async () => {
  const cwd = await installsAndRuns(tarball, "--ignore-scripts");
  const options = ["--noEmit", "--strict", "--module", "nodenext", "--lib", "es2022", "sort.argvet.ts"];
  for (const compiler of ["typescript", "typescript-5"]) {
    const { stdout } = await execa("node", [join(root, "node_modules", compiler, "bin/tsc"), ...options], {
      cwd,
      reject: false,
    });
    expect(stdout).toBe("");
  }
});

test("publint and attw find nothing", async () => {
  for (const ran of [
    await tool("publint", "run", tarball, "--strict"),
    await tool("attw", tarball, "--profile", "esm-only"),
  ]) {
    expect(ran.exitCode, ran.all).toBe(0);
  }
});

testWith("git")("a git URL runs a suite, whether or not its scripts ran", async () => {
  const url = await gitUrl();
  await installsAndRuns(url);
  expect(
    existsSync(
      join(await installsAndRuns(url, "--ignore-scripts"), "node_modules/argvet/dist/types/index.d.ts"),
    ),
  ).toBe(true);
});
