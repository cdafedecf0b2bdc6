// What the two formats of transcript have in common. All their texts are raw: one character to a byte.

export interface Transcript {
  readonly path: string;
  readonly format: "cram" | "markdown";
  /** The file as it was read. */
  readonly stored: Buffer;
  readonly commands: readonly Command[];
  /** Why it is skipped, where it has no command. */
  readonly idle?: string | undefined;
  /** Whether it has a pattern that can backtrack. */
  readonly mayBacktrack: boolean;
  /** What the shell reads. It prints `marker INDEX STATUS` before each command, and once more after the last. */
  writeScript(marker: string, shell: string): string;
  compare(run: ShellRun): Comparison;
  /** The file's bytes with these changes made. */
  rewrite(changes: readonly Change[]): Buffer;
}

export interface Command {
  /** Its line in the file, from 1. */
  readonly line: number;
  /** Its text with any continuations, each line with its newline. */
  readonly text: string;
}

export interface ShellRun {
  readonly output: string;
  readonly marker: string;
  /** The shell's own exit status. */
  readonly status: number;
  /** The directory in which the shell started. */
  readonly dir: string;
}

export interface Comparison {
  /** The run is as the file says if there is no change, and no command is `unreached`. */
  readonly changes: readonly Change[];
  /** The commands that the shell never came to, where that fails the file. */
  readonly unreached: readonly Command[];
  /** A fault in how the file is saved, which may be the cause of every change. */
  readonly hint?: string | undefined;
}

/** One command's part of the file, as it is and as it would be for this run. */
export interface Change {
  /** It is missing for what comes before the first command. */
  readonly command: Command | undefined;
  /** The line at which `old` starts. */
  readonly line: number;
  readonly old: readonly string[];
  readonly now: readonly string[];
  /** The command's exit status, where the file expects another. */
  readonly newStatus?: number | undefined;
  /** What is wrong with a pattern among the old lines. */
  readonly note?: string | undefined;
}

/** A file that cannot be run as a transcript. The message names the cause and the cure. */
export class TranscriptError extends Error {
  readonly line: number | undefined;

  constructor(message: string, line?: number) {
    super(message);
    this.line = line;
  }
}

/** What the shell printed up to a marker, and what the marker says. The last piece has none. */
export interface Piece {
  readonly text: string;
  readonly next?: { readonly index: number; readonly status: number };
}

export function splitAtMarkers(output: string, marker: string): Piece[] {
  const pieces: Piece[] = [];
  let from = 0;
  for (const found of output.matchAll(new RegExp(`${marker} (\\d+) (\\d+)(?:\\r?\\n|\\r|$)`, "g"))) {
    const next = { index: Number(found[1]), status: Number(found[2]) };
    pieces.push({ text: output.slice(from, found.index), next });
    from = found.index + found[0].length;
  }
  return [...pieces, { text: output.slice(from) }];
}

/** The changes must be in the order of their lines. */
export function applyChanges(lines: readonly string[], changes: readonly Change[]): string {
  let [text, from] = ["", 0];
  for (const { line, old, now } of changes) {
    text += lines.slice(from, line - 1).join("") + now.join("");
    from = line - 1 + old.length;
  }
  return text + lines.slice(from).join("");
}
