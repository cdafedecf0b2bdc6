import { like, not } from "argvet";
import fc from "fast-check";
import { expect, test } from "vitest";
import { matchesAll, matchLike, updatedPattern } from "../../src/judge/matchers/like/like.js";
import { LineIndex } from "../../src/judge/matchers/line-index.js";
import { parsePattern } from "../../src/judge/matchers/like/pattern.js";
import { revisePattern } from "../../src/judge/matchers/like/revise-pattern.js";
import { patternWriter } from "../../src/judge/matchers/like/write-pattern.js";
import { bytesAndMutant } from "./awkward-bytes.js";
import { bytes, prints, says, sh, text } from "./running.js";

const DIR = "/d";
const isLike = (pattern: string, raw: string) =>
  matchLike(Buffer.from(pattern, "latin1"), Buffer.from(raw, "latin1"), DIR).answer === "yes";

test.each([
  ["took 5 ms\n", like("took [..] ms\n"), "passed", 'stdout is like "took [..] ms\\n"'],
  ["a\nb\n", like("a\n...\nb\n"), "passed", /is like/],
  ["a\n1\n2", like("a\n...\n"), "passed", /is like/],
  ["a\nb\n", like("a[..]b\n"), "failed", /^stdout is not like the pattern, at its line 1\n/],
  ["x.*\\d\n", like("x.*\\d\n"), "passed", /is like/],
  ["[..]\n", like("[BYTE:5B]..]\n"), "passed", /is like/],
  ["[DIR]\n", like("[DIR]\n"), "failed", /\+ \[BYTE:5B\]DIR\]/],
  [bytes(97, 255), like("a[..]"), "passed", /is like/],
  [bytes(97, 255), like("a\ufffd"), "failed", /FF/],
  ["took 5 ms\r\n", like("took [..] ms\n"), "failed", /^.*: the output's line ends are CRLF, not LF\n/],
  ["took 5 ms\n", like("took [..] ms"), "failed", /^.*: the output has an extra final newline\n/],
  ["a\n", not(like("[..]\n")), "failed", /but must not/],
  [
    "pid 7\nx\ny\ntook 5 s\nz\n",
    like("pid [..]\n...\ntook [..] ms\n...\n"),
    "failed",
    text(
      "stdout is not like the pattern, at its line 3",
      "- expected",
      "+ received",
      "  pid [..]",
      "  ...",
      "- took [..] ms",
      "?      ^^^^^^",
      "+ took 5 s",
      "?      ^^",
      "  ...",
    ),
  ],
])("case %#: %j", (output, matcher, status, message) =>
  says(prints(output).expectStdout(matcher), status, message),
);

test("[DIR] is the test's directory and no other", async () => {
  await says(sh("echo $PWD/a").expectStdout(like("[DIR]/a\n")), "passed", /is like/);
  await says(sh("echo $HOME/a").expectStdout(like("[DIR]/a\n")), "failed", /not like/);
});

const joined = (...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => parts.join(""));
const patterns = joined("a", "b", "\n", "\n", "[..]", "...\n", "...", "[DIR]", "a\n");
const outputs = joined("a", "b", "\n", "\n", "...", "/d", "a\n");

test("it agrees with a regular expression made from the pattern", () => {
  const model = (pattern: string) => {
    const lines = pattern.match(/[^\n]*\n|[^\n]+/g) ?? [];
    const parts = lines.map((line, at) => {
      if (/^\.\.\.\n?$/.test(line)) return at === lines.length - 1 ? "[^]*" : "(?:.*\n)*";
      return line.replace(
        /\[\.\.\]|\[DIR\]|\./g,
        (one) => ({ "[..]": ".*", "[DIR]": DIR, ".": "\\." })[one]!,
      );
    });
    return new RegExp(`^${parts.join("")}$`);
  };
  // Output made from the pattern, or few cases would match.
  const filled = fc
    .tuple(patterns, outputs)
    .map(([pattern, filler]) => [pattern, pattern.replace(/\[\.\.\]|^\.\.\.$/gm, filler)]);
  let matches = 0;
  fc.assert(
    fc.property(fc.oneof(fc.tuple(patterns, outputs), filled), ([pattern, output]) => {
      const expected = model(pattern).test(output);
      matches += Number(expected);
      return isLike(pattern, output) === expected;
    }),
    { seed: 4, numRuns: 5000 },
  );
  expect(matches).toBeGreaterThan(500);
});

test("no pattern makes it backtrack", () => {
  expect(isLike(`${"[..]a".repeat(5000)}b[..]`, "a".repeat(1_000_000))).toBe(false);
  expect(isLike(`${"...\na\n".repeat(5000)}b\n...\n`, "a\n".repeat(300_000))).toBe(false);
  expect(isLike(`...\nb\n${"a[..]\n".repeat(50_000)}...\n`, "a\n".repeat(300_000))).toBe(false);
  expect(isLike(`...\n${"a[..]\n".repeat(50_000)}...\n`, `${"a\n".repeat(49_999)}b\n`.repeat(6))).toBe(false);
});

test.each([
  ["v1\ntook [..] ms\n", "v2\ntook 3 ms\n", "v2\ntook [..] ms\n"],
  ["took [..] ms\n", "new\ntook 3 ms\nend\n", "new\ntook [..] ms\nend\n"],
  ["took [..] ms\n", "took 3 s\n", "took 3 s\n"],
  ["a [..]\nb [..]\nc\n", "b 1\nc\na 2\n", "b [..]\nc\na [..]\n"],
  ["head\n...\ntail\n", "HEAD\nx\ny\ntail\n", "HEAD\n...\ntail\n"],
  ["head\n...\ntail\n", "head\nx\ny\nTAIL\n", "head\n...\nTAIL\n"],
  ["...\nversion 1\n...\n", "x\ny\nversion 2\nz\n", "...\nversion 2\n...\n"],
  ["...\na\nb\n...\n", "x\na\nnew\nb\nz\n", "...\na\nnew\nb\n...\n"],
  ["...\ngone\n...\n", "x\ny\n", "...\nx\ny\n...\n"],
  ["a\n...\n", "", ""],
  ["...\n", "x\n", "x\n"],
  [
    "x\n",
    "/d/a\n...\n[..] [DIR] [BYTE:41] \xff\n",
    "[DIR]/a\n[BYTE:2E]..\n[BYTE:5B]..] [BYTE:5B]DIR] [BYTE:5B]BYTE:41] [BYTE:FF]\n",
  ],
])("%j is updated for %j", (old, output, updated) => {
  expect(updatedPattern(old, output, DIR)).toBe(updated);
});

test("an updated pattern matches, can fail, and is then left alone", () => {
  fc.assert(
    fc.property(patterns, outputs, (old, output) => {
      const updated = updatedPattern(old, output, DIR);
      expect(isLike(updated, output) && !matchesAll(updated)).toBe(true);
      expect(updatedPattern(updated, output, DIR)).toBe(updated);
      const revised = revisePattern(parsePattern(old, DIR), new LineIndex(output), patternWriter(DIR));
      expect(isLike(revised, output)).toBe(true);
    }),
    { seed: 5, numRuns: 3000 },
  );
});

test("a written pattern matches its bytes alone", () => {
  fc.assert(
    fc.property(bytesAndMutant, ([all, mutant]) => {
      const pattern = updatedPattern(undefined, all.toString("latin1"), "/dir");
      return isLike(pattern, all.toString("latin1")) && !isLike(pattern, mutant.toString("latin1"));
    }),
    { seed: 6, numRuns: 2000 },
  );
});
