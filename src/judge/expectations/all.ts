import type { ExpectationSpec } from "../../define/spec.js";
import { showPath } from "../../shared/paths.js";
import { describeThrown } from "../../shared/thrown.js";
import type { Check } from "../check.js";
import type { Evidence, GoldenSink } from "../evidence.js";
import { checkCalls } from "./calls.js";
import { checkContent } from "./content.js";
import { checkDirectory } from "./directory.js";
import { checkExit, checkSignal, checkWithin, crashed, impliedChecks } from "./ending.js";
import { checkFile, checkNoFile } from "./file.js";
import { failUnchecked } from "./limits.js";
import { checkSameAs } from "./same-as.js";
import { errored, subjectOf, topicOf } from "./subject.js";
import { checkThat } from "./that.js";

const CLASH = "two matchers of this test give it different content: use a file for each";

export async function judgeAll(expectations: readonly ExpectationSpec[], given: Evidence): Promise<Check[]> {
  if (given.observed.timedOut || given.observed.overflowed) return failUnchecked(expectations, given);
  const wanted = new Map<string, Buffer[]>();
  const collect: GoldenSink = (path, bytes) => wanted.set(path, [...(wanted.get(path) ?? []), bytes]);
  const evidence = { ...given, update: given.update && !crashed(expectations, given) ? collect : undefined };
  const checks: Check[] = [];
  // The functions that are given the directory go last, so that nothing they do to it reaches another check.
  for (const late of [false, true]) {
    for (const [at, expectation] of expectations.entries()) {
      if ("check" in expectation !== late) continue;
      try {
        checks[at] = await check(expectation, evidence);
      } catch (error) {
        const message = `${subjectOf(expectation)} could not be checked: ${describeThrown(error)}`;
        checks[at] = errored(topicOf(expectation), message);
      }
    }
  }
  for (const [path, [bytes, ...others]] of wanted) {
    if (bytes && others.every((other) => other.equals(bytes))) given.update?.(path, bytes);
    else checks.push(errored("golden", `golden file ${showPath(path)} is left as it was, as ${CLASH}`));
  }
  return [...impliedChecks(expectations, evidence), ...checks];
}

function check(expectation: ExpectationSpec, evidence: Evidence): Check | Promise<Check> {
  switch (expectation.on) {
    case "stdout":
    case "stderr":
      return checkContent(
        expectation.on,
        expectation.on,
        expectation.matcher,
        evidence.observed[expectation.on],
        evidence,
      );
    case "screen":
      if (evidence.screen === undefined) return errored("screen", "there is no screen: add .withTerminal()");
      return checkContent("screen", "screen", expectation.matcher, Buffer.from(evidence.screen), evidence);
    case "exit":
      return checkExit(expectation.code, evidence);
    case "signal":
      return checkSignal(expectation.signal, evidence);
    case "within":
      return checkWithin(expectation.ms, evidence);
    case "file":
      return checkFile(expectation.path, expectation.matcher, evidence);
    case "noFile":
      return checkNoFile(expectation.path, evidence);
    case "directory":
      return checkDirectory(expectation.path, expectation.files, evidence);
    case "calls":
      return checkCalls(expectation.command, expectation.calls, evidence);
    case "sameAs":
      return checkSameAs(evidence.references?.get(expectation), evidence);
    case "that":
    case "noThrow":
      return checkThat(expectation, evidence);
  }
}
