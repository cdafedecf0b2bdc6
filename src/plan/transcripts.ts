// The tests of `argvet transcript`, which come from no test file.
import { relative, sep } from "node:path";
import { NO_MARKS } from "../define/builder/draft.js";
import { say } from "../define/sentence.js";
import type { ProgramSpec, SuiteSpec, TranscriptSpec } from "../define/spec.js";
import { findTranscriptFormat, NOT_A_TRANSCRIPT } from "../define/rules/transcripts.js";
import { shortPath } from "../shared/paths.js";
import type { Loaded } from "./collect-suites.js";
import type { FileKind } from "./find.js";
import { canonicalPath } from "./loader/resolve.js";

/** A Markdown file runs only where it is named, as a README's commands may install or delete things. */
export const TRANSCRIPTS: FileKind = {
  isFound: (name) => name.endsWith(".t"),
  one: "a transcript",
  // A link to a transcript is another test, as it has another `$TESTDIR` or `$TESTFILE`.
  identify: (file) => file,
  explainNone: (directory) =>
    `no .t file under ${directory}: name a directory that has some, or name a .md file`,
  findFault: (file) =>
    findTranscriptFormat(file)
      ? undefined
      : `${say(NOT_A_TRANSCRIPT, shortPath(file))}. A test file runs with plain 'argvet'`,
};

export interface TranscriptSettings extends Pick<TranscriptSpec, "shell" | "indent"> {
  /** The names that `--program` gives, each of which goes on `PATH`. */
  readonly programs: readonly string[];
}

/** One suite, with a test for each file. */
export function planTranscripts(
  files: readonly string[],
  { programs, shell, indent }: TranscriptSettings,
): Loaded {
  const source = { file: process.cwd(), line: 1, column: 1 };
  const toProgram = (written: string): ProgramSpec => ({
    written,
    command: written,
    words: [],
    writtenWords: [],
    source,
  });
  const standalone = { programs: programs.map(toProgram) };
  const members = files.map((path): TranscriptSpec => ({
    kind: "transcript",
    name: relative(process.cwd(), path).replaceAll(sep, "/"),
    source: { file: canonicalPath(path), line: 1, column: 1 },
    marks: NO_MARKS,
    file: { path, format: findTranscriptFormat(path) ?? "cram" },
    shell,
    indent,
    standalone,
  }));
  const suite: SuiteSpec = {
    kind: "group",
    name: "transcripts",
    source,
    members,
    program: toProgram(shell ?? "/bin/sh"),
  };
  return { suites: [suite], problems: [], notices: [], exporters: new Map() };
}
