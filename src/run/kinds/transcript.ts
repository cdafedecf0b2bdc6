import { constants } from "node:os";
import { EMPTY } from "../../define/builder/draft.js";
import type { StepSpec, TranscriptSpec } from "../../define/spec.js";
import type { Ending, Launch } from "../../engine/engine.js";
import { type Check, errored } from "../../judge/check.js";
import { explainLimit } from "../../judge/expectations/ending.js";
import {
  judgeTranscript,
  placeCheck,
  showSession,
  type TranscriptEvidence,
} from "../../judge/transcript/checks.js";
import { readCramrc } from "../../judge/transcript/cram/cramrc.js";
import { readTranscript } from "../../judge/transcript/read.js";
import { type Transcript, TranscriptError } from "../../judge/transcript/transcript.js";
import { errorMessage, SetupError } from "../../shared/errors.js";
import { fromRaw } from "../../shared/text/bytes.js";
import type { Attempt, TestContext } from "../context.js";
import { prepareTranscript } from "../launch/transcript.js";
import { type AttemptResult, wasCancelled } from "../verdict/attempt.js";
import { runAttempt } from "./attempt.js";

/** The status with which a `.t` file asks to be skipped. */
const SKIP_STATUS = 80;

/** Runs a file's commands in one shell. */
export function attemptTranscript(spec: TranscriptSpec, context: TestContext): Promise<AttemptResult> {
  return runAttempt(context, spec.timeout, (attempt) =>
    runShell(spec, attempt).catch((error: unknown) => ({ checks: [reportFault(spec, error)] })),
  );
}

async function runShell(spec: TranscriptSpec, attempt: Attempt): Promise<AttemptResult> {
  const { path, format } = spec.file;
  const { goldens, run, test, sandbox } = attempt;
  const cramrc = format === "cram" ? readCramrc(spec.standalone ? undefined : path) : {};
  const transcript = readTranscript(path, format, spec.indent ?? cramrc.indent);
  if (transcript.idle) return { checks: [], skipped: transcript.idle };

  const marker = `ARGVET${Math.random().toString(36).slice(2)}`;
  const shell = spec.shell ?? cramrc.shell;
  const { launch, checkPrograms } = prepareTranscript(spec, transcript, { shell, marker }, attempt);
  const child = run.processes.start(launch);
  attempt.started?.push({
    step: describeAsStep(spec, transcript, launch),
    program: test.program,
    launch,
    child,
    sandbox,
  });
  const ended = await child.ended.catch((error: unknown) => Promise.reject(new SetupError("program", error)));

  const limit = findLimit(ended, launch, spec);
  const shellRun = {
    output: ended.stdout.toString("latin1"),
    marker,
    status: toStatus(ended),
    dir: launch.cwd,
  };
  const ending = { ...ended, stdout: showSession(transcript, shellRun) };
  if (wasCancelled(ending)) return { checks: [], ending, cancelled: true };
  const programs = checkPrograms();
  if (format === "cram" && !limit && ending.exitCode === SKIP_STATUS)
    return { checks: [], ending, skipped: `it exits with ${SKIP_STATUS}` };
  const checks = judgeTranscript(transcript, {
    ...shellRun,
    timeoutMs: launch.timeoutMs,
    limit,
    hint: cramrc.ignored,
    update: goldens && ((golden) => void goldens.push(golden)),
  });
  return {
    checks: limit ? checks : [...programs, ...checks],
    ending,
    leaked: ending.leaked,
    complete: !limit,
  };
}

/** Rethrows what is not about a line of the file. */
function reportFault({ file }: TranscriptSpec, error: unknown): Check {
  if (!(error instanceof TranscriptError)) throw error;
  return placeCheck(errored("transcript", errorMessage(error)), file.path, error.line ?? 1);
}

function findLimit(
  ending: Ending,
  launch: Launch,
  { standalone }: TranscriptSpec,
): TranscriptEvidence["limit"] {
  if (ending.overflowed) return { on: "output", says: explainLimit(ending, launch) };
  if (!ending.timedOut) return undefined;
  const cure = standalone ? "--timeout MS" : "{ timeout }";
  return {
    on: "timeout",
    says: `was running as the transcript timed out after ${launch.timeoutMs} ms: if it needs longer, raise the limit with ${cure}`,
  };
}

function toStatus({ exitCode, signal }: Ending): number {
  return exitCode ?? 128 + (Object.entries(constants.signals).find(([name]) => name === signal)?.[1] ?? 0);
}

/** A report shows a transcript as it does a test with a script. */
function describeAsStep(
  { source, timeout }: TranscriptSpec,
  { commands, format }: Transcript,
  { file }: Launch,
): StepSpec {
  const script = fromRaw(commands.map(({ text }) => text).join("")).toString();
  const shell = { script, as: undefined, shell: [file] } as const;
  return { ...EMPTY, source, timeout, shell, inheritEnv: format === "cram", mergeOutput: true };
}
