import { constants } from "node:os";
import type { ExpectationSpec } from "../../define/builder/expectations.js";
import { runWithin } from "../../shared/time-limit.js";
import { type Check, failed, passed } from "../check.js";
import type { Evidence } from "../evidence.js";
import { unmet } from "../matchers/match-result.js";
import { callPredicate } from "../matchers/predicate.js";
import { showPredicate } from "../show/code.js";

const MEANINGS: { readonly [signal: string]: string } = {
  SIGSEGV: "segmentation fault",
  SIGBUS: "bus error",
  SIGABRT: "aborted",
  SIGFPE: "arithmetic error",
  SIGILL: "illegal instruction",
  SIGPIPE: "broken pipe",
};

/** What is expected of the program's end when the test says nothing of it. */
export function impliedChecks(expectations: readonly ExpectationSpec[], evidence: Evidence): Check[] {
  if (expectations.some(({ on }) => on === "exit" || on === "signal")) return [];
  const anyExit = expectations.some((one) => one.on === "sameAs" && one.anyExit);
  if (!anyExit) return [checkExit(0, evidence)];
  return crashed(expectations, evidence)
    ? [failed("exit", `${describeDeath(evidence)}, expected to exit`)]
    : [];
}

/** Whether a signal that nobody asked for ended the program. */
export function crashed(expectations: readonly ExpectationSpec[], evidence: Evidence): boolean {
  const { signal } = evidence.observed;
  if (signal === null || stoppedCleanly(evidence)) return false;
  return !expectations.some((one) => one.on === "signal" && one.signal === signal);
}

export function checkExit(expected: number | ((code: number) => unknown), evidence: Evidence): Check {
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
  const name = showPredicate(expected);
  const asking = (): ReturnType<typeof callPredicate> =>
    callPredicate(
      () => expected(code),
      () => `does not satisfy ${name}`,
    );
  const verdict = runWithin(asking, evidence.timeoutMs, "its predicate", "make it end");
  if (verdict.answer === "yes") return passed("exit", `${subject}, which satisfies ${name}`);
  return unmet("exit", `${subject}, which`, verdict);
}

export function checkSignal(expected: string, evidence: Evidence): Check {
  const { signal, exitCode } = evidence.observed;
  if (signal === expected) return passed("signal", `killed by ${signal}`);
  const ending = exitCode === null ? describeDeath(evidence) : `exit code is ${exitCode}`;
  return failed(
    "signal",
    `${ending}, expected to be killed by ${expected}${explainShellCode(exitCode ?? 0)}`,
  );
}

export function checkWithin(ms: number, { observed: { durationMs } }: Evidence): Check {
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
