import { requireLate } from "../../../shared/package.js";
import { toRaw } from "../../../shared/text/bytes.js";
import { TranscriptError } from "../transcript.js";

/** A fenced `console` block that is to be run. */
export interface Block {
  /** The line in the file at which `lines` start. */
  readonly line: number;
  /** They are raw, with no line ends, and without what a list or a quote puts before them. */
  readonly lines: readonly string[];
  /** What a list or a quote puts before a new line. */
  readonly margin: string;
  /** The run of backticks or tildes that opens it. */
  readonly fence: string;
}

/** Only a real parser tells a block from what merely looks like one, in a comment or inside another block. */
export function findConsoleBlocks(text: string): Block[] {
  const MarkdownIt = requireLate<typeof import("markdown-it").default>("markdown-it");
  const tokens = new MarkdownIt({ html: true }).disable("inline").parse(text, {});
  const source = text.split(/\r\n?|\n/);
  return tokens.flatMap(({ type, info, map, content, markup }) => {
    const [language, ...words] = info
      .trim()
      .toLowerCase()
      .split(/[\s,]+/);
    if (type !== "fence" || !map || language !== "console" || words.includes("ignore")) return [];
    const lines = toRaw(content).split("\n").slice(0, -1);
    const [start, end] = map;
    if (end - start < lines.length + 2 || (content !== "" && !content.endsWith("\n")))
      throw new TranscriptError(`this console block is never closed: end it with ${markup}`, start + 1);
    const opening = source[start] ?? "";
    const margin = opening.slice(0, opening.indexOf(markup)).replace(/[^>\t]/g, " ");
    // One space after a `>` belongs to the quote, and would be taken from a line that starts with one.
    return { line: start + 2, lines, margin: margin.replace(/>$/, "> "), fence: markup };
  });
}
