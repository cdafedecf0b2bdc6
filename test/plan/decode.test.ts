import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeText } from "../../src/shared/text/decode.js";

test("any text comes back from UTF-8 and both orders of UTF-16, marked or not", () => {
  const texts = fc.string({ unit: "grapheme" }).map((text) => `//${text}`);
  fc.assert(
    fc.property(texts, fc.constantFrom("", "\uFEFF"), (text, mark) => {
      const wide = () => Buffer.from(mark + text, "utf16le");
      for (const bytes of [Buffer.from(mark + text), wide(), wide().swap16()])
        expect(decodeText(bytes)).toBe(text);
    }),
    { seed: 1 },
  );
  expect(decodeText(Buffer.alloc(0))).toBe("");
});

test("what cannot be read for certain is refused, with the cure", () => {
  expect(() => decodeText(Buffer.from("a\nb\ncaf\xe9\n", "latin1"))).toThrow(
    /^line 3 is not UTF-8.*: save the file as UTF-8$/,
  );
  expect(() => decodeText(Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]))).toThrow("UTF-32");
  expect(() => decodeText(Buffer.from([0xff, 0xfe, 0x61]))).toThrow("half a character");
});
