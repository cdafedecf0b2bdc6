import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { bin, project, root } from "../support/command.js";
import { copyBuiltPackage, installForTest, installNode } from "../support/registry.js";
import { scratch, writeFiles } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const read = (dir, name) => readFileSync(join(dir, name), "utf8");

/** Each section of the page that has commands: its files by name, and its commands as one script. */
const recipes = new Map(
  read(root, "docs/recipes.md")
    .split(/^## /m)
    .filter((section) => section.includes("```sh"))
    .map((section) => {
      const files = section.matchAll(/^```(?!sh)\w+\n(?:\/\/|#) (\S+)\n([^]*?)^```$/gm);
      const script = Array.from(section.matchAll(/^```sh\n([^]*?)^```$/gm), ([, lines]) => lines).join("");
      const named = Object.fromEntries(Array.from(files, ([, name, text]) => [name, text]));
      return [section.split("\n")[0], { files: named, script }];
    }),
);

const tested = [];

/** `body` gets the recipe's files, and a function that runs its commands with some directories first on `PATH`. */
function testRecipe(title, tools, body) {
  tested.push(title);
  testWith("npm", ...tools)(title, () => {
    const { files, script } = recipes.get(title);
    return body(files, async (cwd, ...first) => {
      const env = {
        PATH: [...first, process.env.PATH].join(delimiter),
        XDG_CACHE_HOME: scratch(),
        NO_COLOR: "1",
        FORCE_COLOR: undefined,
        // If a command is not in the project, npx must not fetch one of its name.
        npm_config_yes: "false",
      };
      const { exitCode, all } = await execa("sh", ["-ec", script], { cwd, env, all: true, reject: false });
      expect([exitCode, all], all).toEqual([0, expect.stringMatching(/\b[1-9] passed, 0 failed/)]);
      return all;
    });
  });
}

/** A project with argvet and its command, and perhaps one more package. */
async function projectWith(files, name?, version?) {
  const dir = project(files);
  mkdirSync(join(dir, "node_modules/.bin"));
  symlinkSync(bin, join(dir, "node_modules/.bin/argvet"));
  if (name) {
    const installed = await installForTest(`${name}@${version}`);
    for (const path of [name, `.bin/${name}`])
      symlinkSync(join(installed, path), join(dir, "node_modules", path));
  }
  return dir;
}

testRecipe("A TypeScript program, with Node alone", ["micromamba"], async (files, run) => {
  await run(await projectWith(files), await installNode("nodejs=22"));
});

testRecipe("A TypeScript program, with tsx", [], async (files, run) => {
  const dir = await projectWith(files, "tsx", "4");
  await run(dir);
  // The manual's other examples are compiled together, without this project's `paths`.
  const options = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "--types", "node"];
  symlinkSync(join(root, "node_modules/@types/node"), join(dir, "node_modules/@types/node"));
  await execa(process.execPath, [join(root, "node_modules/typescript/bin/tsc"), ...options], { cwd: dir });
});

testRecipe("A pnpm workspace", [], async (files, run) => {
  const dir = scratch({
    ...files,
    "package.json": JSON.stringify({ devDependencies: { argvet: copyBuiltPackage() } }),
  });
  writeFiles(dir, { ".npmrc": `store-dir=${scratch()}\n` });
  await run(dir, join(await installForTest("pnpm@10"), ".bin"));
});

testRecipe("Coverage with gcov", ["gcc", "gcov"], async (files, run) => {
  const dir = await projectWith(files);
  await run(dir);
  const counts = read(dir, "sign.c.gcov");
  expect(counts).toMatch(/^ +2: +\d+:int main/m);
  expect(counts.match(/#####.*/g)).toEqual([expect.stringContaining("return 2;")]);
});

testRecipe("Coverage with NODE_V8_COVERAGE", [], async (files, run) => {
  const printed = await run(await projectWith(files, "c8", "10"));
  expect(printed.match(/^.*\.[jt]s +\|.*/gm)).toEqual([
    expect.stringMatching(/sign\.js +\| +50 \|.*\| 2-3 *$/),
  ]);
});

test("every recipe is tested", () => {
  expect([...recipes.keys()]).toEqual(tested);
});
