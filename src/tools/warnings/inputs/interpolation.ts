// Text into which a value went wrongly, or did not go at all.
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { say } from "../../../define/sentence.js";
import type { ProgramSpec, StepSpec } from "../../../define/spec.js";
import type { PlannedTest } from "../../../plan/flatten.js";
import {
  isGiven,
  listExpectedPaths,
  listPlainTexts,
  listSought,
  listWords,
  nameProgram,
  runsShell,
} from "../step.js";

const OBJECT = /\[object (?:Object|Promise|Map|Set)\]/;
const UNDEFINED = /^undefined(?:$|[/.:])|[=/:]undefined(?:$|[/.:])|[=:]NaN\b/;
const PLACEHOLDER = /\$\{[a-z][\w.]*\}/;

/** The programs in whose own language these texts are usual. */
const ENGINE = /^(?:node|deno|bun|[a-z]*js|d8|tsx?|envsubst|make|cmake|perl|php|terraform)$/;

export function findInterpolations(step: StepSpec, program: ProgramSpec, test: PlannedTest): string[] {
  const isCode =
    runsShell(step, program) || (ENGINE.test(nameProgram(program)) && program.words.length === 0);
  const words = [
    program.written,
    ...listWords(step),
    ...Object.values(step.env).filter((value) => typeof value === "string"),
    ...Object.keys(step.files),
    ...listExpectedPaths(step),
  ];
  const contents = [
    step.stdin,
    ...Object.values(step.files).map((file) => "content" in file && file.content),
  ];
  const expected = listSought(step)
    .filter(({ inside }) => !inside.includes("not"))
    .flatMap(({ matcher }) => listPlainTexts(matcher));
  const unfilled = [
    ...words.filter((word) => !/\s/.test(word)),
    ...(isGiven(test, (text) => text.includes("${")) ? [] : expected),
  ];
  return [
    ...[test.spec.name, ...words, ...contents, ...(isCode ? [] : expected)].flatMap((text) =>
      typeof text === "string" && OBJECT.test(text)
        ? say("'%' holds an object as text: use JSON.stringify, or await it", text)
        : [],
    ),
    // A test is often skipped just because the variable that it needs is not set.
    ...words
      .filter((word) => test.skip === undefined && UNDEFINED.test(word))
      .map((word) => say("'%' holds a value that was missing: give it a default, or skip the test", word)),
    ...unfilled
      .filter((text) => !isCode && PLACEHOLDER.test(text))
      .map((text) => say("nothing fills in '%', as it is in plain quotes: use backticks", text)),
    ...findUrlsAsText(step, program),
  ];
}

function findUrlsAsText({ args }: StepSpec, program: ProgramSpec): string[] {
  if (/^(?:curl|wget|git|node|deno)$/.test(nameProgram(program))) return [];
  return args.flatMap(({ word, file }) =>
    typeof word === "string" && word.includes(`${pathToFileURL(dirname(file)).href}/`)
      ? say("'%' holds a URL, not a path: pass the URL as an argument of its own, or use fileURLToPath", word)
      : [],
  );
}
