import { describe, expect, test } from "vitest";
import { cases, PRELUDE } from "./cases.js";
import { compile, COMPILERS, define, moduleOf, typedProject } from "./compilers.js";

const wrong = cases.map((one) => one.wrong);
const right = cases.map((one) => one.right);

describe.each(COMPILERS)("TypeScript $version", ({ from }) => {
  test("gives one error for each mistake, where it is made, and none for its cure", async () => {
    const dir = typedProject({ "wrong.ts": moduleOf(wrong, PRELUDE), "right.ts": moduleOf(right, PRELUDE) });
    const shown = (await compile(from, dir)).map(({ file, line, column, sentence }) => {
      const code = (file === "wrong.ts" ? wrong : right)[line - 2] ?? "";
      return `${file}: ${mark(code, column - 3)} → ${sentence}`;
    });
    expect(shown).toEqual(cases.map((one) => `wrong.ts: ${mark(one.wrong, one.offset)} → ${one.sentence}`));
  });
});

describe("JavaScript", () => {
  test("gets the same sentence, with the file and line", async () => {
    const thrown = await define(wrong, PRELUDE);
    expect(
      thrown.map(
        (one, at) =>
          `${wrong[at]} → ${one?.file?.split("/").pop()}:${one?.line}: ${one?.sentence.replace(/ \(did you mean .*/, "")}`,
      ),
    ).toEqual(cases.map((one, at) => `${one.wrong} → twins.mjs:${at + 2}: ${one.sentence}`));
  });

  test("accepts each cure", async () => {
    expect((await define(right, PRELUDE)).filter(Boolean)).toEqual([]);
  });
});

function mark(code: string, offset: number) {
  return `${code.slice(0, offset)}^${code.slice(offset)}`.replace(/\d{99,}/, "...");
}
