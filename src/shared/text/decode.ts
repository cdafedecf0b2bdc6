import { isUtf8 } from "node:buffer";

/** A file that is in no encoding that can be told for certain. */
export class EncodingError extends Error {
  readonly line: number;

  constructor(fault: string, line: number) {
    super(`${fault}: save the file as UTF-8`);
    this.line = line;
  }
}

/** The text of a file in UTF-8 or UTF-16, without its byte-order mark. A legacy code page is never guessed. */
export function decodeText(bytes: Buffer): string {
  const encoding = detectEncoding(bytes);
  if (encoding === "utf-32") throw new EncodingError("the text is UTF-32, or is no text at all", 1);
  if (encoding === "utf-8") {
    if (!isUtf8(bytes)) throw notUtf8(bytes);
    return bytes.toString("utf8").replace(/^\uFEFF+/, "");
  }
  if (bytes.length % 2 === 1)
    throw new EncodingError("the text starts as UTF-16 but ends in half a character", 1);
  const littleEndian = encoding === "utf-16le" ? bytes : Buffer.from(bytes).swap16();
  return littleEndian.toString("utf16le").replace(/^\uFEFF+/, "");
}

/** A new text for a file that `decodeText` has read, in the file's encoding and after its byte-order mark. */
export function encodeLike(original: Buffer, text: string): Buffer {
  const encoding = detectEncoding(original);
  const encode = (one: string): Buffer => {
    const bytes = Buffer.from(one, encoding === "utf-8" ? "utf8" : "utf16le");
    return encoding === "utf-16be" ? bytes.swap16() : bytes;
  };
  const mark = original.subarray(0, original.length - encode(decodeText(original)).length);
  return Buffer.concat([mark, encode(text)]);
}

// Without a mark, the zero half of a first character in ASCII gives UTF-16 away.
export function detectEncoding(bytes: Buffer): "utf-8" | "utf-16le" | "utf-16be" | "utf-32" {
  const [first, second, third, fourth] = bytes;
  const littleEndian = (first === 0xff && second === 0xfe) || second === 0;
  if ((first === 0 && second === 0) || (littleEndian && third === 0 && fourth === 0)) return "utf-32";
  if (littleEndian) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}

function notUtf8(bytes: Buffer): EncodingError {
  const lines = bytes.toString("latin1").split("\n");
  const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, "latin1"))) + 1;
  return new EncodingError(`line ${line} is not UTF-8 (it may be in a code page such as Windows-1252)`, line);
}
