import { expect, test } from "vitest";
import { argvet, project } from "../support/command.js";

const HEAD = `import assert from "node:assert"; import { each, group, scenario, suite, test } from "argvet"; import { quiet } from "./presets.ts";
const t = test("é😀").expectExit(0), yes = Date.now() > 0;`;
const TAIL = 'export default suite("s", "true", [t]);';
const PRESETS = `import { test } from "argvet";
export const unused = test().withArgs("a");
export const quiet = (base) => base.expectStderr("");`;

// ^ marks the place that is reported.
const DISCARDED = [
  ['t.^expectStdout("x");', "the result of expectStdout is discarded"],
  ['if (yes) t.^skip("why");', "the result of skip"],
  ['/* é😀 */ yes && t.withArgs("a").^only()', "the result of only"],
  [';yes ? (t.^withStdin("a") as unknown) : 0;', "the result of withStdin"],
  ['for (const word of ["a", "b"]) t.^addArgs(word);', "the result of addArgs"],
  ['["a", "b"].forEach((word) => t.^addArgs(word));', "the result of addArgs"],
  ["^quiet(t);", "the result of quiet"],
  ['test("a").withArgs("a").^expectExit(0);', "this test is in no suite"],
  ['t.withName("b").^build();', "this test is in no suite"],
  ['^test("a");', "this test is in no suite"],
  ['["a"].^map((name) => test(name).expectExit(0));', "this test is in no suite"],
  ['^group("g", [t]);', "this group is in no suite"],
  ['^each("e", { a: 1 }, () => t);', "this group is in no suite"],
  ['^scenario("s", [t]);', "this scenario is in no suite"],
];

const KEPT = `
const spare = t.withArgs("a"), list = [t.only()], table = { a: () => t.only() };
let growing = t; growing = growing.addArgs("a");
list.push(t.only()); table.a() && 0; console.assert(t.only());
void t.expectStdout("x"); void quiet(t);
// @ts-expect-error
// A reason.
test("a")
  .expectExit(0);
assert.throws(() => test("a").expectExit(Number("256")));
try { t.expectExit(Number("1")); } catch {}
if (!yes) t.skip("never called");
const chosen = yes ? t.only() : t;
function register() { const made = t.only(); list.push(made); return made; }
register();
({ skip() {} }).skip(); "a".repeat(2);`;

test("a discarded call is a problem at its place, in a run and in check", async () => {
  const code = DISCARDED.map(([line]) => line.replace("^", ""));
  const dir = project(
    { "a.argvet.ts": [HEAD, ...code, TAIL].join("\n"), "presets.ts": `// @ts-nocheck\n${PRESETS}` },
    { typescript: "typescript" },
  );
  const expected = DISCARDED.map(([line, sentence], at) => ({
    line: at + 3,
    column: line.indexOf("^") + 1,
    message: expect.stringContaining(sentence),
  }));
  const ran = await argvet(dir, ["--reporter", "json"]);
  expect(ran.exitCode).toBe(2);
  expect(JSON.parse(ran.stdout)).toMatchObject({ results: [], problems: expected });
  const checked = await argvet(dir, ["check"]);
  expect(checked.exitCode).toBe(2);
  expect(checked.stdout.match(/^a\.argvet\.ts:\d+:\d+/gm)).toEqual(
    expected.map(({ line, column }) => `a.argvet.ts:${line}:${column}`),
  );
});

test("it is found in CommonJS, and in a file that a test file imports", async () => {
  const dir = project({
    "a.argvet.cjs":
      'const { suite } = require("argvet"); const { t } = require("./t.cjs");\nmodule.exports = suite("s", "true", [t]);',
    "t.cjs": 'const t = require("argvet").test("a").expectExit(0);\nt.expectStdout("x");\nexports.t = t;',
  });
  expect(await argvet(dir)).toMatchObject({
    exitCode: 2,
    stdout: expect.stringMatching(/t\.cjs:2.*is discarded/s),
  });
});

test("a result that is kept or waived, and a call that threw or never ran, are none", async () => {
  const dir = project({ "a.argvet.ts": [HEAD, KEPT, TAIL].join("\n"), "presets.ts": PRESETS });
  expect(await argvet(dir)).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("1 passed") });
});
