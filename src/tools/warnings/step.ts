// A step as the warnings look at it: what it is given, and what it looks for.
import { basename } from "node:path";
import { listStaticSteps, type MatcherSpec, type ProgramSpec, type StepSpec } from "../../define/spec.js";
import { type Claim, listClaims } from "../../judge/clashes/contents.js";
import type { PlannedTest } from "../../plan/flatten.js";

/** Gives a sentence for each slip in a step. `program` is the one that the step runs. */
export type FindSlips = (step: StepSpec, program: ProgramSpec, test: PlannedTest) => readonly string[];

export interface Sought {
  /** `stdout`, `file a/b`, or `a wait`. */
  readonly subject: string;
  readonly matcher: MatcherSpec;
  /** The kinds of the matchers around it, outermost first. */
  readonly inside: readonly string[];
}

/** Most warnings ask for these. */
const soughtByStep = new WeakMap<StepSpec, readonly Sought[]>();

/** Every matcher of a step at any depth, and each wait as the matcher that it acts like. */
export function listSought(step: StepSpec): readonly Sought[] {
  const sought = soughtByStep.get(step) ?? collectSought(step);
  soughtByStep.set(step, sought);
  return sought;
}

function collectSought({ expectations, dialogue = [], ready }: StepSpec): Sought[] {
  const waits = [
    ...dialogue.flatMap((one) => ("wait" in one ? one.wait : [])),
    ...(ready && "output" in ready ? [ready.output] : []),
  ].map((cue): MatcherSpec =>
    typeof cue === "string"
      ? { kind: "contains", text: cue }
      : { kind: "regexp", source: cue.source, flags: cue.flags },
  );
  return [
    ...listMatchers({ expectations, dialogue }).flatMap(([subject, matcher]) =>
      listNested(subject, matcher, []),
    ),
    ...waits.flatMap((matcher) => listNested("a wait", matcher, [])),
  ];
}

/** The matchers of a step's output, files and screen. A symlink's target is a path, for which no warning is meant. */
export function listMatchers({
  expectations,
  dialogue = [],
}: Pick<StepSpec, "expectations" | "dialogue">): Claim[] {
  return [
    ...expectations.flatMap(listClaims).filter(([subject]) => !subject.startsWith("symlink ")),
    ...dialogue.flatMap((step): Claim[] => ("screen" in step ? [["screen", step.screen]] : [])),
  ];
}

function listNested(subject: string, matcher: MatcherSpec, inside: readonly string[]): Sought[] {
  const inner = "lines" in matcher ? matcher.lines : "matcher" in matcher ? [matcher.matcher] : [];
  return [
    { subject, matcher, inside },
    ...inner.flatMap((one) => listNested(subject, one, [...inside, matcher.kind])),
  ];
}

/** The texts that a matcher takes as they stand. */
export function listPlainTexts(matcher: MatcherSpec): readonly string[] {
  if (matcher.kind === "exact") return typeof matcher.data === "string" ? [matcher.data] : [];
  if (matcher.kind === "contains") return [matcher.text];
  return matcher.kind === "inOrder" ? matcher.texts : [];
}

/** Whether any step is given a text that fits. What looks odd in an expected text is meant where the program was given it. */
export function isGiven({ spec }: PlannedTest, fits: (text: string) => boolean): boolean {
  const holds = (value: unknown): boolean =>
    typeof value === "string"
      ? fits(value)
      : typeof value === "object" &&
        value !== null &&
        !ArrayBuffer.isView(value) &&
        Object.values(value).some(holds);
  return listStaticSteps(spec).some((step) =>
    holds([
      listWords(step),
      Object.keys(step.files),
      [step.stdin, step.env, step.files, step.stubs, step.shell?.script],
      step.dialogue?.filter((one) => "send" in one),
    ]),
  );
}

/** The arguments that are text. */
export function listWords({ args }: StepSpec): string[] {
  return args.flatMap(({ word }) => (typeof word === "string" ? word : []));
}

/** The paths that a step expects something of. */
export function listExpectedPaths({ expectations }: StepSpec): string[] {
  return expectations.flatMap((one) => ("path" in one ? one.path : []));
}

export function nameProgram({ command }: ProgramSpec): string {
  return basename(typeof command === "string" ? command : command.path);
}

/** Whether the arguments are code for a shell, or go to a script. */
export function runsShell({ shell }: StepSpec, program: ProgramSpec): boolean {
  return shell !== undefined || /^(?:[a-z]|ba|da|fi|mk|tc|ya)?sh$/.test(nameProgram(program));
}

/** The calls of stubs that a step expects or answers. */
export function listCalls({
  expectations,
  stubs,
}: StepSpec): { command: string; words: readonly string[] }[] {
  return [
    ...expectations.flatMap((one) =>
      one.on === "calls" && typeof one.calls === "object"
        ? one.calls.map((words) => ({ command: one.command, words }))
        : [],
    ),
    ...Object.entries(stubs).flatMap(([command, answers]) =>
      [answers].flat().flatMap(({ args }) => (args ? { command, words: args } : [])),
    ),
  ];
}
