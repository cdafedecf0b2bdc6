import type { ExpectationOn, ExpectationSpec } from "../../define/builder/expectations.js";
import type { MatcherSpec } from "../../define/values/matcher-spec.js";
import type { ProgramSpec } from "../../define/values/spec.js";
import { quoted, showName } from "../../shared/text/show.js";
import { type Check, errored } from "../check.js";
import type { Evidence } from "../evidence.js";
import { checkCalls } from "./calls.js";
import { checkContent } from "./content.js";
import { checkDirectory } from "./directory.js";
import { checkExit, checkSignal, checkWithin } from "./ending.js";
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
  subject: ({ label }) => quoted(label, 200),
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
  exit: {
    subject: () => "exit code",
    check: ({ code }, evidence) => checkExit(code, evidence),
    uses: nothing,
  },
  signal: {
    subject: () => "signal",
    check: ({ signal }, evidence) => checkSignal(signal, evidence),
    uses: nothing,
  },
  within: {
    subject: () => "duration",
    check: ({ ms }, evidence) => checkWithin(ms, evidence),
    uses: nothing,
  },
  file: {
    subject: ({ path }) => `file ${showName(path)}`,
    check: ({ path, matcher }, evidence) => checkFile(path, matcher, evidence),
    uses: ({ matcher }) => ({ matchers: matcher ? [matcher] : [] }),
  },
  noFile: {
    subject: ({ path }) => `file ${showName(path)}`,
    filedUnder: "file",
    check: ({ path }, evidence) => checkNoFile(path, evidence),
    uses: nothing,
  },
  directory: {
    subject: ({ path }) => `directory ${showName(path)}`,
    check: ({ path, files }, evidence) => checkDirectory(path, files, evidence),
    uses: ({ files }) => ({ matchers: Object.values(files) }),
  },
  calls: {
    subject: ({ command }) => `the use of ${showName(command)}`,
    check: ({ command, calls }, evidence) => checkCalls(command, calls, evidence),
    uses: nothing,
  },
  sameAs: {
    subject: ({ program }) => `agreement with ${showName(program.written)}`,
    check: (expectation, evidence) => checkSameAs(evidence.references?.get(expectation), evidence),
    uses: ({ program }) => ({ programs: [program] }),
  },
  that: userFunction,
  noThrow: userFunction,
};

export function lookUpExpectation({ on }: ExpectationSpec): ExpectationKind<ExpectationSpec> {
  return EXPECTATIONS[on];
}
