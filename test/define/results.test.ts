// The mistakes in what a function returns, which can be refused only once it has run.
import * as argvet from "argvet";
import { expect, test } from "vitest";
import { NOT_BOOLEAN, RETURNS_BOOLEAN } from "../../src/define/rules/matchers.js";
import { compile, COMPILERS, moduleOf, typedProject } from "./compilers.js";

const CASES = [
  [NOT_BOOLEAN, "expectStdout(", "(text) => text.length"],
  [NOT_BOOLEAN, "expectStderr(", "(text) => text.match(/a/)"],
  [NOT_BOOLEAN, "expectExit(", "(code) => { code === 0; }"],
  [NOT_BOOLEAN, 'expectThat("a", ', "async ({ stdout }) => stdout"],
  [RETURNS_BOOLEAN, 'expectNoThrow("a", ', '({ stdout }) => stdout === "a"'],
].map(([sentence, call, callback]) => ({
  sentence,
  code: `test("a").${call}${callback})`,
  column: `{ test("a").${call}`.length + 1,
}));

test.each(COMPILERS)("TypeScript $version marks the function", async ({ from }) => {
  const errors = await compile(from, typedProject({ "a.ts": moduleOf(CASES.map(({ code }) => code)) }));
  expect(errors).toEqual(
    CASES.map(({ sentence, column }, at) => ({ file: "a.ts", line: at + 2, column, sentence })),
  );
});

test.each(CASES)("a run of $code errors with the same sentence", async ({ code, sentence }) => {
  // oxlint-disable-next-line typescript/no-implied-eval -- the very text that was compiled
  const builder = new Function("test", `return ${code}`)(argvet.test);
  const { results } = await argvet.run(argvet.suite("s", "true", [builder]));
  expect(results[0].status).toBe("errored");
  expect(results[0].checks.find(({ ok }) => !ok).message).toContain(sentence);
});
