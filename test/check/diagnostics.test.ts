import fc from "fast-check";
import { expect, test } from "vitest";
import { parseDiagnostics } from "../../src/tools/check/diagnostics.js";
import { withoutOverlap } from "../../src/tools/check/overlap.js";

const read = (stdout: string, status: number | string = 2, stderr = "") =>
  parseDiagnostics({ status, stdout, stderr }, "/p", false);
const noise = fc
  .array(
    fc.oneof(
      fc.constantFrom('Mistake<"', '">', '"', "\\", "'", "(1,2): error TS1: ", "é"),
      fc.string({ maxLength: 4 }),
    ),
  )
  .map((pieces) => pieces.join(""));

test("finds the sentence and its place, whatever the user's text around it and in it", () => {
  fc.assert(
    fc.property(
      noise,
      noise,
      fc.constantFrom("a.ts", "a (1).ts", "d e/é.mjs"),
      fc.constantFrom("\n", "\r\n"),
      (argument, value, file, end) => {
        const [given, wanted] = [JSON.stringify(argument), JSON.stringify(`not '${value}'`)];
        const head = `${file}(3,14): error TS2345: Argument of type '${given}' is not assignable to parameter of type`;
        expect(read(`${head} 'Mistake<${wanted}>'.${end}  In 'Mistake<${wanted}>'.${end}`)).toEqual([
          { message: `not '${value.replaceAll("\\", "\\\\")}'`, file: `/p/${file}`, line: 3, column: 14 },
        ]);
        expect(read(`${head} 'number'.${end}`.replace(".mjs", ".ts"))[0].message).toMatch(
          /^TS2345: Argument/,
        );
      },
    ),
    { seed: 3, numRuns: 1000 },
  );
});

test("only a silent, clean end is a pass", () => {
  const text = fc
    .array(fc.oneof(noise, fc.constantFrom("\n", "\n  ", "error TS5: ", "a.ts(1,1): error TS2: ")))
    .map((all) => all.join(""));
  fc.assert(
    fc.property(
      text,
      fc.constantFrom<number | string>(0, 1, 2, 3, 134, "SIGKILL", "ENOENT"),
      (stdout, status) => {
        expect(read(stdout, status).length === 0).toBe(status === 0 && stdout.trim() === "");
      },
    ),
    { seed: 3, numRuns: 2000 },
  );
});

test("a type error in JavaScript is dropped, but never with a crash or a syntax error", () => {
  const untyped = "a.js(1,1): error TS7006: Parameter 'x' implicitly has an 'any' type.\n";
  expect(read(untyped)).toEqual([]);
  expect(read(untyped, 2, "panic: out of range")[0].message).toMatch(/^tsc failed \(exit 2\).*\n {2}panic/);
  expect(read("a.js(1,1): error TS1121: Octal literals are not allowed.\n")).toHaveLength(1);
});

test("a sentence that was cut short passes through", () => {
  expect(read(`a.ts(1,1): error TS2345: Not 'Mistake<"cut sh...'.`)[0].message).toMatch(/^TS2345: .*cut sh/);
});

test("one mistake hides no other that has the same sentence", () => {
  const at = (file: string, line: number) => ({ message: "blank", file, line });
  const files = ["a", "b"];
  expect(withoutOverlap([at("a", 3)], [at("a", 2), at("b", 2)], files)).toEqual([at("a", 3), at("b", 2)]);
  expect(withoutOverlap([at("a", 3)], [at("presets", 1)], files)).toEqual([at("a", 3)]);
});
