import { describe, expect, test } from "vitest";
import { dropTestName } from "../../src/define/sentence.js";
import { cases, PRELUDE } from "./cases.js";
import { compile, COMPILERS, define, moduleOf, typedProject } from "./compilers.js";

const wrong = cases.map((one) => one.wrong);
const right = cases.map((one) => one.right);

describe.each(COMPILERS)("TypeScript $version", ({ from }) => {
  test("gives one error for each mistake, where it is made", async () => {
    const dir = typedProject({ "wrong.ts": moduleOf(wrong, PRELUDE) });
    const shown = (await compile(from, dir)).map(({ file, line, column, sentence }) => {
      const code = wrong[line - 2] ?? "";
      return `${file}: ${mark(code, column - 3)} → ${sentence}`;
    });
    expect(shown).toEqual(cases.map((one) => `wrong.ts: ${mark(one.wrong, one.offset)} → ${one.sentence}`));
  });
});

test.each(COMPILERS)(
  "on TypeScript $version, another kind of error in one member leaves the rest alone",
  async ({ from }) => {
    const members = [
      'ok.withName("a").nope()',
      "missing",
      'ok.withName("a").withStdin(1)',
      'ok.withName("a").expectStdout()',
      '"text"',
    ];
    const suites = members.map(
      (member) => `suite("s", git, [ok.withName("b"), ${member}, ok.withName("c")])`,
    );
    const errors = await compile(from, typedProject({ "a.ts": moduleOf(suites, PRELUDE) }));
    expect(errors.map(({ line, sentence }) => `${line}: ${/TS\d+/.exec(sentence)?.[0] ?? sentence}`)).toEqual(
      [
        "2: TS2339",
        "3: TS2304",
        expect.stringContaining("4: stdin must be"),
        "5: TS2554",
        expect.stringContaining("6: a member must be"),
      ],
    );
  },
);

test.each(COMPILERS)(
  "on TypeScript $version, many mistakes at once are each said whole",
  async ({ from }) => {
    const options = Array.from({ length: 100 }, (_, at) => `"--option-${at}": "flag"`).join();
    const definitions = [
      `group("g", [${'ok.withName("a"), '.repeat(300)}])`,
      `suite("s", program("p", { options: { ${options} } }), [], { exhaustive: true })`,
      'suite("s", git, [group("g", [ok.withName("a").withArgs("--one"), ok.withName("b").withArgs("--two")])])',
    ];
    const errors = await compile(from, typedProject({ "a.ts": moduleOf(definitions, PRELUDE) }));
    expect(errors.map(({ sentence }) => sentence)).toEqual([
      ...Array(299).fill("two members of this group are named 'a': rename one"),
      expect.stringMatching(
        /^the suite is exhaustive, but no test uses ('--option-\d+',? ){10,}and more: add a test for each$/,
      ),
      expect.stringMatching(/^unknown option '--(one|two)': correct it, or use/),
    ]);
  },
);

describe("JavaScript", () => {
  test("gets the same sentence, with the file and line", async () => {
    const thrown = await define(wrong, PRELUDE);
    expect(
      thrown.map(
        (one, at) =>
          `${wrong[at]} → ${one?.file?.split("/").pop()}:${one?.line}: ${one?.sentence.replace(/ \(did you mean .*|, but is .*/, "")}`,
      ),
    ).toEqual(cases.map((one, at) => `${one.wrong} → load.mjs:${at + 2}: ${dropTestName(one.sentence)}`));
  });

  test("accepts each cure", async () => {
    expect((await define(right, PRELUDE)).filter(Boolean)).toEqual([]);
  });
});

function mark(code: string, offset: number) {
  return `${code.slice(0, offset)}^${code.slice(offset)}`.replace(/\d{99,}/, "...");
}
