import { showPath } from "../../shared/paths.js";
import { readFile, statFile } from "../files/read-file.js";
import { CramTranscript } from "./cram/cram.js";
import { MarkdownTranscript } from "./markdown/markdown.js";
import { type Transcript, TranscriptError } from "./transcript.js";

const LARGEST_MIB = 16;

/** `indent` is that of a `.t` file's commands. Throws a `TranscriptError`. */
export function readTranscript(path: string, format: Transcript["format"], indent = 2): Transcript {
  const stats = statFile(path);
  if (!("says" in stats) && stats.size > LARGEST_MIB * 2 ** 20) {
    throw new TranscriptError(
      `${showPath(path)} is ${stats.size} bytes, and a transcript may be ${LARGEST_MIB} MiB at most: split it, or put long output in a golden file`,
    );
  }
  const stored = readFile(path, 0);
  if ("says" in stored)
    throw new TranscriptError(
      `the transcript ${showPath(path)} ${stored.says}: name a file that can be read`,
    );
  return format === "cram" ? new CramTranscript(path, stored, indent) : new MarkdownTranscript(path, stored);
}

/** Why a file cannot be run as a transcript, if it cannot. */
export function checkTranscript(path: string, format: Transcript["format"]): TranscriptError | undefined {
  try {
    return void readTranscript(path, format);
  } catch (error) {
    if (error instanceof TranscriptError) return error;
    throw error;
  }
}
