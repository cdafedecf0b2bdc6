// Paths that lead somewhere other than was meant. A test of a refusal passes on any of them.
import { existsSync } from "node:fs";
import { basename, dirname, posix, relative, resolve } from "node:path";
import { say } from "../../../define/sentence.js";
import { listStaticSteps, type ProgramSpec, type StepSpec } from "../../../define/spec.js";
import type { PlannedTest } from "../../../plan/flatten.js";
import { nearest } from "../../../shared/text/nearest.js";
import { listExpectedPaths, listSought, listWords } from "../step.js";

const FILE_NAME = /^[\w./-]*\w\.[a-z]\w{0,4}$/;

export function findWrongPaths(step: StepSpec, program: ProgramSpec, test: PlannedTest): string[] {
  const written = listStaticSteps(test.spec).flatMap(({ files }) => Object.keys(files));
  // A hook may make any file, and a test is often skipped just because one is missing.
  const isKnown = !test.skip && !test.scopes.some(({ group }) => group.beforeAll ?? group.beforeEach);
  return [
    ...(isKnown ? findMissing(step, program, test, written) : []),
    ...(isKnown && test.spec.kind === "test" && !step.cwd && step.fixtures.length === 0
      ? [
          ...findBesideSource(step, program),
          ...findMisspelt(step),
          ...findUnwrittenInput(step),
          ...findUnwrittenProgram(step, program),
        ]
      : []),
    ...findPathsAsText(step),
    ...step.expectations
      .filter((one) => one.on === "noFile" && /^(?:\.|~\/)$/.test(one.path))
      .map(
        () =>
          "the test's own directory is always there: to say that it is empty, use expectDirectory(path, {})",
      ),
    ...findUnrunnable(step, program, test),
    ...[...Object.keys(step.files), ...listExpectedPaths(step)]
      .filter((path) => /\w\\\w/.test(path))
      .map((path) => say("'%' is one name, as a backslash separates nothing: write /", path)),
    ...listWords(step)
      .filter((word) => word.startsWith("/tmp/") && listExpectedPaths(step).includes(basename(word)))
      .map((word) => say("'%' is not in the test's directory, where it is expected: use inDir(path)", word)),
  ];
}

function findMissing(step: StepSpec, program: ProgramSpec, test: PlannedTest, written: string[]): string[] {
  const show = (path: string): string => relative(dirname(step.source.file), path);
  const isTests = (path: string): boolean => written.some((one) => `${one}/`.startsWith(`${show(path)}/`));
  const data = [step.stdin, ...Object.values(step.files).map((file) => "content" in file && file.content)];
  const paths = [
    ...data.flatMap((one) => (typeof one === "object" && "path" in one ? one.path : [])),
    ...step.fixtures,
    ...(typeof step.cwd === "string" ? [step.cwd] : []),
  ];
  // A program is often built later, so it counts only where the test itself writes it, or names it as an output.
  const { command } = program;
  const isMade =
    typeof command === "string" &&
    program.written.startsWith("./") &&
    (isTests(command) || listStaticSteps(test.spec).some((one) => listWords(one).includes(show(command))));
  return [...paths, ...(isMade ? [command] : [])]
    .filter((path) => !existsSync(path))
    .map((path) =>
      isTests(path) || path === command
        ? say(
            "'%' is sought beside the source: for what is in the test's directory, use inDir(path)",
            show(path),
          )
        : say(
            "there is no '%' beside the source, where a relative path starts: correct the path",
            show(path),
          ),
    );
}

/** A run refuses such a word only where it has a slash. */
function findBesideSource(step: StepSpec, program: ProgramSpec): string[] {
  const own = [
    ...Object.keys(step.files),
    ...listExpectedPaths(step),
    ...Object.values(step.redirects ?? {}),
  ];
  return [...program.words.map((word) => ({ word, file: program.source.file })), ...step.args].flatMap(
    ({ word, file }) =>
      typeof word === "string" &&
      FILE_NAME.test(word) &&
      !word.startsWith("/") &&
      !own.includes(posix.normalize(word)) &&
      existsSync(resolve(dirname(file || step.source.file), word))
        ? say(
            "'%' is beside the source, not in the test's directory: pass new URL(path, import.meta.url)",
            word,
          )
        : [],
  );
}

/** A name that stands once, and is a slip away from another that stands once. */
function findMisspelt(step: StepSpec): string[] {
  const words = listWords(step).map((word) => posix.normalize(word.replace(/^--[\w-]+=/, "")));
  const paths = [...Object.keys(step.files), ...listExpectedPaths(step)];
  const unnamed = paths.filter((path) => !words.includes(path));
  return words
    .filter((word) => FILE_NAME.test(word) && !paths.includes(word))
    .flatMap((word) => {
      const [near] = nearest(
        word,
        unnamed.filter((path) => isSlipOf(word, path)),
      );
      return near === undefined ? [] : say("the argument '%' is nearly '%': spell them alike", word, near);
    });
}

/** Names of one series, as `a1.txt` and `a2.txt` or `file-a` and `file-b`, differ on purpose. */
function isSlipOf(word: string, path: string): boolean {
  const [first, second] = [posix.parse(word), posix.parse(path)];
  const letters = (name: string): string => name.toLowerCase().split("").sort().join("");
  if (first.dir !== second.dir || first.ext !== second.ext || /\d/.test(first.name + second.name))
    return false;
  if (letters(first.name) === letters(second.name)) return first.name.length > 2;
  return Math.abs(word.length - path.length) === 1 && Math.min(first.name.length, second.name.length) > 3;
}

function findUnwrittenInput({ redirects, files }: StepSpec): string[] {
  const path = redirects?.stdin;
  return path === undefined || path.startsWith("/") || Object.hasOwn(files, path)
    ? []
    : [say("stdin is redirected from '%', which the test does not write: add it with withFiles", path)];
}

function findUnwrittenProgram({ files }: StepSpec, { command }: ProgramSpec): string[] {
  if (typeof command === "string" || command.path.startsWith("~")) return [];
  return Object.keys(files).some((path) => `${command.path}/`.startsWith(`${path}/`))
    ? []
    : [
        say(
          "nothing makes '%', as each test has a new directory: join the tests in a scenario",
          command.path,
        ),
      ];
}

function findPathsAsText(step: StepSpec): string[] {
  const isPath = (text: unknown): text is string =>
    typeof text === "string" &&
    FILE_NAME.test(text) &&
    (/^\.\.?\//.test(text) || existsSync(resolve(dirname(step.source.file), text)));
  const data = [step.stdin, ...Object.values(step.files).map((file) => "content" in file && file.content)];
  return [
    ...data.filter(isPath).map((text) => say("'%' is given as text: for the file, use fromFile(path)", text)),
    ...listSought(step).flatMap(({ matcher, inside }) => {
      if (matcher.kind === "golden" && matcher.path.includes("\n"))
        return "golden takes the path of a file: for a text, give the text itself";
      return matcher.kind === "exact" && inside.length === 0 && isPath(matcher.data)
        ? say("'%' is expected as text: to compare with the file, use golden(path)", matcher.data)
        : [];
    }),
  ];
}

function findUnrunnable({ files }: StepSpec, { command }: ProgramSpec, { skip }: PlannedTest): string[] {
  if (typeof command === "string" || skip !== undefined) return [];
  const file = files[command.path];
  const isPlain = file && "content" in file && typeof file.content === "string" && file.mode === undefined;
  return isPlain
    ? [say("'%' is run, but is not executable: write { content, mode: 0o755 }", command.path)]
    : [];
}
