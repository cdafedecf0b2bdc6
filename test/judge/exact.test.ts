import fc from "fast-check";
import { expect, test } from "vitest";
import { losslessText } from "../../src/shared/text/bytes.js";
import { excerpt } from "../../src/judge/show/excerpt.js";
import { judge } from "../../src/judge/judge.js";
import { diff } from "../../src/judge/show/diff.js";
import { markLine } from "../../src/shared/text/show.js";
import { awkwardBytes, bytesAndMutant } from "./awkward-bytes.js";
import { bytes, judged, prints, says, sh, text } from "./running.js";

const numbered = (count: number) => Array.from({ length: count }, (_, at) => `line ${at + 1}\n`).join("");

test("a pass says what held", async () => {
  await says(prints("a\nb\n").expectStdout("a\nb\n"), "passed", 'stdout is "a\\nb\\n"');
  await says(prints(bytes(255, 0)).expectStdout(bytes(255, 0)), "passed", "stdout is 0xFF 0x00");
  await says(sh("echo x >&2").expectStderr("x\n"), "passed", 'stderr is "x\\n"');
  await says(prints("").expectStdout(""), "passed", "stdout is empty");
});

test("a plain pass is judged synchronously", () => {
  const observed = { exitCode: 0, signal: null, stdout: Buffer.from("a"), timedOut: false, overflowed: null };
  const checks = judge([{ on: "stdout", matcher: { kind: "exact", data: "a" } }], { observed } as never);
  expect(checks).toEqual([
    { on: "exit", ok: true, message: "exit code is 0" },
    { on: "stdout", ok: true, message: 'stdout is "a"' },
  ]);
});

test("a diff has context, and marks the changed part", async () => {
  const output = numbered(40).replace("line 20\n", "line 2O\n").replace("line 35\n", "");
  const { message, checks } = await judged(prints(output).expectStdout(numbered(40)));
  expect(message).toBe(
    `stdout differs from what is expected at line 20
- expected
+ received
@ line 17
  line 17
  line 18
  line 19
- line 20
?       ^
+ line 2O
?       ^
  line 21
  line 22
  line 23
@ line 32
  line 32
  line 33
  line 34
- line 35
  line 36
  line 37
  line 38`,
  );
  expect(checks[1]).toMatchObject({ on: "stdout", expected: numbered(40), received: output });
});

test("a marker allows for wide characters", () =>
  says(prints("日本 ab\n").expectStdout("日本 ax\n"), "failed", /\n\+ 日本 ab\n\? {7}\^$/));

test.each([
  ["a\r\n", "a\n", "its line ends are CRLF, not LF", "+ a‹CR›"],
  ["a\n", "a\r\n", "its line ends are LF, not CRLF", "- a‹CR›"],
  ["a", "a\n", "its final newline is missing", "+ a‹no final newline›"],
  ["a\n", "a", "it has an extra final newline", "- a‹no final newline›"],
  ["a\n\n", "a\n", "it has an extra empty line at the end", "+ ‹empty line›"],
  ["a\nb\n", "a\nb\n\n\n", "it lacks an empty line at the end", "- ‹empty line›"],
  ["a \n", "a\n", "it has a trailing space", "+ a‹SP›"],
  ["a\n", "a   \n", "it lacks a trailing space", "- a‹3 SP›"],
  ["\ufeffa\n", "a\n", "it starts with a byte-order mark (BOM)", "+ ‹BOM›a"],
  ["\x1b[1ma\x1b[0m\n", "a\n", "it has a colour code (an ANSI escape)", "+ ‹ESC›[1ma‹ESC›[0m"],
  ["a \r\n", "a\n", "its line ends are CRLF, not LF, and it has a trailing space", "+ a ‹CR›"],
  ["a\r\nother\n", "a\nb\n", "its line ends are CRLF, not LF", "+ a‹CR›"],
  ["e\u0301\n", "é\n", "its accents are separate characters (Unicode NFD, not NFC)", "- é"],
  [Buffer.from("\ufeffa\n", "utf16le"), "a\n", "it is UTF-16, not UTF-8", "FF FE 61 00"],
])("%j against %j is named", async (output, expected, name, row) => {
  const { status, head, message } = await judged(prints(output).expectStdout(expected));
  expect(status).toBe("failed");
  expect(head.slice(head.indexOf(": ") + 2)).toBe(name);
  expect(message).toContain(row);
});

test("an ordinary difference is given no name", async () => {
  expect((await judged(prints("a").expectStdout("a\nb\n"))).head).toBe('stdout is "a", expected "a\\nb\\n"');
  expect((await judged(prints("a\n\nb").expectStdout("a\n"))).head).not.toContain(": ");
});

test("bytes are never decoded lossily", async () => {
  await says(prints(bytes(0xff)).expectStdout(bytes(0xfe)), "failed", /^stdout is 0xFF, expected 0xFE\n/);
  await says(
    prints(bytes(0xff)).expectStdout("\ufffd"),
    "failed",
    /- 00000000 {2}EF BF BD .*\n\+ 00000000 {2}FF /,
  );
  const latin1 = Buffer.from("un café noir\n", "latin1");
  await says(prints(latin1).expectStdout("un café noir\n"), "failed", /\+ un caf‹0xE9› noir/);
});

test("binary is shown in hex", () =>
  says(
    prints(new Uint8Array(20).fill(65, 18)).expectStdout(new Uint8Array(20)),
    "failed",
    text(
      "stdout differs from what is expected at byte offset 18",
      "- expected",
      "+ received",
      `  00000000  ${"00 ".repeat(16)} |................|`,
      `- 00000010  ${"00 00 00 00".padEnd(48)} |....|`,
      `+ 00000010  ${"00 00 41 41".padEnd(48)} |..AA|`,
      "?                 ^^ ^^",
    ),
  ));

test("a backslash is shown as it is", async () => {
  await says(prints("C:\\new\n").expectStdout("C:\\new\n"), "passed", /stdout is/);
  const { message } = await judged(prints("C:\\new\n").expectStdout("C:\\\\new\n"));
  expect(message).toContain("\n- C:\\\\new\n");
  expect(message).toContain("\n+ C:\\new");
});

test("a long text is compared to its last byte", async () => {
  const long = "x".repeat(200_000);
  await says(prints(`${long}a`).expectStdout(`${long}a`), "passed", /^stdout is "x+"…$/);
  await says(prints(`${long}a`).expectStdout(`${long}b`), "failed", /byte 200001/);
  await says(prints(Buffer.from(`${long}é`, "latin1")).expectStdout(`${long}é`), "failed", /‹0xE9›/);
});

test("huge output gives a short message that shows the difference", async () => {
  const long = "x".repeat(4_000_000);
  await says(
    prints(`${long}A${long}`).expectStdout(`${long}B${long}`),
    "failed",
    /byte 4000001[^]*\+ …x+Ax+…\n\? {42}\^/,
  );
  const many = numbered(300_000);
  await says(
    prints(many.replace("line 250000\n", "")).expectStdout(many),
    "failed",
    /at line 250000[^]*\n- line 250000\n/,
  );
  await says(prints(many.toUpperCase()).expectStdout(many), "failed", /\+ LINE 1\n[^]*the rest is not shown/);
});

test("decoding loses no byte, and different lines never look alike", () => {
  const encoded = (one: string) =>
    /\p{Surrogate}/u.test(one) ? bytes(one.charCodeAt(0) & 255) : Buffer.from(one);
  fc.assert(
    fc.property(
      fc.oneof(
        awkwardBytes,
        fc.uint8Array().map((bytes) => Buffer.from(bytes)),
      ),
      (all) => Buffer.concat(Array.from(losslessText(all), encoded)).equals(all),
    ),
    { seed: 1, numRuns: 500 },
  );
  const looks = ["\r", "‹CR›", "\\r", " ", "‹SP›", "\t", "\xa0", "\u200b", "", "\udcff", "\ufffd", "ÿ"];
  expect(new Set(looks.map(markLine)).size).toBe(looks.length);
});

test("any difference shows in a diff, with no control character", () => {
  fc.assert(
    fc.property(bytesAndMutant, ([one, other]) => {
      const rows = diff(one, other).split("\n").slice(2);
      const side = (sign: string) => rows.filter((row) => row[0] === sign).map((row) => row.slice(2));
      expect(side("-")).not.toEqual(side("+"));
      expect(rows.join("") + excerpt(one)).not.toMatch(/[^\P{C}\n]/u);
    }),
    { seed: 2, numRuns: 500 },
  );
});

test("an excerpt keeps both ends of long output", () => {
  expect(excerpt("")).toBe("  ‹empty›");
  expect(excerpt(numbered(16)).split("\n")).toHaveLength(16);
  expect(excerpt(numbered(100))).toMatch(
    /^ {2}line 1\n[^]*line 8\n {2}‹\d+ bytes left out›\n {2}line 93\n[^]*line 100$/,
  );
});
