import { constants } from "node:os";
import type { ExpectationOn, ExpectationSpec } from "../../define/spec.js";
import { type Check, failed, passed } from "../check.js";
import type { Evidence, Observed } from "../evidence.js";
import { checkPredicate } from "../matchers/predicate.js";

const MEANINGS: { readonly [signal: string]: string } = {
  SIGSEGV: "segmentation fault",
  SIGBUS: "bus error",
  SIGABRT: "aborted",
  SIGFPE: "arithmetic error",
  SIGILL: "illegal instruction",
  SIGPIPE: "broken pipe",
};

/** What a shell reports for SIGILL, SIGABRT, SIGBUS, SIGFPE and SIGSEGV. */
export const SHELL_CRASHES: readonly number[] = [132, 134, 135, 136, 139];

/** What is expected of the program's end when the test says nothing of it. */
export function impliedChecks(expectations: readonly ExpectationSpec[], evidence: Evidence): Check[] {
  if (expectations.some(({ on }) => on === "exit" || on === "signal")) return [];
  const anyExit = expectations.some((one) => one.on === "sameAs" && one.anyExit);
  if (!anyExit) return [checkExit({ on: "exit", code: 0 }, evidence)];
  if (!crashed(expectations, evidence)) return [];
  return [checkScriptCrash(evidence) ?? failed("exit", `${describeDeath(evidence)}, expected to exit`)];
}

/** A crash fails a test that does not name it, and a shell between the two must not change that. */
function checkScriptCrash({ inScript, observed: { exitCode } }: Evidence): Check | undefined {
  if (!inScript || exitCode === null || !SHELL_CRASHES.includes(exitCode)) return undefined;
  const cure = `if that is meant, write expectExit(${exitCode})`;
  return failed("exit", `exit code is ${exitCode}${explainShellCode(exitCode)}: ${cure}`);
}

/** Whether a signal that nobody asked for ended the program. */
export function crashed(expectations: readonly ExpectationSpec[], evidence: Evidence): boolean {
  const { signal } = evidence.observed;
  if (signal === null && checkScriptCrash(evidence))
    return !expectations.some((one) => one.on === "exit" && one.code === evidence.observed.exitCode);
  if (signal === null || stoppedCleanly(evidence)) return false;
  return !expectations.some((one) => one.on === "signal" && one.signal === signal);
}

export function checkExit({ code: expected }: ExpectationOn<"exit">, evidence: Evidence): Check {
  const { exitCode } = evidence.observed;
  const stopped = stoppedCleanly(evidence) && expected !== exitCode;
  const code = stopped ? 0 : exitCode;
  if (code === null) {
    const wanted = typeof expected === "number" ? `exit code ${expected}` : "to exit";
    return failed("exit", `${describeDeath(evidence)}, expected ${wanted}`);
  }
  const subject = stopped ? "stopped by SIGTERM, which counts as exit code 0" : `exit code is ${code}`;
  if (typeof expected === "number") {
    return code === expected
      ? passed("exit", subject)
      : failed("exit", `${subject}, expected ${expected}${explainShellCode(code)}`);
  }
  return checkScriptCrash(evidence) ?? checkPredicate("exit", subject, expected, code, evidence.timeoutMs);
}

export function checkSignal({ signal: expected }: ExpectationOn<"signal">, evidence: Evidence): Check {
  const { signal, exitCode } = evidence.observed;
  if (signal === expected) return passed("signal", `killed by ${signal}`);
  const ending = exitCode === null ? describeDeath(evidence) : `exit code is ${exitCode}`;
  return failed(
    "signal",
    `${ending}, expected to be killed by ${expected}${explainShellCode(exitCode ?? 0)}`,
  );
}

export function checkWithin({ ms }: ExpectationOn<"within">, { observed: { durationMs } }: Evidence): Check {
  return durationMs <= ms
    ? passed("within", `took ${Math.floor(durationMs)} ms, within ${ms} ms`)
    : failed("within", `took ${Math.ceil(durationMs)} ms, expected at most ${ms} ms`);
}

function stoppedCleanly({ stoppedService, observed: { signal, exitCode } }: Evidence): boolean {
  return stoppedService === true && (signal === "SIGTERM" || exitCode === 143);
}

function describeDeath({ stoppedService, observed: { signal } }: Evidence): string {
  const ignored = stoppedService && signal === "SIGKILL";
  const meaning = ignored ? "it ignored SIGTERM for a second" : MEANINGS[signal ?? ""];
  return `killed by ${signal}${meaning ? ` (${meaning})` : ""}`;
}

function explainShellCode(code: number): string {
  if (code === 127) return " (a shell gives 127 when a command is not found)";
  const signal = Object.entries(constants.signals).find(([, number]) => number === code - 128)?.[0];
  return signal && (signal in MEANINGS || signal === "SIGKILL" || signal === "SIGTERM")
    ? ` (a shell gives ${code} when ${signal} kills its command)`
    : "";
}

/** Says which limit a program ran into, and the cure. */
export function explainLimit(
  { overflowed }: Observed,
  { timeoutMs, maxOutput }: Pick<Evidence, "timeoutMs" | "maxOutput">,
): string {
  return overflowed
    ? `wrote more than the output limit of ${formatSize(maxOutput)} to ${overflowed}: if so much is meant, raise --max-output`
    : `timed out after ${timeoutMs} ms: if it needs longer, raise the limit with .withTimeout(ms)`;
}

function formatSize(bytes: number): string {
  if (bytes % 2 ** 20 === 0) return `${bytes / 2 ** 20} MiB`;
  return bytes % 1024 === 0 ? `${bytes / 1024} KiB` : `${bytes} bytes`;
}
