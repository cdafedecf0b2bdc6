import { refuse } from "../mistake.js";
import { UNKNOWN_SUBJECT } from "../rules/presets.js";
import { say } from "../rules/sentence.js";
import type { ExpectationSpec, Marks } from "../spec.js";
import { parseText, wrongType } from "../values/parse.js";
import {
  apply,
  type Change,
  type Draft,
  EMPTY,
  getBuilderSpec,
  type History,
  type Methods,
} from "./draft.js";

type InputSubject =
  | "args"
  | "stdin"
  | "env"
  | "inheritedEnv"
  | "files"
  | "cwd"
  | "program"
  | "timeout"
  | "stubs"
  | "dialogue"
  | "terminal";

export type Subject = InputSubject | keyof Marks | ExpectationSpec["on"];

export const presets: Methods = {
  with(_here, preset) {
    const changes: Change[] = [];
    let history: History | undefined =
      getBuilderSpec(preset)?.history ?? wrongType("a preset", "a builder", preset);
    for (; history; history = history.before) changes.push(history.change);
    return (draft) => changes.reduceRight(apply, draft);
  },
  without(_here, value) {
    const subject = parseText("a subject", value);
    return Object.hasOwn(DROP, subject) ? DROP[subject as Subject] : refuse(say(UNKNOWN_SUBJECT, subject));
  },
};

const input =
  (key: keyof Draft): Change =>
  (draft) => ({ ...draft, [key]: EMPTY[key] });

const mark =
  (key: keyof Marks): Change =>
  (draft) => ({ ...draft, marks: { ...draft.marks, [key]: EMPTY.marks[key] } });

const expectation =
  (subject: ExpectationSpec["on"]): Change =>
  (draft) => ({ ...draft, expectations: draft.expectations.filter(({ on }) => on !== subject) });

const DROP: { readonly [subject in Subject]: Change } = {
  args: input("args"),
  stdin: input("stdin"),
  env: input("env"),
  inheritedEnv: input("inheritEnv"),
  files: (draft) => ({ ...draft, files: {}, fixtures: [] }),
  cwd: input("cwd"),
  program: input("program"),
  timeout: input("timeout"),
  stubs: input("stubs"),
  dialogue: input("dialogue"),
  terminal: input("terminal"),
  locks: mark("locks"),
  tags: mark("tags"),
  retries: mark("retries"),
  skip: (draft) => ({ ...mark("skip")(draft), neverRuns: false }),
  failing: mark("failing"),
  only: mark("only"),
  stdout: expectation("stdout"),
  stderr: expectation("stderr"),
  screen: expectation("screen"),
  exit: expectation("exit"),
  signal: expectation("signal"),
  file: expectation("file"),
  noFile: expectation("noFile"),
  directory: expectation("directory"),
  within: expectation("within"),
  calls: expectation("calls"),
  sameAs: expectation("sameAs"),
  that: expectation("that"),
  noThrow: expectation("noThrow"),
};
