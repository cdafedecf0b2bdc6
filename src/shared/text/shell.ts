// Text as words of a POSIX shell.

export function singleQuoted(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

/** Characters that would break a line or act on a terminal. */
const UNPRINTABLE = /[\p{C}\u2028\u2029]/u;

/** One word on one line, or `undefined` for text that ends in a newline, which `$(...)` would drop. */
export function shellWord(text: string): string | undefined {
  if (/^[\w%+,./:=@-]+$/.test(text)) return text;
  if (!UNPRINTABLE.test(text)) return singleQuoted(text);
  return text.endsWith("\n") ? undefined : `"$(${printf(text)})"`;
}

/** A command that prints exactly this. */
export function printf(data: string | Uint8Array): string {
  const pieces = typeof data === "string" ? Array.from(data, escapeCharacter) : Array.from(data, escapeByte);
  // A leading dash would be read as an option.
  return `printf ${singleQuoted(pieces.join("").replace(/^-/, "\\055"))}`;
}

const SHORT: Readonly<Record<string, string>> = {
  "\n": "\\n",
  "\t": "\\t",
  "\r": "\\r",
  "\\": "\\\\",
  "%": "%%",
};

function escapeCharacter(character: string): string {
  return (
    SHORT[character] ??
    (UNPRINTABLE.test(character) ? Array.from(Buffer.from(character), octal).join("") : character)
  );
}

function escapeByte(byte: number): string {
  return byte < 0x80 ? escapeCharacter(String.fromCharCode(byte)) : octal(byte);
}

function octal(byte: number): string {
  return `\\${byte.toString(8).padStart(3, "0")}`;
}
