import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { root } from "../support/command.js";
import { compile, COMPILERS, typedProject } from "./compilers.js";

const PRESETS = `import { type AnyBuilder, contains, group, inDir, program, test } from "argvet";
export const tool = program("tool", { options: { "-q": "flag", "-o": "value" } });
export const refuses = test().expectExit(2).expectStdout("");
export const quiet = tool.test().addArgs("-q").withTimeout(500);
export const complains = <Name extends string, Text extends string>(name: Name, text: Text) =>
  refuses.withName(name).expectStderr(contains(text));
export const writes = <Path extends string, Text extends string>(path: Path, text: Text) =>
  test().addArgs("-o", inDir(path)).expectFile(path, text);
export const given = <const Words extends string[]>(...words: Words) => test().withArgs(...words).addArgs("-");
export const strict = <Preset extends AnyBuilder>(preset: Preset) => test().expectStderr("").with(preset);
export const basics = group("basics", [test("starts").withArgs("--help").expectExit(0)]);
`;

const USER = `import { suite, test } from "argvet";
import { basics, complains, given, quiet, refuses, strict, tool, writes } from "presets";
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const same = <Wanted>() => <Found>(_found: Found, _same: Same<Found, Wanted>) => {};

export const built = complains("no input", "usage").with(given("a")).with(quiet).with(writes("log", "")).build();
same<"no input">()(built.name, true);
same<"a" | "-" | "-q" | "-o">()(built.args[0 as 0 | 1 | 2 | 3], true);
same<"log">()(built.args[4].path, true);
same<2>()(built.expectations[0].exit, true);
same<"usage">()(built.expectations[2].stderr.value, true);
same<"log">()(built.expectations[3].file, true);
same<2>()(strict(refuses).withName("a").build().expectations[1].exit, true);
export const mistakes = () => [
  test().expectExit(1).with(complains("a", "b")),
  quiet.addArgs("-x"),
  suite("s", tool, [basics]),
];
`;

test.each(COMPILERS)(
  "on TypeScript $version, presets are a package that another uses with their types",
  async ({ from, version }) => {
    const options = { declaration: true, outDir: "out", rootDir: "." };
    const manifest = '{ "name": "presets", "type": "module", "exports": "./out/index.js" }';
    const presets = typedProject({ "index.ts": PRESETS, "package.json": manifest }, options);
    expect(await compile(from, presets)).toEqual([]);
    const imported = readFileSync(join(presets, "out/index.d.ts"), "utf8").match(/(?<=import\(|from )".*?"/g);
    expect(new Set(imported)).toEqual(new Set(['"argvet"']));

    // Without skipLibCheck, argvet's declarations and the package's are checked too, with no types of Node's.
    // That takes 5.9 long, and tsd does it already.
    const user = typedProject({ "user.ts": USER }, { ...options, skipLibCheck: version !== "7" });
    symlinkSync(presets, join(user, "node_modules/presets"));
    expect((await compile(from, user)).map(({ line, sentence }) => `${line}: ${sentence}`)).toEqual([
      "15: the exit code is already expected to be 1: drop that first with .without('exit')",
      "16: unknown option '-x': correct it, or use .withUncheckedArgs(...)",
      "17: unknown option '--help': correct it, or use .withUncheckedArgs(...) (in 'starts')",
    ]);

    const print = 'import { built } from "./out/user.js"; console.log(JSON.stringify(built.args))';
    const { stdout } = await execa(process.execPath, ["--input-type=module", "-e", print], { cwd: user });
    expect(JSON.parse(stdout)).toEqual(["a", "-", "-q", "-o", { kind: "inDir", path: "log" }]);
  },
);

test.each(COMPILERS)(
  "on TypeScript $version, a contract from a package with its own copy of argvet is used and checked",
  async ({ from }) => {
    const user = typedProject({
      "user.ts": `import { type Program, suite, test } from "argvet";
import { tool } from "./contracts/tool.js";
export const runs: Program = tool;
suite("s", tool, [tool.test("a").expectExit(0), test("b").withProgram(tool).withArgs("-q").expectSameAs(tool)]);
suite("s", tool, [test("a").withArgs("-x").expectExit(0)]);
`,
      "contracts/tool.ts": `import { program } from "argvet";
export const tool = program("tool", { options: { "-q": "flag" } });
`,
    });
    // The compiler takes two packages for one unless their versions differ.
    const copy = join(user, "contracts/node_modules/argvet");
    mkdirSync(copy, { recursive: true });
    cpSync(join(root, "dist/types"), join(copy, "dist/types"), { recursive: true });
    symlinkSync(join(root, "node_modules"), join(copy, "node_modules"));
    const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
    writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, version: "0.0.1" }));
    expect((await compile(from, user)).map(({ line, sentence }) => `${line}: ${sentence}`)).toEqual([
      "5: unknown option '-x': correct it, or use .withUncheckedArgs(...)",
    ]);
  },
);

test.each(COMPILERS)(
  "on TypeScript $version, the manual's presets for isolatedDeclarations keep their checks",
  async ({ from }) => {
    const manual = readFileSync(join(root, "docs/writing-tests.md"), "utf8");
    const [, presets] = /`isolatedDeclarations`.*?```ts\n(.*?)```/s.exec(manual) ?? [];
    const user = `import { type Builder, test } from "argvet";
import { complains, refuses, verbose } from "./presets.js";
test("a").withArgs("a").with(verbose).with(complains("b")).build();
test().expectExit(0).with(refuses);
complains("b").expectStderr("a");
export const untrue: Builder<undefined, [], undefined, [{ exit: 1 }]> = refuses;
`;
    const options = { declaration: true, isolatedDeclarations: true, outDir: "out", rootDir: "." };
    const errors = await compile(from, typedProject({ "presets.ts": presets, "user.ts": user }, options));
    expect(errors.map(({ file, line, sentence }) => `${file}:${line}: ${sentence}`)).toEqual([
      expect.stringContaining("user.ts:4: the exit code is already expected to be 0"),
      expect.stringContaining("user.ts:5: stderr cannot both be 'a' and contain 'b'"),
      expect.stringMatching(/^user.ts:6: .*TS2322/),
    ]);
  },
);
