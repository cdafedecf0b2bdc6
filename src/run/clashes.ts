import { listStaticSteps, type TranscriptSpec } from "../define/spec.js";
import { findClash } from "../judge/clashes/find-clash.js";
import { checkTranscript } from "../judge/transcript/read.js";
import type { PlannedTest } from "../plan/flatten.js";
import type { Problem } from "../shared/errors.js";

/**
 * The tests that could never pass, and the transcripts that cannot run. A test that is skipped, may be so on another
 * machine or is marked `failing` is not judged.
 */
export function findClashes(tests: readonly PlannedTest[]): Problem[] {
  const problems: Problem[] = [];
  for (const { spec, scopes, skip } of tests) {
    if (spec.kind === "transcript" && skip === undefined) problems.push(...findUnusable(spec));
    if (skip !== undefined || spec.marks.failing !== undefined || spec.maySkip || spec.marks.requires)
      continue;
    if (scopes.some(({ group }) => group.maySkip || group.requires)) continue;
    const steps = listStaticSteps(spec);
    for (const step of steps) {
      const message = findClash(step, steps);
      if (message) problems.push({ message, ...(spec.kind === "test" ? spec.source : step.source) });
    }
  }
  return problems;
}

function findUnusable({ file, source }: TranscriptSpec): Problem[] {
  const fault = checkTranscript(file.path, file.format);
  if (!fault) return [];
  const { message, line } = fault;
  return [{ message, ...(line === undefined ? source : { file: file.path, line }) }];
}
