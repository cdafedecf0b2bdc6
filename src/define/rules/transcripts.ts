import type { IfLiteral } from "../checked.js";
import type { Say } from "../sentence.js";

export const NOT_A_TRANSCRIPT = "'%' is not a transcript: name a .t or a .md file";

export type TranscriptPathRule<Path> = [Path] extends [object | `${string}.${"t" | "md" | "MD" | "markdown"}`]
  ? never
  : IfLiteral<Path, Say<typeof NOT_A_TRANSCRIPT, [Path]>>;

export function findTranscriptFormat(path: string): "cram" | "markdown" | undefined {
  return path.endsWith(".t") ? "cram" : /\.(?:md|MD|markdown)$/.test(path) ? "markdown" : undefined;
}
