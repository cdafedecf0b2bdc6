import type { Source } from "./source.js";

/** A wrong definition, found at run time. `sentence` is the one that `tsc` prints for the same mistake. */
export class MistakeError extends Error {
  override readonly name = "Mistake";
  readonly sentence: string;
  readonly source: Source;

  constructor(sentence: string, source: Source) {
    super(`${source.file}:${source.line}:${source.column}: ${sentence}`);
    this.sentence = sentence;
    this.source = source;
  }
}

/** A mistake is known by its name, as a preset package may bring a second copy of the class. */
export function isMistake(error: unknown): error is MistakeError {
  return error instanceof Error && error.name === "Mistake" && "sentence" in error;
}
