import { resolve, sep } from "node:path";
import { EMPTY, NO_MARKS } from "../../define/builder/draft.js";
import type { FileSpec, Outcome, ProgramSpec, StepSpec, SuiteSpec } from "../../define/spec.js";
import type { Tree } from "../../judge/evidence.js";
import { readTree } from "../../judge/files/tree.js";
import { flatten } from "../../plan/flatten.js";
import { execute } from "../../run/execute.js";
import type { Settings } from "../../run/settings.js";
import type { Input, Invocation } from "./invocation.js";
import { testPathTo } from "./pinned-files.js";

export interface Recorded {
  readonly outcome: Outcome;
  readonly tree: Tree;
}

/** Runs the command as the printed test will. If it does not run to its end, this says why and gives nothing. */
export async function runOnce(
  invocation: Invocation,
  settings: Settings,
  note: (message: string) => void,
): Promise<Recorded | undefined> {
  let recorded: Recorded | undefined;
  const suite = buildSuite(invocation, (outcome) => {
    recorded = { outcome, tree: readTree(outcome.dir) };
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
      Array.from(files, ([name, input]) => [testPathTo(name), toFileSpec(name, input)]),
    ),
    expectations: [{ on: "noThrow", label: "reading its files", check: look }],
  };
  const test = { kind: "test", name: written, source, marks: NO_MARKS, step } as const;
  return { kind: "group", name: "record", source, program, members: [test] };
}

function toFileSpec(name: string, input: Input): FileSpec {
  if (input === "copy") return { content: { kind: "fromFile", path: resolve(name) } };
  return input === "placeholder" ? { content: "" } : input;
}
