import { apply, builderSpecOf, type Change, type Draft, EMPTY, type Methods } from "../draft.js";
import { textOf, wrongType } from "../given.js";
import { refuse } from "../mistake.js";
import { say } from "../sentence.js";
import type { ExpectationSpec, Marks } from "../spec.js";
import type { Builder } from "../builder.js";
import { type PresetRule, type SubjectRule, UNKNOWN_SUBJECT } from "../rules/presets.js";
import type { AnyStated } from "../state.js";
import type { Checked, CheckedParts } from "../verdict.js";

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

type Subject = InputSubject | keyof Marks | ExpectationSpec["on"];

export interface Combining<
  Name,
  Args extends readonly unknown[],
  Stdin,
  Expected extends readonly unknown[],
  Facts,
> {
  /**
   * Takes in another builder, as if its calls were made here.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * const refuses = test().expectExit(2).expectStdout("");
   * const english = test().withEnv({ LANG: "en_US.UTF-8" });
   * test("needs a file").with(refuses).with(english);
   * ```
   */
  with<Preset extends AnyStated>(
    preset: Checked<Preset, PresetRule<Args, Stdin, Expected, Facts, Preset>, Facts>,
  ): With<Name, Args, Stdin, Expected, Facts, Preset>;

  /**
   * Drops what has been said of these subjects. An expectation's subject is its method's name without
   * `expect`, such as `"stdout"`, `"exit"` or `"noFile"`. The others are `"args"`, `"stdin"`, `"env"`,
   * `"inheritedEnv"`, `"files"`, `"cwd"`, `"program"`, `"timeout"`, `"stubs"`, `"dialogue"`, `"terminal"`,
   * `"locks"`, `"tags"`, `"retries"`, `"skip"`, `"failing"` and `"only"`.
   *
   * @example
   * ```ts
   * import { test } from "argvet";
   *
   * const refuses = test().expectExit(2).expectStdout("");
   * refuses.withName("prints its usage").without("stdout").expectStdout(/^Usage/);
   * ```
   */
  without<const Subjects extends readonly (Subject | (string & {}))[]>(
    ...subjects: CheckedParts<Subjects, { [At in keyof Subjects]: SubjectRule<Subjects[At], Subject> }, Facts>
  ): Builder<
    Name,
    "args" extends Subjects[number] ? [] : Args,
    "stdin" extends Subjects[number] ? undefined : Stdin,
    Rest<Expected, Subjects[number]>,
    Kept<Facts, Subjects[number]> | { without: Subjects[number] } | Unsure<Subjects>
  >;
}

// These are not exported, so that a user's declarations spell them out where a type parameter leaves them unresolved.

type With<
  Name,
  Args extends readonly unknown[],
  Stdin,
  Expected extends readonly unknown[],
  Facts,
  Preset,
> = Preset extends {
  readonly "~state": [
    infer ItsName,
    infer ItsArgs extends readonly unknown[],
    infer ItsStdin,
    infer ItsExpected extends readonly unknown[],
    infer ItsFacts,
  ];
}
  ? Builder<
      ItsName extends undefined ? Name : ItsName,
      [...("args" extends Dropped<ItsFacts> ? [] : Args), ...ItsArgs],
      ItsStdin extends undefined ? ("stdin" extends Dropped<ItsFacts> ? undefined : Stdin) : ItsStdin,
      [...Rest<Expected, Dropped<ItsFacts>>, ...ItsExpected],
      | Kept<Facts, Dropped<ItsFacts> | Replaced<ItsFacts>>
      | (Args extends readonly [] ? ItsFacts : Exclude<ItsFacts, "addArgs">)
    >
  : never;

type Dropped<Facts> = Facts extends { without: infer Subjects } ? Subjects : never;

type Replaced<Facts> = Facts extends { timeout: unknown }
  ? "timeout"
  : Facts extends { program: unknown }
    ? "program"
    : never;

type Kept<Items, Subjects> = Items extends unknown
  ? [(Items extends "addArgs" ? "args" : Items extends string ? Items : keyof Items) & Subjects] extends [
      never,
    ]
    ? Items
    : never
  : never;

type Rest<Expected extends readonly unknown[], Subjects, Before extends readonly unknown[] = []> = [
  Subjects,
] extends [never]
  ? Expected
  : Expected extends readonly [infer First, ...infer Others]
    ? Rest<Others, Subjects, [...Before, ...([keyof First & Subjects] extends [never] ? [First] : [])]>
    : [...Before, ...Expected];

/** Where it is not known what was dropped, the rules are left to the twins. */
type Unsure<Subjects extends readonly unknown[]> = number extends Subjects["length"]
  ? unknown
  : { [At in keyof Subjects]: string extends Subjects[At] ? unknown : Several<Subjects[At]> }[number];

type Several<Each, All = Each> = Each extends unknown ? ([All] extends [Each] ? never : unknown) : never;

export const presets: Methods = {
  with(_here, preset) {
    const changes: Change[] = [];
    let spec = builderSpecOf(preset);
    if (!spec) wrongType("a preset", "a builder", preset);
    for (; spec; spec = spec.before) changes.push(spec.change);
    return (draft) => changes.reduceRight(apply, draft);
  },
  without(_here, ...subjects) {
    if (subjects.length === 0) refuse("without needs a subject, such as 'stdout' or 'args'");
    const changes = subjects.map((value) => {
      const subject = textOf("a subject", value);
      if (Object.hasOwn(DROP, subject)) return DROP[subject as Subject];
      return refuse(say(UNKNOWN_SUBJECT, subject));
    });
    return (draft) => changes.reduce((rest, change) => change(rest), draft);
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
