import { refuse } from "../mistake.js";
import { UNKNOWN_SUBJECT } from "../rules/presets.js";
import { refuseType } from "../rules/slips.js";
import { say } from "../sentence.js";
import type { Marks } from "../spec.js";
import { parseText } from "../values/parse.js";
import { apply, type Change, deriveFrom, EMPTY, getBuilderSpec, type History, NO_MARKS } from "./draft.js";
import { EXPECTATION_METHODS, type ExpectationSpec } from "./expectations.js";
import { INPUT_FIELDS, INPUT_KEYS, type InputSubject } from "./inputs.js";
import type { Method } from "./method.js";

export type Subject = InputSubject | keyof Marks | ExpectationSpec["on"];

export const PRESET_METHODS: { readonly [name in "with" | "without"]: Method<Change> } = {
  with(_here, preset) {
    const changes: Change[] = [];
    let history: History | undefined = deriveFrom(
      getBuilderSpec(preset) ?? refuseType("a preset", preset),
    ).history;
    for (; history; history = history.before) changes.push(history.change);
    return (draft) => changes.reduceRight(apply, draft);
  },
  without(_here, value) {
    const subject = parseText("a subject", value);
    return (
      dropInput(subject) ??
      dropMark(subject) ??
      dropExpectations(subject) ??
      refuse(say(UNKNOWN_SUBJECT, subject))
    );
  },
};

function dropInput(subject: string): Change | undefined {
  const keys = INPUT_KEYS.filter((key) => INPUT_FIELDS[key].subject === subject);
  const empty = Object.fromEntries(keys.map((key) => [key, EMPTY[key]]));
  return keys.length > 0 ? (draft) => ({ ...draft, ...empty }) : undefined;
}

function dropMark(subject: string): Change | undefined {
  const empty = Object.entries(NO_MARKS).find(([mark]) => mark === subject);
  if (!empty) return undefined;
  return (draft) => ({
    ...draft,
    marks: { ...draft.marks, [subject]: empty[1] },
    neverRuns: draft.neverRuns && subject !== "skip",
    maySkip: draft.maySkip && subject !== "skip",
  });
}

function dropExpectations(subject: string): Change | undefined {
  const method = subject.replace(/^[a-z]/, (first) => `expect${first.toUpperCase()}`);
  if (!Object.hasOwn(EXPECTATION_METHODS, method)) return undefined;
  return (draft) => ({ ...draft, expectations: draft.expectations.filter(({ on }) => on !== subject) });
}
