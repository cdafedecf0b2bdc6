/** The parts of a raw text between its newlines. The last is what follows the last newline, and may be empty. */
export class LineIndex {
  readonly count: number;
  readonly #raw: string;
  /** Offsets, as millions of short strings would take many times the memory of their text. */
  readonly #starts: Uint32Array;

  constructor(raw: string) {
    let count = 1;
    for (let at = raw.indexOf("\n"); at >= 0; at = raw.indexOf("\n", at + 1)) count++;
    const starts = new Uint32Array(count + 1);
    for (let line = 1, at = 0; line < count; line++) starts[line] = at = raw.indexOf("\n", at) + 1;
    starts[count] = raw.length + 1;
    this.count = count;
    this.#raw = raw;
    this.#starts = starts;
  }

  at(line: number): string {
    return this.#raw.slice(this.#starts[line], (this.#starts[line + 1] ?? 0) - 1);
  }

  slice(from: number, to: number): string[] {
    return Array.from({ length: Math.max(0, to - from) }, (_, offset) => this.at(from + offset));
  }
}
