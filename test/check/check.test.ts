import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import { argvet, project, root } from "../support/command.js";
import { scratch, writeFiles } from "../support/scratch.js";

const IMPORT = 'import { suite, test } from "argvet";\n';
const suiteOf = (name: string, member = 'test("a").expectExit(0)') =>
  `export default suite("${name}", "cat", [${member}]);\n`;
const WRONG = 'test("a").expectExit(256)';
const errorsIn = (stdout: string) => stdout.match(/^\S.*: error: \S+/gm) ?? [];

/** Each is something that the loader accepts. */
const LOADABLE = {
  "lib/one.ts": "export enum One { A }",
  "lib/data.json": '{ "a": 1 }',
  "a.argvet.ts": `${IMPORT}import { One } from "./lib/one"; import * as two from "./lib/one.js"; import * as three from "./lib/one.ts";
    import data from "./lib/data.json"; import { existsSync } from "node:fs"; import path from "path";
    const name: string = await Promise.resolve(path.basename(process.env.X ?? "x") + One.A + two.One.A + three.One.A + data.a + existsSync("."));
    ${suiteOf("a", 'test(name).withArgs(new URL("./a", import.meta.url)).withStdin(Buffer.from("a")).expectExit(0)')}`,
  "b.argvet.cts": `${IMPORT}await import.meta.url; ${suiteOf("b")}`,
  "c.argvet.cjs": `const { suite, test } = require("argvet"); const make = (name) => test(name).expectExit(0);
    module.exports = suite("c", "cat", [make(__dirname)]);`,
  "d.argvet.js": `${IMPORT}const all = {}; all[Date.now()] = import.meta.url; ${suiteOf("d")}`,
};

describe.each([
  ["7", "typescript"],
  ["5.9", "typescript-5"],
])("with TypeScript %s", (_, typescript) => {
  test("prints each mistake once with its line, passes other errors on, and accepts what loads", async () => {
    const dir = project(
      {
        ...LOADABLE,
        "package.json": '{ "type": "commonjs" }',
        "w.argvet.ts": `${IMPORT}test("é😀").expectStdout('"\\n').expectStdout("b");\nexport const f = (x) => x;\n`,
        "x.argvet.mjs": `${IMPORT}export const later = () => ${WRONG};\n${suiteOf("x")}`,
        "y.argvet.ts": `${IMPORT}\ttest("computed").expectExit(Number("300"));\n`,
      },
      { typescript },
    );
    expect(await argvet(dir, ["check"])).toMatchObject({
      exitCode: 2,
      stderr: "",
      stdout: String.raw`w.argvet.ts:2:46: error: stdout is already expected to be '"\n': drop that first with .without('stdout')
  2 | test("é😀").expectStdout('"\n').expectStdout("b");
    |                                              ^~~

w.argvet.ts:3:19: error: TS7006: Parameter 'x' implicitly has an 'any' type.
  3 | export const f = (x) => x;
    |                   ^

x.argvet.mjs:2:49: error: 256 is not an exit code: use a whole number from 0 to 255
  2 | export const later = () => test("a").expectExit(256);
    |                                                 ^~~

y.argvet.ts:2:19: error: 300 is not an exit code: use a whole number from 0 to 255
  2 | test("computed").expectExit(Number("300"));
    |                  ^~~~~~~~~~

4 problems
`,
    });
  });

  test("uses each file's own tsconfig, whatever that builds, and leaves nothing behind", async () => {
    const dir = project(
      {
        "base/tsconfig.json": JSON.stringify({
          compilerOptions: {
            lib: ["es2022"],
            types: ["extra/globals"],
            paths: { "@/*": ["${configDir}/src/*"] },
          },
        }),
        "one/tsconfig.json": `{ // builds src alone
          "extends": "../base/tsconfig.json", "include": ["src"], "references": [{ "path": "../two" }],
          "compilerOptions": { "strict": true, "noUncheckedIndexedAccess": true, "composite": true, "incremental": true,
            "rootDir": "src", "outDir": "dist", "module": "commonjs", "target": "es2015", "noCheck": true, "listFiles": true } }`,
        "one/src/ambient.d.ts": "declare const AMBIENT: string;",
        "one/src/name.ts": 'export const name = "a";',
        "one/src/unrelated.ts": "export const broken: number = '';",
        "one/test/a.argvet.ts": `${IMPORT}import { name } from "@/name";
          export const f = (all: string[]): string[] => [AMBIENT, EXTRA, name, import.meta.url,\nall[0]];\n${suiteOf("a")}`,
        "two/tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.test.json" }] }',
        "two/tsconfig.test.json":
          '{ "compilerOptions": { "strict": true, "noImplicitAny": false, "lib": ["es2022"] } }',
        "two/b.argvet.ts": `${IMPORT}export const f = (x, all: string[]): string => all[0];\n${suiteOf("b", WRONG)}`,
        "node_modules/extra/package.json": '{ "exports": { "./globals": { "types": "./g.d.ts" } } }',
        "node_modules/extra/g.d.ts": "declare const EXTRA: string;",
        "tmp/keep": "",
      },
      { typescript },
    );
    const listing = () =>
      ["one", "two", "tmp", "node_modules/extra"].map((part) =>
        readdirSync(join(dir, part), { recursive: true }),
      );
    const before = listing();
    const { stdout } = await argvet(dir, ["check"], { env: { TMPDIR: join(dir, "tmp") } });
    expect(errorsIn(stdout), stdout).toEqual([
      "one/test/a.argvet.ts:4:1: error: TS2322:",
      "two/b.argvet.ts:3:56: error: 256",
    ]);
    expect(listing()).toEqual(before);
  });
});

/** A copy of argvet that has these packages beside it and no others but its dependencies, as CMake installs it. */
async function installedWith(...packages: string[]) {
  const home = scratch();
  for (const part of ["bin", "dist", "package.json"])
    cpSync(join(root, part), join(home, part), { recursive: true });
  const { dependencies } = (await import("../../package.json")).default;
  for (const name of [...Object.keys(dependencies), ...packages]) {
    mkdirSync(join(home, "node_modules", name, ".."), { recursive: true });
    symlinkSync(join(root, "node_modules", name), join(home, "node_modules", name));
  }
  return (cwd: string) =>
    execa(process.execPath, [join(home, "bin/argvet.cjs"), "check"], {
      cwd,
      reject: false,
      env: { NODE_PATH: "" },
    });
}

test("needs no package.json, node_modules or @types/node", async () => {
  const check = await installedWith("typescript");
  expect(await check(scratch(LOADABLE))).toMatchObject({
    exitCode: 0,
    stdout: "No problems in 4 tests (4 files)",
  });
  const unused = `${IMPORT}export const later = () => ${WRONG};\n${suiteOf("x")}`;
  expect(errorsIn((await check(scratch({ "a.argvet.ts": unused }))).stdout)).toEqual([
    "a.argvet.ts:2:49: error: 256",
  ]);
});

test("says how to install TypeScript", async () => {
  const { exitCode, stderr } = await (
    await installedWith()
  )(scratch({ "a.argvet.ts": IMPORT + suiteOf("a") }));
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining("npm install --save-dev typescript")]);
});

const withCompiler = (script: string, version = "5.9.0") =>
  project({
    "a.argvet.ts": IMPORT + suiteOf("a"),
    "node_modules/typescript/package.json": JSON.stringify({ version }),
    "node_modules/typescript/bin/tsc": script,
    "tmp/keep": "",
  });

test.each([
  ['throw new Error("broken install")', "5.9.0", /tsc failed \(exit 1\).*broken install/s],
  ['process.kill(process.pid, "SIGKILL")', "7.0.0", /tsc failed \(SIGKILL\)/],
  [
    'console.log("This is not the tsc command")',
    "5.9.0",
    /printed something that is not an error.*not the tsc/s,
  ],
  ["", "5.4.0", /needs TypeScript 5.9 or later/],
])("a compiler that cannot be trusted is no pass: %#", async (script, version, message) => {
  const { exitCode, stdout, stderr } = await argvet(withCompiler(script, version), ["check"]);
  expect([exitCode, stdout + stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("an interrupt ends the compiler and removes its files", async () => {
  const dir = withCompiler("setInterval(() => {}, 1000)");
  // The signal is sent once the command has begun to wait for the compiler.
  const interrupting = `process.on("newListener", (name) => name === "SIGTERM" && setImmediate(() => process.kill(process.pid, name)));`;
  writeFiles(dir, { "a.argvet.ts": IMPORT + interrupting + suiteOf("a") });
  expect((await argvet(dir, ["check"], { env: { TMPDIR: join(dir, "tmp") } })).signal).toBe("SIGTERM");
  expect(readdirSync(join(dir, "tmp"))).toEqual(["keep"]);
});

test("a broken tsconfig, a syntax error and a missing import are each reported once", async () => {
  const dir = project({
    "a/tsconfig.json": '{ "compilerOptions": { "strikt": true } }',
    "a/a.argvet.ts": IMPORT + suiteOf("a"),
    "b.argvet.ts": "const x = ;",
    "c/tsconfig.json": '{ "compilerOptions": { "lib": ["es2022"] } }',
    "c/c.argvet.ts": 'import { x } from "./nowhere.js"; x;',
  });
  const { stdout } = await argvet(dir, ["check"]);
  expect(
    errorsIn(stdout).map((line) => line.split(":")[0]),
    stdout,
  ).toEqual(["a/tsconfig.json", "b.argvet.ts", "c/c.argvet.ts"]);
});

test("starts no program, and --check runs nothing after a mistake", async () => {
  const touches = `export default suite("s", "touch", [test("a").withArgs(new URL("./ran", import.meta.url)).expectExit(0)]);`;
  const dir = project({
    "a.argvet.ts": IMPORT + touches,
    "b.ts": `${IMPORT}${touches}\nexport const later = () => ${WRONG};`,
  });
  expect((await argvet(dir, ["check"])).exitCode).toBe(0);
  expect(await argvet(dir, ["--check", "b.ts"])).toMatchObject({
    exitCode: 2,
    stdout: expect.stringMatching(/b\.ts:3.*not an exit code.*\^~~/s),
  });
  expect(existsSync(join(dir, "ran"))).toBe(false);
  expect((await argvet(dir, ["--check"])).exitCode).toBe(0);
  expect(existsSync(join(dir, "ran"))).toBe(true);
});
