import fc from "fast-check";

// oxfmt-ignore
const PIECES = [
  "\n", "\n", "\r\n", "...", "...\n", "[..]", "[DIR]", "[BYTE:41]", "[", ".", "]", "\\", '"', "`${x}`", "\ufeff",
  "\u2028", "\0", "é", "😀", "\ufffd", "‹", " ", "\t", "a", "\x1b[0m", "*/",
];

/** Bytes of every kind, rich in those that mean something to a pattern or to JavaScript. */
export const awkwardBytes = fc
  .array(
    fc.oneof(
      { weight: 6, arbitrary: fc.constantFrom(...PIECES).map((piece) => Buffer.from(piece)) },
      { weight: 1, arbitrary: fc.uint8Array({ maxLength: 3 }) },
    ),
    { minLength: 1, maxLength: 40, size: "max" },
  )
  .map((parts) => Buffer.concat(parts))
  .filter((all) => all.length > 0);

/** Some bytes, and the same with one byte changed. */
export const bytesAndMutant = fc
  .tuple(awkwardBytes, fc.nat(), fc.integer({ min: 1, max: 255 }))
  .map(([all, at, flip]) => {
    const mutant = Buffer.from(all);
    mutant[at % all.length] ^= flip;
    return [all, mutant] as const;
  });
