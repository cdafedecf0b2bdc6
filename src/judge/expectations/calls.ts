import type { Calls } from "../../define/values/spec.js";
import { clipped, counted, listed, quoted, showName, toLiteral } from "../../shared/text/show.js";
import { runWithin } from "../../shared/time-limit.js";
import { type Check, failed, passed } from "../check.js";
import type { Evidence } from "../evidence.js";
import { unmet } from "../matchers/match-result.js";
import { callPredicate } from "../matchers/predicate.js";
import { showPredicate } from "../show/code.js";
import { diff } from "../show/diff.js";

export function checkCalls(
  command: string,
  expected: number | Calls | ((calls: Calls) => unknown),
  evidence: Evidence,
): Check {
  const calls = evidence.calls(command);
  const name = showName(command);
  const called = `${name} was called ${counted(calls.length, "time")}`;
  const shown = (): string =>
    calls.length > 0 ? `\n${listed(calls, (call) => `  ${name} ${formatCall(call)}`.trimEnd())}` : "";
  if (typeof expected === "number") {
    return calls.length === expected
      ? passed("calls", called)
      : failed("calls", `${called}, expected ${expected}${shown()}`);
  }
  if (typeof expected === "function") {
    const predicate = showPredicate(expected);
    const copy = calls.map((call) => [...call]);
    const asking = (): ReturnType<typeof callPredicate> =>
      callPredicate(
        () => expected(copy),
        () => `does not satisfy ${predicate}${shown()}`,
      );
    const verdict = runWithin(asking, evidence.timeoutMs, "its predicate", "make it end");
    if (verdict.answer === "yes") return passed("calls", `${called}, which satisfies ${predicate}`);
    return unmet("calls", `${called}, which`, verdict);
  }
  const formatCalls = (list: Calls): Buffer =>
    Buffer.from(list.map((call) => `${[name, ...call.map(formatWord)].join(" ")}\n`).join(""));
  const [wanted, made] = [formatCalls(expected), formatCalls(calls)];
  if (wanted.equals(made))
    return passed("calls", calls.length > 0 ? `${called}, with the expected arguments` : called);
  const fault =
    calls.length === expected.length ? "with other arguments than expected" : `expected ${expected.length}`;
  return failed("calls", `${called}, ${fault}\n${diff(wanted, made)}`);
}

function formatCall(call: readonly string[]): string {
  return clipped(
    call
      .slice(0, 100)
      .map((word) => (word.length > 200 ? quoted(word, 200) : formatWord(word)))
      .join(" "),
    400,
  );
}

/** Different words never look the same, so lists of them can be compared as text. */
function formatWord(word: string): string {
  return /^[!#-~]+$/.test(word) ? word : toLiteral(word);
}
