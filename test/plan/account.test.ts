import { expect, test } from "vitest";
import { IMPORT, listed, passing, reported, testFile } from "../cli/projects.js";
import { argvet } from "../support/command.js";
import { scratch } from "../support/scratch.js";

test("a suite runs once, however it is exported", async () => {
  const dir = scratch({
    "a.argvet.ts": `${IMPORT}import { each } from "argvet";
      export const inner = ${passing("inner", "t")};
      const hidden = ${passing("hidden", "t")}, row = ${passing("row", "t")};
      export const outer = suite("outer", "true", [group("g", [inner, hidden]), each("e", { renamed: 1 }, () => row)]);
      export default outer;
      export const many = [${passing("x", "t")}, [${passing("y", "t")}]], table = { z: ${passing("z", "t")} };`,
    "b.argvet.ts": 'export { outer } from "./a.argvet.js";',
  });
  expect(await listed(dir)).toEqual([
    "outer > g > inner > t",
    "outer > g > hidden > t",
    "outer > e > renamed > t",
    "x > t",
    "y > t",
    "z > t",
  ]);
});

test("presets, and members that a suite has, may be exported", async () => {
  const dir = scratch({
    "a.argvet.ts": `${IMPORT}export const nameless = test().expectExit(1), unfinished = test("u").withArgs("x");
      export const base = test("base").expectExit(0), mixed = test("mixed").expectStdout(""), g = group("g", []);
      export default suite("s", "true", [base.withName("t"), test().with(mixed), g]);`,
  });
  expect(await listed(dir)).toEqual(["s > t", "s > mixed"]);
});

test("whatever would be left out is a problem", async () => {
  const dir = scratch({
    "a.argvet.ts": `${testFile("a", "t")}${passing("forgotten", "t")};`,
    "b.argvet.ts": "export const x = 1;",
    "c.argvet.ts": `${testFile("c", "t")}export const g = group("g", []);\nexport const t = test("alone").expectExit(0);`,
    "d.argvet.ts": testFile("a", "other"),
    "e.argvet.ts": `${IMPORT}suite("outer", "true", [${passing("inner", "t")}]);`,
  });
  const { exitCode, problems, names } = await reported(dir);
  expect(problems).toEqual([
    "d.argvet.ts:2: the suite at a.argvet.ts:2 is also named 'a': rename one of them",
    expect.stringMatching(/^a.argvet.ts:3: the suite 'forgotten' is never exported/),
    expect.stringMatching(/^e.argvet.ts:2: the suite 'outer' is never exported/),
    expect.stringMatching(/^b.argvet.ts: this test file exports no suite/),
    expect.stringMatching(/^c.argvet.ts:3: the group 'g' is exported, but only a suite runs/),
    expect.stringMatching(/^c.argvet.ts:4: the test 'alone' is exported/),
  ]);
  expect([exitCode, names]).toEqual([2, []]);
});

test("a shared module's suite is missed for certain only in a run of every test file", async () => {
  const dir = scratch({
    "shared.ts": `${IMPORT}export const a = ${passing("a", "t")};\nexport const b = ${passing("b", "t")};\nexport const c = ${passing("c", "t")};`,
    "a.argvet.ts": 'export { a } from "./shared.js";',
    "b.argvet.ts": 'export { b } from "./shared.js";',
  });
  const part = await argvet(dir, ["list", "a.argvet.ts"]);
  expect(part).toMatchObject({
    exitCode: 0,
    stdout: "a > t\n",
    stderr: expect.stringContaining("shared.ts:3: the suite 'b'"),
  });
  expect((await reported(dir)).problems).toEqual([
    expect.stringMatching(/^shared.ts:4: the suite 'c' is never exported/),
  ]);
});

test("importing from another test file does not run its suites", async () => {
  const dir = scratch({
    "a.argvet.ts": `import { word } from "./b.argvet.js";\n${testFile("a", "t")}void word;`,
    "b.argvet.ts": `${testFile("b", "t")}export const word = 1;`,
  });
  expect(await argvet(dir, ["list", "a.argvet.ts"])).toMatchObject({
    exitCode: 0,
    stdout: "a > t\n",
    stderr: "",
  });
});
