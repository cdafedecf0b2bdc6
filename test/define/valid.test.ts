import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { cases, PRELUDE } from "./cases.js";
import { compile, COMPILERS, moduleOf, typedProject } from "./compilers.js";

const big = JSON.stringify("0123456 89\n".repeat(10_000));
const calls = (count: number) =>
  Array.from(
    { length: count },
    (_, at) =>
      [
        `.addArgs("a${at}")`,
        `.expectStdout(contains("${at}"))`,
        `.expectFile("d/${at}", "x")`,
        `.withFiles({ "f/${at}": "" })`,
        `.with(test().expectNoFile("n${at}"))`,
      ][at % 5],
  ).join("");

// One vague value at a time, as one that turned the rules off would hide what the others do.
const TAKE_TEXT = [
  "withName",
  "withStdin",
  "withProgram",
  "withCwd",
  "withStub",
  "withTags",
  "addArgs",
  "withUncheckedArgs",
  "expectStdout",
  "expectStderr",
  "expectFile",
  "expectNoFile",
  "without",
];
const TAKE_MORE = [
  "withEnv",
  "withFiles",
  "withTimeout",
  "withRetries",
  "expectExit",
  "expectWithin",
  "with",
];
const AFTER =
  '.withStdin("a").withFiles({ "f/g": "" }).withInheritedEnv().expectStdout("a").expectFile("f").expectNoFile("n").expectExit(0).expectWithin(5)';
const vague = [
  ...[...TAKE_TEXT, ...TAKE_MORE].map((method) => `.${method}(anything)`),
  ...TAKE_TEXT.flatMap((method) =>
    ["text", "`a${text}`", 'flag ? "f" : "n"'].map((value) => `.${method}(${value})`),
  ),
].flatMap((call) => [
  `suite("s", git, [test("a")${call}${AFTER}, ok.withName("b")])`,
  `git.test("a")${AFTER}.with(test()${call}).build()`,
]);

const SETTINGS = [
  ...COMPILERS.map((compiler) => ({ ...compiler, strictness: { strict: true } })),
  { ...COMPILERS[0], strictness: { strict: false } },
  { ...COMPILERS[0], strictness: { exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true } },
];

test.each(SETTINGS)(
  "TypeScript $version rejects no valid definition with $strictness",
  async ({ from, strictness }) => {
    const files = {
      "valid.ts": readFileSync(new URL("fixtures/valid.ts", import.meta.url), "utf8"),
      "generic.ts": readFileSync(new URL("fixtures/generic.ts", import.meta.url), "utf8"),
      "cures.ts": moduleOf(
        cases.map(({ right }) => right),
        PRELUDE,
      ),
      "vague.ts": moduleOf(vague, `${PRELUDE} declare const anything: any, text: string, flag: boolean;`),
      "large.ts": moduleOf([
        `suite("s", "x", [test(${big}).withArgs(${big}).withStdin(${big}).expectStdout(${big}).expectStdout(${big}).expectStdout(contains("89")).expectStderr(like(${big}))])`,
        `suite("s", "x", [test("long")${calls(60)}.without("noFile")])`,
        `test("long")${".expectExit(0)".repeat(60)}.with(test().without("exit")).expectExit(1).build()`,
        `test("wide").withArgs(${'"a", '.repeat(300)}).withDialogue(${'{ send: "a" }, '.repeat(100)})`,
      ]),
    };
    const options = {
      declaration: true,
      emitDeclarationOnly: true,
      outDir: "out",
      ...strictness,
    };
    expect(await compile(from, typedProject(files, options))).toEqual([]);
  },
);
