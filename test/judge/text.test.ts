import assert from "node:assert";
import { contains, inOrder, json, lines, not } from "argvet";
import fc from "fast-check";
import { expect, test } from "vitest";
import { execWithin } from "../../src/shared/time-limit.js";
import { pairUp } from "../../src/judge/matchers/lines/pair-up.js";
import { bytes, prints, says, text } from "./running.js";

const boom = (): boolean => {
  throw new TypeError("boom");
};

test.each([
  ["a b\n", contains("b"), "passed", 'stdout contains "b"'],
  ["a\n", contains("b"), "failed", 'stdout does not contain "b"\n  a'],
  [
    "a\r\nb",
    contains("a\nb"),
    "failed",
    /^stdout does not contain "a\\nb": its line ends are CRLF, not LF\n/,
  ],
  ["\x1b[1merror\x1b[0m: x", contains("error: x"), "failed", /^.*: it has a colour code/],
  ["ab", contains("b "), "failed", 'stdout does not contain "b "\n  ab'],
  [bytes(0xff), contains("\ufffd"), "failed", /FF/],
  ["a b c", inOrder("a", "c"), "passed", 'stdout contains "a", "c" in order'],
  [
    "b\na\n",
    inOrder("a", "b"),
    "failed",
    /^stdout does not contain "b" after "a" \(line 2\): it comes earlier, at line 1\n/,
  ],
  ["aba", inOrder("ab", "ba"), "failed", /^stdout does not contain "ba" after "ab"/],
  ["v1.2", /\d\.\d/g, "passed", "stdout matches /\\d\\.\\d/"],
  ["v", /\d/, "failed", "stdout does not match /\\d/\n  v"],
  ["1\n", /^1$/, "failed", /it ends in a newline, which \$ does not pass over/],
  ["\ufeffa", /^a/, "failed", /byte-order mark/],
  [bytes(0xff, 111, 107), /ok/, "passed", "stdout matches /ok/"],
  [
    bytes(0xff),
    /\ufffd/,
    "failed",
    /^stdout is not UTF-8, and the answer depends on how it is decoded[^]*FF/,
  ],
  [bytes(0xe9), not(/é/), "failed", /^stdout is not UTF-8/],
  [bytes(0xff), (got) => got === "\ufffd", "failed", /^stdout is not UTF-8/],
  ["a", (got) => got === "a", "passed", 'stdout satisfies the predicate (got) => got === "a"'],
  ["b", (got) => got === "a", "failed", 'stdout does not satisfy the predicate (got) => got === "a"\n  b'],
  ["a", (got) => got.length, "errored", /returned 1: a predicate must return true or false/],
  ["a", () => Promise.reject(new Error("late")), "errored", /returned a promise/],
  [
    "a",
    boom,
    "errored",
    /^stdout could not be checked, as its predicate threw TypeError: boom\n {2}at .*text\.test\.ts:\d+:\d+\)?$/,
  ],
  [
    "a",
    (got) => assert.equal(got, "b"),
    "failed",
    /^stdout fails an assertion in its predicate: AssertionError/,
  ],
  ["ok", not(contains("warn")), "passed", 'stdout does not contain "warn"'],
  ["ok\nwarn\n", not(contains("warn")), "failed", 'stdout contains "warn", but must not\n  warn'],
  ["", not(""), "failed", "stdout is empty, but must not\n  ‹empty›"],
  ["a", not(not("a")), "passed", 'stdout is "a"'],
  ["a", not(boom), "errored", /threw TypeError: boom/],
  ["a", not(() => 0), "errored", /returned 0/],
  ["a", not(() => assert.fail("no")), "failed", /not\(\.\.\.\) passes only on a clear mismatch/],
  ["a\nb\n", lines(["a", /b/]), "passed", "stdout matches the 2 expected lines"],
  ["a\nb", lines(["a", "b"]), "passed", /matches/],
  ["", lines([]), "passed", /matches the 0 expected lines/],
  ["\n", lines([]), "failed", /^stdout has 1 line, expected 0/],
  ["a\nb\n", lines(["a", /c/]), "failed", "stdout line 2 does not match /c/\n  b"],
  ["a\r\n", lines(["a"]), "failed", /^stdout differs from the expected lines: its line ends are CRLF/],
  ["a\nb\nc\n", lines([/a/]), "failed", "stdout has 3 lines, expected 1\nFrom line 2:\n  b\n  c"],
  ["a\n", lines([/a/, /b/]), "failed", "stdout has 1 line, expected 2\nmissing: a line that matches /b/"],
  ["a\nnope\n", not(lines(["b", json(1)])), "failed", /^stdout line 2 is not JSON/],
  ["a\n", not(lines([boom, "b"])), "errored", /boom/],
  [
    "ab\nac\n",
    lines([/a/, /b/], { anyOrder: true }),
    "passed",
    "stdout matches the 2 expected lines, in any order",
  ],
  ["x\n1\n", lines([json(1), /x/], { anyOrder: true }), "passed", /matches/],
  ["a\na\n", lines(["a", "b"], { anyOrder: true }), "failed", /\n- b\n\+ a$/],
  ["a\r\n", lines(["a"], { anyOrder: true }), "failed", /in any order: its line ends are CRLF/],
  [
    "b\nq\n",
    lines([/c/, "b"], { anyOrder: true }),
    "failed",
    text(
      "stdout has other lines than expected, in any order",
      "- expected",
      "+ received",
      "- ‹a line that matches /c/›",
      "+ q",
    ),
  ],
  ["x\n", not(lines([json(1)], { anyOrder: true })), "failed", /Line 1 is not JSON/],
  ["x\n", not(lines([boom], { anyOrder: true })), "errored", /line 1 could not be checked/],
])("case %#: %j", (output, matcher, status, message) =>
  says(prints(output).expectStdout(matcher), status, message),
);

test("a RegExp that backtracks without end is cut off", async () => {
  const input = `${"a".repeat(60)}!`;
  const builder = prints(input)
    .withTimeout(1000)
    .expectStdout(not(/^(a+)+$/));
  await says(
    builder,
    "errored",
    /^stdout could not be checked: \/\^\(a\+\)\+\$\/ did not end within 1000 ms/,
  );
  expect(() => execWithin(/^(a+)+$/, input, 1)).toThrow(/did not end within/);
  expect(execWithin(Object.assign(/a+/g, { lastIndex: 58 }), input, 1000)?.[0]).toBe("aa");
});

test("thousands of lines can come in any order", async () => {
  const names = Array.from({ length: 3000 }, (_, at) => `n${at}`);
  const matchers = names.map((name, at) => (at % 2 ? name : /^n\d*[02468]$/));
  await says(
    prints(names.toReversed().join("\n")).expectStdout(lines(matchers, { anyOrder: true })),
    "passed",
    /3000/,
  );
});

test("as many matchers get a line as trying every way would give", () => {
  const best = ([own, ...rest]: number[][], taken: number[]): number =>
    own
      ? Math.max(
          best(rest, taken),
          ...own.filter((line) => !taken.includes(line)).map((line) => 1 + best(rest, [...taken, line])),
        )
      : 0;
  fc.assert(
    fc.property(
      fc.array(fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { maxLength: 3 }), { maxLength: 6 }),
      (rows) => {
        const candidates = [...rows, ...rows.slice(0, 1)];
        const pairs = [...pairUp(candidates, 6).entries()].filter(([, matcher]) => matcher >= 0);
        expect(pairs.every(([line, matcher]) => candidates[matcher].includes(line))).toBe(true);
        expect(new Set(pairs.map(([, matcher]) => matcher)).size).toBe(pairs.length);
        expect(pairs).toHaveLength(best(candidates, []));
      },
    ),
    { seed: 3, numRuns: 500 },
  );
});
