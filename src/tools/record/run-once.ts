import { resolve, sep } from "node:path";
import { EMPTY, NO_MARKS } from "../../define/builder/draft.js";
import type { FileSpec, Outcome, ProgramSpec, StepSpec, SuiteSpec } from "../../define/spec.js";
import type { Period, Tree } from "../../judge/evidence.js";
import { readTree } from "../../judge/files/tree.js";
import { flatten } from "../../plan/flatten.js";
import { execute } from "../../run/execute.js";
import type { Settings } from "../../run/settings.js";
import { type Input, testPathTo } from "./inputs.js";
import type { Invocation } from "./invocation.js";

export interface Recorded {
  readonly outcome: Outcome;
  readonly tree: Tree;
  /** The time that the input files were given. */
  readonly inputTime: number;
  /** A file's time outside it was set by the command, and one inside is that of a write. */
  readonly period: Period;
}

/** The input files are this much older than the run, so that one which the command touches can be told. */
const INPUT_AGE = 2000;

/** Runs the command as the printed test will. If it does not run to its end, this says why and gives nothing. */
export async function runOnce(
  invocation: Invocation,
  settings: Settings,
  note: (message: string) => void,
): Promise<Recorded | undefined> {
  let recorded: Recorded | undefined;
  const inputTime = Math.floor(Date.now() / 1000) * 1000 - INPUT_AGE;
  const suite = buildSuite(invocation, inputTime, (outcome) => {
    recorded = {
      outcome,
      tree: readTree(outcome.dir),
      inputTime,
      period: [inputTime, Date.now() + INPUT_AGE],
    };
  });
  const { results, problems } = await execute(flatten([suite]), settings);
  const [result] = results;
  for (const { message } of problems) note(message);
  if (result?.leaked) note("the command left a process running, which was killed");
  if (recorded) return recorded;
  const { timedOut, checks = [] } = result ?? {};
  const cause = checks.find(({ ok, on }) => !ok && on !== "exit")?.message ?? "it was interrupted";
  note(`nothing was recorded: ${timedOut ? cause.replace(".withTimeout(ms)", "--timeout MS") : cause}`);
  return undefined;
}

function buildSuite(
  { program: [written, ...words], args, files, stdin, timeout }: Invocation,
  inputTime: number,
  look: (outcome: Outcome) => void,
): SuiteSpec {
  const source = { file: resolve("recorded.argvet.ts"), line: 1, column: 1 };
  const program: ProgramSpec = {
    written,
    command: written.includes("/") || written.includes(sep) ? resolve(written) : written,
    words: words.map((word) => (/^\.\.?\//.test(word) ? resolve(word) : word)),
    writtenWords: words,
    source,
  };
  const step: StepSpec = {
    ...EMPTY,
    source,
    args: args.map((arg) => ({
      word: typeof arg === "string" ? arg : resolve(arg.outside) + (arg.outside.endsWith("/") ? sep : ""),
      file: source.file,
      unchecked: false,
    })),
    stdin,
    timeout,
    files: Object.fromEntries(
      Array.from(files, ([name, input]) => [testPathTo(name), toFileSpec(name, input, inputTime)]),
    ),
    expectations: [{ on: "noThrow", label: "reading its files", check: look }],
  };
  const test = { kind: "test", name: written, source, marks: NO_MARKS, step } as const;
  return { kind: "group", name: "record", source, program, members: [test] };
}

function toFileSpec(name: string, input: Input, mtime: number): FileSpec {
  if (input.kind === "symlink") return { symlink: input.target };
  if (input.kind === "copy") return { content: { kind: "fromFile", path: resolve(name) }, mtime };
  return input.kind === "fifo" ? { fifo: true, mode: input.mode } : { directory: true, mode: input.mode };
}
