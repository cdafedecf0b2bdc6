// `check`, the user's own `tsc` and the run say the same of a project.
import { unlinkSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import { argvet, project, root } from "../support/command.js";
import { writeFiles } from "../support/scratch.js";

const suiteOf = (name: string) => `import { suite, test } from "argvet";
  export default suite("s", "true", [test(${name}).expectExit(0)]);\n`;
const config = (options: object, rest: object = {}) =>
  JSON.stringify({
    compilerOptions: {
      strict: true,
      target: "es2022",
      lib: ["es2022"],
      module: "nodenext",
      skipLibCheck: true,
      ...options,
    },
    ...rest,
  });
const errorsIn = (stdout: string) => stdout.match(/^\S+ error: \S+/gm) ?? [];

const COMPILED_PACKAGE = {
  "node_modules/old/package.json": "{}",
  "node_modules/old/index.js": 'exports.__esModule = true; exports.default = () => "a";',
  "node_modules/old/index.d.ts": "export default function name(): string;",
};

// Version 5.9 takes six times as long, so only `npm run test:installs` tries it.
const COMPILERS = [
  ["7", "typescript"],
  ...(process.env.MODE === "installs" ? [["5.9", "typescript-5"]] : []),
];

describe.each(COMPILERS)("with TypeScript %s", { timeout: 900_000 }, (_, typescript) => {
  const tsc = (cwd: string, ...args: string[]) =>
    execa(process.execPath, [join(root, "node_modules", typescript, "bin/tsc"), ...args], {
      cwd,
      reject: false,
    });
  /** Whether `tsc`, `check` and the run pass. */
  const verdicts = async (dir: string) =>
    [await tsc(dir, "--noEmit"), await argvet(dir, ["check"]), await argvet(dir)].map(
      (one) => one.exitCode === 0,
    );

  test("a relative name in `types` starts from the user's tsconfig", async () => {
    const dir = project(
      {
        "tsconfig.json": config({ types: ["./g.d.ts"] }, { include: ["*.argvet.ts"] }),
        "g.d.ts": "type Name = string;",
        "a.argvet.ts": suiteOf('"a" as Name'),
      },
      { typescript },
    );
    expect(await verdicts(dir)).toEqual([true, true, true]);
  });

  test("a default import of CommonJS is `module.exports` in an ES module alone", async () => {
    const calling = (call: string) => `import old from "old"; ${suiteOf(call)}`;
    const files = {
      "a.argvet.ts": calling("old.default()"),
      "b.argvet.cts": calling("old()").replace('"s"', '"b"'),
    };
    const dir = project({ ...COMPILED_PACKAGE, ...files, "tsconfig.json": config({}) }, { typescript });
    expect(await verdicts(dir)).toEqual([true, true, true]);
    writeFiles(dir, { "a.argvet.ts": calling("old()") });
    expect(await verdicts(dir)).toEqual([false, false, false]);
  });

  test("a referenced project's files are judged by its own settings, and need not be built", async () => {
    const dir = project(
      {
        "lib/tsconfig.json": config(
          { composite: true, noImplicitAny: false, outDir: "out" },
          { include: ["*.ts"] },
        ),
        "lib/global.d.ts": "type Name = string;",
        "lib/name.ts": "export const name = (text): string => text as Name;",
        "test/tsconfig.json": config({ noEmit: true }, { references: [{ path: "../lib" }] }),
        "test/a.argvet.ts": `import { name } from "../lib/name.js"; ${suiteOf('name("a")')}`,
      },
      { typescript },
    );
    expect(await argvet(dir, ["check"])).toMatchObject({ exitCode: 0 });
    expect(await tsc(dir, "--build", "test")).toMatchObject({ exitCode: 0 });
    writeFiles(dir, { "lib/name.ts": "export const name = (text): string => text as Name, n: Name = 1;" });
    expect(errorsIn((await argvet(dir, ["check"])).stdout)).toEqual(["lib/name.ts:1:53: error: TS2322:"]);
  });

  test.each([
    ["no tsconfig", {}],
    ["a tsconfig", { "tsconfig.json": config({}) }],
    ["`paths` of its own", { "tsconfig.json": config({ paths: { "@/*": ["./*"] } }) }],
  ])("argvet/property has the running copy's types in a project with %s", async (_name, files) => {
    const importing = (name: string) =>
      `import { ${name} } from "argvet/property"; void ${name}; ${suiteOf('"a"')}`;
    const dir = project({ ...files, "a.argvet.ts": importing("commandLines") }, { typescript });
    // Only the running copy is left to be found.
    unlinkSync(join(dir, "node_modules/argvet"));
    expect(await argvet(dir, ["check"])).toMatchObject({ exitCode: 0 });
    writeFiles(dir, {
      "a.argvet.ts": importing("commandLines").replace("void commandLines", "void (() => commandLines())"),
    });
    expect(errorsIn((await argvet(dir, ["check"])).stdout)).toEqual([expect.stringContaining("TS2554")]);
  });

  test.each([
    ["a common global", "process.cwd()", "process.cwdd()"],
    ["a rare global", "String(new Blob([]).size)", "String(new Blob([]).sise)"],
    [
      "what Node adds to the language",
      "String(Error.prepareStackTrace.length)",
      "String(Error.prepareStackTrace.size)",
    ],
    ["a module", '(await import("node:os")).type()', '(await import("node:os")).tyep()'],
  ])("with no tsconfig, %s has Node's own types", async (_name, right, wrong) => {
    const check = async (name: string) => {
      const files = { "a.argvet.ts": suiteOf(`((_: () => unknown) => "a")(async () => ${name})`) };
      return errorsIn(
        (await argvet(project(files, { typescript, "@types/node": "@types/node" }), ["check"])).stdout,
      );
    };
    expect(await check(right)).toEqual([]);
    expect(await check(wrong)).toEqual([expect.stringMatching(/TS(?:2339|2551)/)]);
  });

  test("a CommonJS file under `module: node16` imports argvet, exports a builder and sees mistakes", async () => {
    const dir = project(
      {
        "package.json": "{}",
        "tsconfig.json": config({ module: "node16", declaration: true, skipLibCheck: false, types: [] }),
        "a.argvet.ts": `${suiteOf('"a"')}export const base = test("base").withArgs("-r");`,
      },
      { typescript },
    );
    expect(await verdicts(dir)).toEqual([true, true, true]);
    writeFiles(dir, { "a.argvet.ts": suiteOf('"a"').replace("(0)", "(256)") });
    expect((await tsc(dir, "--noEmit")).stdout).toMatch(/^a.argvet.ts.*256 is not an exit code.*$/);
  });
});
