import { constants } from "node:buffer";
import { errored, failed } from "../../judge/check.js";
import { hexDump, isBinary } from "../../judge/show/hex.js";
import type { PlannedTest } from "../../plan/flatten.js";
import { isCi } from "../../plan/select/select.js";
import type { RunContext } from "../context.js";
import type { Result, Status } from "../result.js";
import { type AttemptResult, decideStatus } from "./attempt.js";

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
  const message = `it passes now, but is marked as failing (${failing}): remove .failing()`;
  return {
    ...emptyResult(test, status, status === "cancelled" ? processes.stopping : (last.skipped ?? failing)),
    exitCode: ending?.exitCode ?? null,
    signal: ending?.signal ?? null,
    timedOut: ending?.timedOut ?? false,
    leaked,
    flaky: retried && status === "passed",
    knownFailure: failing !== undefined && status === "passed",
    durationMs,
    stdout: ending ? clipOutput(ending.stdout, kept) : "",
    stderr: ending ? clipOutput(ending.stderr, kept) : "",
    ...(ending && status !== "passed" && dumpBinary(ending)),
    checks: [...checks, ...(fixed ? [failed("failing", message)] : []), ...notes],
    ...(steps && status !== "passed" && { steps }),
  };
}

/** The result of a test that started no process. */
export function emptyResult({ spec, path }: PlannedTest, status: Status, reason?: string): Result {
  const result = {
    name: spec.name,
    path,
    ...spec.source,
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
  return reason === undefined ? result : { ...result, reason };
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
