export const LINE_END: RegExp = /\r\n|[\n\r\u2028\u2029]/;

/** The line and column, counted from 1, of what follows this text. */
export function locateEnd(before: string): { line: number; column: number } {
  const lines = before.split(LINE_END);
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}
