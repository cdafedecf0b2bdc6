import type { Calls, ExpectationOn } from "../../define/spec.js";
import { listSome, pluralize, quote, showName, toLiteral, truncate } from "../../shared/text/show.js";
import { type Check, failed, passed } from "../check.js";
import type { Evidence } from "../evidence.js";
import { checkPredicate } from "../matchers/predicate.js";
import { diff } from "../show/diff.js";

export function checkCalls({ command, calls: expected }: ExpectationOn<"calls">, evidence: Evidence): Check {
  const calls = evidence.calls(command);
  const name = showName(command);
  const called = `${name} was called ${pluralize(calls.length, "time")}`;
  const shown = (): string =>
    calls.length > 0 ? `\n${listSome(calls, (call) => `  ${name} ${formatCall(call)}`.trimEnd())}` : "";
  if (typeof expected === "number") {
    return calls.length === expected
      ? passed("calls", called)
      : failed("calls", `${called}, expected ${expected}${shown()}`);
  }
  if (typeof expected === "function") {
    const copy = calls.map((call) => [...call]);
    return checkPredicate("calls", called, expected, copy, evidence.timeoutMs, shown);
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

export function formatCall(call: readonly string[]): string {
  return truncate(
    call
      .slice(0, 100)
      .map((word) => (word.length > 200 ? quote(word, 200) : formatWord(word)))
      .join(" "),
    400,
  );
}

/** Different words never look the same, so lists of them can be compared as text. */
function formatWord(word: string): string {
  return /^[!#-~]+$/.test(word) ? word : toLiteral(word);
}
