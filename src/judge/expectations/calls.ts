import type { Calls } from "../../define/spec.js";
import type { Check } from "../check.js";
import type { Evidence } from "../evidence.js";
import { ask } from "../matchers/ask.js";
import { shownPredicate } from "../matchers/describe.js";
import { diff } from "../show/diff.js";
import { clipped, counted, literalOf, listed, quoted } from "../show/visible.js";
import { runWithin } from "../time-limit.js";
import { failed, passed, shownName, unmet } from "./subject.js";

export function checkCalls(
  command: string,
  expected: number | Calls | ((calls: Calls) => unknown),
  evidence: Evidence,
): Check {
  const calls = evidence.calls(command);
  const name = shownName(command);
  const called = `${name} was called ${counted(calls.length, "time")}`;
  const shown = (): string =>
    calls.length > 0 ? `\n${listed(calls, (call) => `  ${name} ${wordsOf(call)}`.trimEnd())}` : "";
  if (typeof expected === "number") {
    return calls.length === expected
      ? passed("calls", called)
      : failed("calls", `${called}, expected ${expected}${shown()}`);
  }
  if (typeof expected === "function") {
    const predicate = shownPredicate(expected);
    const copy = calls.map((call) => [...call]);
    const asking = (): ReturnType<typeof ask> =>
      ask(
        () => expected(copy),
        () => `does not satisfy ${predicate}${shown()}`,
      );
    const verdict = runWithin(asking, evidence.timeoutMs, "its predicate", "make it end");
    if (verdict.answer === "yes") return passed("calls", `${called}, which satisfies ${predicate}`);
    return unmet("calls", `${called}, which`, verdict);
  }
  const listOf = (list: Calls): Buffer =>
    Buffer.from(list.map((call) => `${[name, ...call.map(wordOf)].join(" ")}\n`).join(""));
  const [wanted, made] = [listOf(expected), listOf(calls)];
  if (wanted.equals(made))
    return passed("calls", calls.length > 0 ? `${called}, with the expected arguments` : called);
  const fault =
    calls.length === expected.length ? "with other arguments than expected" : `expected ${expected.length}`;
  return failed("calls", `${called}, ${fault}\n${diff(wanted, made)}`);
}

function wordsOf(call: readonly string[]): string {
  return clipped(
    call
      .slice(0, 100)
      .map((word) => (word.length > 200 ? quoted(word, 200) : wordOf(word)))
      .join(" "),
    400,
  );
}

/** Different words never look the same, so lists of them can be compared as text. */
function wordOf(word: string): string {
  return /^[!#-~]+$/.test(word) ? word : literalOf(word);
}
