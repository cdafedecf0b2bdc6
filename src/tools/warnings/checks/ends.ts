// How a program is expected to end, and how soon.
import { findWithinAbove } from "../../../define/rules/complete.js";
import { say } from "../../../define/sentence.js";
import type { ProgramSpec, StepSpec } from "../../../define/spec.js";
import type { PlannedTest } from "../../../plan/flatten.js";
import { timeoutIn } from "../../../run/schedule/limits.js";
import { listPlainTexts, listSought, runsShell } from "../step.js";

/** The codes that a shell gives for the signals that programs seldom catch. */
const CRASHES: { readonly [code: number]: string } = {
  132: "SIGILL",
  134: "SIGABRT",
  136: "SIGFPE",
  137: "SIGKILL",
  139: "SIGSEGV",
};

const REFUSAL =
  /^\^?(?:\w+: )?(?:error|fatal)(?::|$)|no such file|(?:unknown|invalid|unrecognized) (?:option|command)/i;

export function findExitCodes(step: StepSpec, program: ProgramSpec): string[] {
  const ends = step.expectations.filter((one) => ["exit", "signal", "sameAs"].includes(one.on));
  if (ends.length === 0 && !step.ready && !step.dialogue && !runsShell(step, program)) {
    const looksAtExit = step.expectations.some(
      (one) =>
        "check" in one && /exitCode(?: ===? [1-9]| (?:!==?|>) 0\b|, [1-9])(?!.*\|\|)/.test(String(one.check)),
    );
    if (looksAtExit)
      return ["a check wants a failure, yet the exit code must be 0 unless given: add expectExit"];
    return listSought(step)
      .filter(({ subject, inside }) => subject === "stderr" && !inside.includes("not"))
      .flatMap(({ matcher }) => (matcher.kind === "regexp" ? matcher.source : listPlainTexts(matcher)))
      .filter((text) => REFUSAL.test(text))
      .map((text) =>
        say("stderr is to say '%', yet the exit code must be 0 unless given: add expectExit", text),
      );
  }
  return ends.flatMap((one) => {
    if (one.on === "signal" && /^SIG(?:STOP|TSTP|TTIN|TTOU|CONT|CHLD|WINCH|URG)$/.test(one.signal))
      return say("no program dies of %: to send it, use a { signal } step", one.signal);
    const code = one.on === "exit" && typeof one.code === "number" ? one.code : 0;
    const signal = CRASHES[code];
    return signal && !runsShell(step, program) && Object.keys(step.stubs).length === 0
      ? say("only a shell reports % as the exit code %: use expectSignal('%')", signal, code, signal)
      : [];
  });
}

export function findTimeLimits(
  step: StepSpec,
  _program: ProgramSpec,
  { scopes, spec }: PlannedTest,
): string[] {
  const timeout = step.timeout ?? timeoutIn(scopes, {});
  const within = step.expectations.flatMap((one) => (one.on === "within" ? one.ms : []));
  const short = [
    ...(timeout <= 60 && spec.marks.failing === undefined ? [timeout] : []),
    ...within.filter((ms) => ms <= 10),
  ];
  const above = step.ready ? undefined : findWithinAbove(step, timeout);
  return [
    ...short.map((ms) => say("% is in milliseconds: for seconds, write %", ms, ms * 1000)),
    ...(above ? [above] : []),
  ];
}
