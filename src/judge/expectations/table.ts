import type { ExpectationOn, ExpectationSpec, MatcherSpec, ProgramSpec } from "../../define/spec.js";
import { quote, showName } from "../../shared/text/show.js";
import { type Check, errored } from "../check.js";
import type { Evidence } from "../evidence.js";
import { checkCalls } from "./calls.js";
import { checkContent } from "./content.js";
import { checkDirectory } from "./directory.js";
import { checkExit, checkSignal, checkWithin } from "./ending.js";
import { checkEntry, listEntryMatchers } from "./entry.js";
import { checkFile, checkNoFile } from "./file.js";
import { checkSameAs } from "./same-as.js";
import { checkThat } from "./that.js";

interface ExpectationKind<Spec> {
  /** What it is about, to start a sentence. */
  subject(expectation: Spec): string;
  /** The `on` of its check, where that is not the expectation's own. */
  readonly filedUnder?: string;
  check(expectation: Spec, evidence: Evidence): Check | Promise<Check>;
  /** What it reads or starts, which `--watch` and `--program` must know of. */
  uses(expectation: Spec): {
    readonly matchers?: readonly MatcherSpec[];
    readonly programs?: readonly ProgramSpec[];
  };
}

const nothing = (): object => ({});

const stream: ExpectationKind<ExpectationOn<"stdout" | "stderr">> = {
  subject: ({ on }) => on,
  check: ({ on, matcher }, evidence) => checkContent(on, on, matcher, evidence.observed[on], evidence),
  uses: ({ matcher }) => ({ matchers: [matcher] }),
};

const userFunction: ExpectationKind<ExpectationOn<"that" | "noThrow">> = {
  subject: ({ label }) => quote(label, 200),
  check: checkThat,
  uses: nothing,
};

const EXPECTATIONS: { readonly [On in ExpectationSpec["on"]]: ExpectationKind<ExpectationOn<On>> } = {
  stdout: stream,
  stderr: stream,
  screen: {
    subject: () => "screen",
    check: ({ on, matcher }, evidence) =>
      evidence.screen === undefined
        ? errored(on, "there is no screen: add .withTerminal()")
        : checkContent(on, on, matcher, Buffer.from(evidence.screen), evidence),
    uses: ({ matcher }) => ({ matchers: [matcher] }),
  },
  exit: { subject: () => "exit code", check: checkExit, uses: nothing },
  signal: { subject: () => "signal", check: checkSignal, uses: nothing },
  within: { subject: () => "duration", check: checkWithin, uses: nothing },
  file: {
    subject: ({ path }) => `file ${showName(path)}`,
    check: checkFile,
    uses: ({ matcher }) => ({ matchers: matcher ? [matcher] : [] }),
  },
  noFile: {
    subject: ({ path }) => `file ${showName(path)}`,
    filedUnder: "file",
    check: checkNoFile,
    uses: nothing,
  },
  directory: {
    subject: ({ path }) => `directory ${showName(path)}`,
    check: checkDirectory,
    uses: ({ files }) => ({ matchers: Object.values(files).flatMap(listEntryMatchers) }),
  },
  entry: {
    subject: ({ path }) => showName(path),
    check: checkEntry,
    uses: ({ entry }) => ({ matchers: listEntryMatchers(entry) }),
  },
  calls: { subject: ({ command }) => `the use of ${showName(command)}`, check: checkCalls, uses: nothing },
  sameAs: {
    subject: ({ program }) => `agreement with ${showName(program.written)}`,
    check: checkSameAs,
    uses: ({ program }) => ({ programs: [program] }),
  },
  that: userFunction,
  noThrow: userFunction,
};

export function lookUpExpectation({ on }: ExpectationSpec): ExpectationKind<ExpectationSpec> {
  return EXPECTATIONS[on];
}
