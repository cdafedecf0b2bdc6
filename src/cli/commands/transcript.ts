import type { Loaded } from "../../plan/collect-suites.js";
import { findTestFiles, splitLine } from "../../plan/find.js";
import { planTranscripts, TRANSCRIPTS } from "../../plan/transcripts.js";
import { UsageError } from "../../shared/errors.js";
import { parseTranscriptFlags, type TranscriptFlags } from "../flags/run-flags.js";
import { runRequest } from "./run.js";

export async function transcriptCommand(args: readonly string[]): Promise<number> {
  const { flags, operands } = parseTranscriptFlags(args);
  refuseUseless(flags, operands);
  const gather = async (): Promise<Loaded> => {
    // One shell runs the whole file, so a line stands for all of it.
    const files = await findTestFiles(
      operands.map((operand) => splitLine(operand).path),
      TRANSCRIPTS,
    );
    return planTranscripts(files, { ...flags, programs: [...new Map(flags.program).keys()] });
  };
  return runRequest({
    args: ["transcript", ...args],
    flags: { ...flags, update: flags.update || flags.review },
    operands,
    sources: { kind: TRANSCRIPTS, gather },
    review: flags.review ? (await import("./review.js")).prepareReview(flags) : undefined,
  });
}

function refuseUseless(flags: TranscriptFlags, operands: readonly string[]): void {
  const refuse = (message: string): never => {
    throw new UsageError(message);
  };
  if (operands.length === 0 && !flags.version)
    refuse("no transcript is named: give a .t or a .md file, or a directory of .t files");
  if (flags.wrap && flags.program.length === 0)
    refuse("--wrap has no program to wrap: name the one that the commands call, with --program NAME=PATH");
  if (flags.review && (flags.update || flags.watch || flags["watch-path"].length > 0))
    refuse("--review excludes --update and --watch: drop one");
  for (const [name] of flags.program) {
    if (/^\.{1,2}$|[\\/ ]/.test(name))
      refuse(`--program cannot put '${name}' on PATH: give the one word by which the commands call it`);
  }
}
