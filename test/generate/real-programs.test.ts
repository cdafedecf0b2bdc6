import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect } from "vitest";
import { readHelp } from "../../src/tools/contract/read-help.js";
import { argvet, project, root } from "../support/command.js";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const attw = join(root, "node_modules/.bin/attw");
const programs = [
  ["sort"],
  ["grep"],
  ["ls"],
  ["tar"],
  ["curl"],
  ["jq"],
  ["python3", "-m", "json.tool"],
  ["hyperfine"],
  ["rg"],
  ["hugo"],
  [attw],
];

function output([file, ...args]: string[], cwd?: string) {
  const { stdout, stderr } = spawnSync(file, args, {
    encoding: "utf8",
    cwd,
    env: { PATH: process.env.PATH, LANG: "C" },
  });
  return stdout + stderr;
}

const helpOf = (words: string[]) => output([...words, "--help", ...(words[0] === "curl" ? ["all"] : [])]);

/** Shares nothing with the reader: it goes by the margin alone, which in these programs is at most 8 wide. */
function spellingsAtMargin(help: string) {
  const heads = help.match(/(?<=^ {1,8})-(?!- )(?:\S+, -)*\S+/gm) ?? [];
  return new Set(
    heads.flatMap((head) => head.split(", ").map((one) => one.replace(/[=[].*|(?<=\w)(?:,|\.{3})$/, ""))),
  );
}

for (const words of programs) {
  const tools = words[0] === attw ? [] : [words[0]];
  testWith(...tools)(`reads the options of ${words.at(-1)?.split("/").at(-1)}, and invents none`, () => {
    const help = helpOf(words);
    const expected = spellingsAtMargin(help);
    const found = readHelp(help).options.flatMap(({ names }) => names);
    expect(expected.size).toBeGreaterThan(7);
    expect(found.filter((name) => !expected.has(name))).toEqual([]);
    expect([...expected].filter((name) => !found.includes(name))).toEqual(
      words[0] === "grep" ? ["-NUM"] : [],
    );
  });
}

for (const tool of ["sort", "grep", "ls", "tar"]) {
  testWith(tool)(`${tool}'s own parser agrees on which long options take a value`, () => {
    const cwd = scratch();
    for (const { names, kind } of readHelp(helpOf([tool])).options) {
      for (const name of names.filter(
        (one) => one.startsWith("--") && kind !== "optional" && kind !== "unknown",
      )) {
        // Either word is refused before the program does anything.
        const [word, refusal] =
          kind === "flag" ? [`${name}=x`, "doesn't allow an argument"] : [name, "requires an argument"];
        expect(output([tool, word], cwd)).toContain(refusal);
      }
    }
  });
}

const tools = programs.map(([name]) => name).filter((name) => name !== attw);

testWith(...tools)("the generated modules compile, verify, and catch a misspelt option", async () => {
  const files: Record<string, string> = {};
  for (const [at, words] of [...programs, ["hugo", "gen"]].entries()) {
    const made = await argvet(root, [
      "contract",
      ...(words[1] === "gen" ? ["--commands"] : []),
      "--",
      ...words,
    ]);
    expect(made.exitCode).toBe(0);
    const name = /^export const (\w+)/m.exec(made.stdout)?.[1];
    files[`${at}.ts`] = made.stdout;
    files[`${at}.argvet.ts`] = `import { suite } from "argvet"; import { ${name} } from "./${at}.js";
      export default suite("${at}", ${name}, [${name}.test("a").expectExit(0)]);`;
  }
  expect(files["4.ts"]).toContain('"--retry-all-errors": "flag"');
  expect(files["11.ts"]).toMatch(/"chromastyles": \{\n[^}]*"--style": "value"/);
  const dir = project(files);
  expect(await argvet(dir, ["check"])).toMatchObject({
    exitCode: 0,
    stdout: "No problems in 12 tests (12 files)\n",
  });
  const verified = await argvet(dir, ["contract", "--verify"]);
  expect(verified.stdout).toContain("12 of 12 contracts verified");
  expect(verified.exitCode).toBe(0);

  const misspelt = files["0.argvet.ts"].replace('test("a")', 'test("a").withArgs("--revrse")');
  const checked = await argvet(project({ "0.ts": files["0.ts"], "0.argvet.ts": misspelt }), ["check"]);
  expect(checked.stdout).toMatch(/unknown option '--revrse'.*did you mean '--reverse'.*\n1 problem\n$/s);
});
