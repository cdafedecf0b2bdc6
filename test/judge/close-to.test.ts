import { closeTo } from "argvet";
import { expect, test } from "vitest";
import { matchCloseTo } from "../../src/judge/matchers/close-to.js";
import { prints, says, text } from "./running.js";

test("a number within the tolerance passes", () =>
  says(
    prints("pi 3.14159\n").expectStdout(closeTo("pi 3.1416\n", { absolute: 1e-4 })),
    "passed",
    'stdout is close to "pi 3.1416\\n"',
  ));

test("a failure gives the number, the gap and the tolerance, with close lines as context", () =>
  says(
    prints("e = 2.718\npi = 3.15\n").expectStdout(closeTo("e = 2.7183\npi = 3.14\n", { absolute: 1e-3 })),
    "failed",
    text(
      "stdout is not close at line 2: 3.15, expected 3.14, off by 0.01 (tolerance: absolute 0.001)",
      "- expected",
      "+ received",
      "  e = 2.718",
      "- pi = 3.14",
      "?         ^",
      "+ pi = 3.15",
      "?         ^",
    ),
  ));

test("other text must be the same", () =>
  says(
    prints("1.001\r\n").expectStdout(closeTo("1\n", { relative: 0.01 })),
    "failed",
    /^stdout differs in more than its numbers at line 1: its line ends are CRLF/,
  ));

test.each([
  ["1", "1.1", 0.1, 0, true],
  ["1", "1.1000001", 0.1, 0, false],
  ["100", "101", 0, 0.01, true],
  ["-100", "-101.1", 0, 0.01, false],
  ["0", "1e-30", 0, 0.5, false],
  ["1500", "1.5E+3", 0, 0, true],
  ["0.001", "1.0D-03", 0, 0, true],
  ["x=0.5", "x=+.5", 0, 0, true],
  ["-.5", "-0.5", 0, 0, true],
  ["0.0", "-0.0", 0, 0, true],
  ["1", "-1", 1, 0, false],
  ["[1. 2.]", "[1.001 2.]", 0.01, 0, true],
  ["is 3.", "is 3.001.", 0.01, 0, true],
  ["is 3.5.", "is 3.5", 0.01, 0, false],
  ["12ms", "13ms", 1, 0, true],
  ["12ms", "12s", 1, 0, false],
  ["1-2", "1+2", 10, 0, false],
  ["nan", "-NaN", 0, 0, true],
  ["nan", "0", 1e300, 1, false],
  ["inf", "+Infinity", 0, 0, true],
  ["inf", "-inf", 1e300, 1, false],
  ["inf", "1e400", 1e300, 1, false],
  ["1e400", "1e401", 0, 0.5, false],
  ["1e999999999", "2e999999999", 0, 0.1, false],
  ["info", "Info", 1, 0, false],
  ["9007199254740993", "9007199254740992", 0, 0, false],
  ["sha256", "sha257", 5, 0, false],
  ["0x10", "0x11", 5, 0, false],
  ["1.2.3", "1.3.3", 5, 0, false],
  ["1 2", "1", 5, 0, false],
  ["1", "1 2", 5, 0, false],
])("%s against %s, absolute %d, relative %d: %s", (expected, output, absolute, relative, close) => {
  const verdict = matchCloseTo({ text: expected, absolute, relative }, Buffer.from(output));
  expect(verdict.answer).toBe(close ? "yes" : "no");
  if (verdict.answer !== "yes") expect(verdict.explain()).toContain(`\n+ ${output}`);
});
