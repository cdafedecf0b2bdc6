import { isUtf8 } from "node:buffer";
import { inspect } from "node:util";
import type {
  DataSpec,
  DialogueStepSpec,
  FileSpec,
  Inputs,
  StepSpec,
  StubAnswerSpec,
  WordSpec,
} from "../../define/spec.js";
import { formatCall } from "../../judge/expectations/calls.js";
import { showTime } from "../../judge/files/describe.js";
import { describeMatcher } from "../../judge/matchers/table.js";
import { hexDump } from "../../judge/show/hex.js";
import { shortPath } from "../../shared/paths.js";
import { toBuffer } from "../../shared/text/bytes.js";
import { listSome, pluralize, quote } from "../../shared/text/show.js";
import { clipOutput } from "../verdict/result.js";
import type { ProcessDetails } from "./details.js";

type Shown = ProcessDetails["inputs"][number];

/** How much a report keeps of a test that failed or errored, and of any other. */
const KEPT = { broken: { bytesAtEachEnd: 8192, files: 20 }, other: { bytesAtEachEnd: 512, files: 5 } };

interface Options {
  readonly broken: boolean;
  readonly bytesAtEachEnd: number;
  readonly files: number;
}

/** How each input reads in a report. A `name` with no `text` stands alone. */
const INPUTS: {
  readonly [Key in keyof Required<Inputs>]: (
    value: NonNullable<Inputs[Key]>,
    options: Options,
    step: StepSpec,
  ) => Shown[];
} = {
  // The command line shows it.
  program: () => [],
  args: (args, _, { shell }) => showLines("arguments", shell ? args.map(({ word }) => showWord(word)) : []),
  shell: ({ shell }) => showLines("shell", [shell.map(showWord).join(" ")]),
  stdin: (data) => [showData("stdin", data)],
  dialogue: (steps) => showLines("dialogue", steps.map(showDialogueStep)),
  files: (files, { files: most }) => {
    const entries = Object.entries(files);
    const rest = entries.slice(most).map(([path]) => path);
    return [
      ...entries.slice(0, most).map(([path, file]) => showFile(path, file)),
      ...showLines("more files", rest),
    ];
  },
  fixtures: (folders) =>
    showLines(
      "files from",
      folders.map((folder) => shortPath(folder)),
    ),
  cwd: (cwd) => showLines("directory", [showWord(cwd)]),
  // A value may be a secret, so a test that passed does not give it away.
  env: (env, { broken }) =>
    showLines(
      "environment",
      Object.entries(env).map(([name, value]) =>
        value === undefined ? `unset ${name}` : `${name}=${broken ? showWord(value) : "…"}`,
      ),
    ),
  inheritEnv: (inherits) => showLines("inherits", inherits ? ["the caller's environment"] : []),
  stubs: (stubs) =>
    showLines(
      "stubs",
      Object.entries(stubs).flatMap(([command, stub]) => showStub(command, [stub].flat())),
    ),
  terminal: ({ columns, rows }) => showLines("terminal", [`${columns} columns, ${rows} rows`]),
  mergeOutput: () => showLines("output", ["stderr is merged into stdout"]),
  redirects: (paths) =>
    showLines(
      "redirects",
      Object.entries(paths).map(([stream, path]) => `${stream}: ${path}`),
    ),
  argv0: (name) => showLines("argv[0]", [name]),
  umask: (mask) => showLines("umask", [mask.toString(8).padStart(3, "0")]),
  timeout: (ms) => showLines("timeout", [`${ms} ms`]),
};

export function describeInputs(step: StepSpec, broken: boolean): Shown[] {
  const options = { broken, ...(broken ? KEPT.broken : KEPT.other) };
  return Object.entries(INPUTS)
    .flatMap(([key, show]) => {
      const value = step[key as keyof Inputs];
      return value === undefined ? [] : show(value as never, options, step);
    })
    .map(({ name, text }) => ({ name, text: clipOutput(Buffer.from(text), options.bytesAtEachEnd) }));
}

function showLines(name: string, lines: readonly string[]): Shown[] {
  return lines.length === 0 ? [] : [{ name, text: listSome(lines, String, 50) }];
}

function showData(name: string, data: DataSpec): Shown {
  if (typeof data !== "string" && "path" in data)
    return { name: `${name}, from`, text: shortPath(data.path) };
  if (data.length === 0) return { name: `${name} (empty)`, text: "" };
  if (typeof data === "string") return { name, text: data };
  const bytes = toBuffer(data);
  if (isUtf8(bytes) && !bytes.includes(0)) return { name, text: bytes.toString() };
  return { name: `${name} (${pluralize(bytes.length, "byte")})`, text: hexDump(bytes).join("\n") };
}

function showFile(path: string, file: FileSpec): Shown {
  if ("symlink" in file) return { name: `link ${path}, to`, text: file.symlink };
  if ("hardlink" in file) return { name: `hard link ${path}, to`, text: file.hardlink };
  const parts = [
    ...(file.mode === undefined ? [] : [`mode ${file.mode.toString(8)}`]),
    ...("mtime" in file && file.mtime !== undefined ? [`modified ${showTime(file.mtime)}`] : []),
  ];
  const named = `${path}${parts.length > 0 ? ` (${parts.join(", ")})` : ""}`;
  if ("content" in file) return showData(`file ${named}`, file.content);
  return { name: `${"fifo" in file ? "FIFO" : "directory"} ${named}`, text: "" };
}

function showStub(command: string, answers: readonly StubAnswerSpec[]): string[] {
  const lines = answers.map(({ args = [], stdin, times }) =>
    [
      `${command} ${formatCall(args)}`.trimEnd(),
      ...(stdin ? [`if stdin ${describeMatcher(stdin)}`] : []),
      ...(times === undefined ? [] : [pluralize(times, "time")]),
    ].join(", "),
  );
  return lines.length > 0 ? lines : [`${command}, with no answer`];
}

function showDialogueStep(step: DialogueStepSpec): string {
  if ("screen" in step) return `wait until the screen ${describeMatcher(step.screen)}`;
  const show = (value: unknown): string =>
    typeof value === "string"
      ? quote(value, 200)
      : inspect(value, { breakLength: Infinity, maxArrayLength: 20 });
  return Object.entries(step)
    .map(([key, value]) => (value === true ? key : `${key} ${show(value)}`))
    .join(" ");
}

function showWord(word: WordSpec): string {
  return typeof word === "string" ? word : /^~(\/|$)/.test(word.path) ? word.path : `[DIR]/${word.path}`;
}
