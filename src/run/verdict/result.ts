import { constants } from "node:buffer";
import { errored, failed } from "../../judge/check.js";
import { hexDump, isBinary } from "../../judge/show/hex.js";
import type { PlannedTest } from "../../plan/flatten.js";
import { isCi } from "../../plan/select/select.js";
import type { RunContext } from "../context.js";
import type { Result, Status } from "../result.js";
import { type AttemptResult, decideStatus } from "./attempt.js";

type OpenResult = { -readonly [Field in keyof Result]: Result[Field] };

/** How many bytes of each end of an output a result keeps. No built-in report shows the output of a test that passed. */
const KEPT = { usually: 32 * 1024, passed: 2 * 1024 };

/** A test's result, from the attempt that counts. */
export function buildResult(
  test: PlannedTest,
  last: AttemptResult,
  retried: boolean,
  durationMs: number,
  { settings, processes }: RunContext,
): Result {
  const { ending, checks, leaked = false, steps, notes = [] } = last;
  const { failing } = test.spec.marks;
  const status = decideStatus(last, test.spec.marks);
  const whole = settings.wholeOutput === true && !ending?.overflowed;
  const kept = whole ? Infinity : status === "passed" ? KEPT.passed : KEPT.usually;
  const fixed = failing !== undefined && status === "failed" && !last.unexcused;
  const result = emptyResult(
    test,
    status,
    status === "cancelled" ? processes.stopping : (last.skipped ?? failing),
  );
  if (ending) {
    result.exitCode = ending.exitCode;
    result.signal = ending.signal;
    result.timedOut = ending.timedOut;
    result.stdout = clipOutput(ending.stdout, kept);
    result.stderr = clipOutput(ending.stderr, kept);
  }
  result.leaked = leaked;
  result.flaky = retried && status === "passed";
  result.knownFailure = failing !== undefined && status === "passed";
  result.durationMs = durationMs;
  result.checks = checks.concat(
    fixed
      ? [
          failed("failing", `it passes now, but is marked as failing (${failing}): remove .failing()`),
          ...notes,
        ]
      : notes,
  );
  return status === "passed"
    ? result
    : Object.assign(result, ending && dumpBinary(ending), steps && { steps });
}

/** The result of a test that started no process. It is filled in place, as V8 copies a spread object slowly. */
export function emptyResult({ spec, path }: PlannedTest, status: Status, reason?: string): OpenResult {
  const { file, line, column } = spec.source;
  const result: OpenResult = {
    name: spec.name,
    path,
    file,
    line,
    column,
    status,
    exitCode: null,
    signal: null,
    timedOut: false,
    leaked: false,
    flaky: false,
    knownFailure: false,
    durationMs: 0,
    stdout: "",
    stderr: "",
    checks: [],
  };
  if (reason !== undefined) result.reason = reason;
  return result;
}

/** What a test comes to that requires these missing programs. Where nobody is watching, a skip would go unnoticed. */
export function concludeMissing(test: PlannedTest, missing: readonly string[]): Result | undefined {
  if (missing.length === 0) return undefined;
  const reason = `needs ${missing.join(" and ")}, which ${missing.length === 1 ? "is" : "are"} not on PATH`;
  if (!isCi(process.env)) return emptyResult(test, "skipped", reason);
  const check = errored(
    "program",
    `${reason}: install that, as a run under CI skips no test for a missing program`,
  );
  return { ...emptyResult(test, "errored"), checks: [check] };
}

/** Results last as long as the run, so long output loses its middle. */
export function clipOutput(bytes: Buffer, eachEnd: number = KEPT.usually): string {
  if (bytes.length === 0) return "";
  if (bytes.length <= Math.min(2 * eachEnd, constants.MAX_STRING_LENGTH)) return bytes.toString();
  const kept = Math.min(eachEnd, KEPT.usually);
  const [head, tail] = [bytes.toString("utf8", 0, kept), bytes.toString("utf8", bytes.length - kept)];
  return `${head}\n[${bytes.length - 2 * kept} bytes left out]\n${tail}`;
}

/** A result's output is text, from which the bytes of a binary stream cannot be had back. */
export function dumpBinary(streams: Readonly<Record<"stdout" | "stderr", Buffer>>): Pick<Result, "hexDumps"> {
  const dumps = (["stdout", "stderr"] as const)
    .filter((stream) => isBinary(streams[stream]))
    .map((stream): [string, string] => [stream, hexDump(streams[stream], 0, 6).join("\n")]);
  return dumps.length > 0 ? { hexDumps: Object.fromEntries(dumps) } : {};
}
