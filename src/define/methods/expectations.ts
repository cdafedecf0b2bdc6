import type { Change, Methods } from "../draft.js";
import { fieldsOf, flagOf, functionOf, listOf, optionsOf, textOf } from "../given.js";
import { matcherOf } from "../matcher-spec.js";
import { programOf } from "../program-spec.js";
import { refuseClash } from "../rules/clashes.js";
import { refuseStderrOnTerminal } from "../rules/interaction.js";
import { predicateOf } from "../rules/matchers.js";
import { labelOf } from "../rules/names.js";
import { countOf, exitCodeOf, timeOf } from "../rules/numbers.js";
import { signalOf } from "../rules/signals.js";
import { filePathOf, refuseFileAsDirectory, testPathOf } from "../rules/test-paths.js";
import type { Calls, ExpectationSpec } from "../spec.js";
import { stubNameOf } from "./surroundings.js";

export const expectations: Methods = {
  expectStdout: (_here, matcher) => expecting({ on: "stdout", matcher: matcherOf(matcher) }),
  expectStderr(_here, matcher) {
    const add = expecting({ on: "stderr", matcher: matcherOf(matcher) });
    return (draft) => refuseStderrOnTerminal(add(draft), "terminal");
  },
  expectScreen: (_here, matcher) => expecting({ on: "screen", matcher: matcherOf(matcher) }),
  expectExit: (_here, code) =>
    expecting({ on: "exit", code: typeof code === "function" ? predicateOf(code) : exitCodeOf(code) }),
  expectSignal: (_here, signal) => expecting({ on: "signal", signal: signalOf(signal) }),
  // An `undefined` that is given is a matcher gone missing, not a wish for any content.
  expectFile: (_here, path, ...matcher) =>
    expecting({
      on: "file",
      path: filePathOf(path),
      ...(matcher.length > 0 && { matcher: matcherOf(matcher[0]) }),
    }),
  expectNoFile: (_here, path) => expecting({ on: "noFile", path: testPathOf(path) }),
  expectDirectory(_here, directory, given) {
    const path = testPathOf(directory);
    const files = Object.fromEntries(
      Object.entries(fieldsOf("the files of expectDirectory", given)).map(([file, matcher]) => [
        filePathOf(file),
        matcherOf(matcher),
      ]),
    );
    refuseFileAsDirectory(Object.keys(files));
    return expecting({ on: "directory", path, files });
  },
  expectWithin: (_here, ms) => expecting({ on: "within", ms: timeOf(ms) }),
  expectCalls: (_here, command, calls) =>
    expecting({ on: "calls", command: stubNameOf(command), calls: callsOf(calls) }),
  expectSameAs: (here, program, options) =>
    expecting({
      on: "sameAs",
      program: programOf(program, here),
      anyExit: flagOf("anyExit", optionsOf("the options of expectSameAs", options, ["anyExit"]).anyExit),
    }),
  expectThat: (_here, label, check) =>
    expecting({ on: "that", label: labelOf("a label", label), check: functionOf("a check", check) }),
  expectNoThrow: (_here, label, check) =>
    expecting({ on: "noThrow", label: labelOf("a label", label), check: functionOf("a check", check) }),
};

function expecting(next: ExpectationSpec): Change {
  return (draft) => {
    for (const said of draft.expectations) refuseClash(said, next);
    return { ...draft, expectations: [...draft.expectations, next] };
  };
}

function callsOf(value: unknown): number | Calls | ((calls: Calls) => unknown) {
  if (typeof value === "function") return predicateOf(value);
  if (!Array.isArray(value)) return countOf("a count of calls", value);
  return Array.from(value, (call) =>
    listOf("each call in expectCalls", call).map((word) => textOf("an argument of a call", word)),
  );
}
