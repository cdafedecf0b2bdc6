import { isUtf8 } from "node:buffer";
import { inspect } from "node:util";
import type {
  DataSpec,
  DialogueStepSpec,
  FileSpec,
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
import { mapInputs } from "../launch/inputs.js";
import { clipOutput } from "../verdict/result.js";
import type { InputFormat, ShownInput } from "./listener.js";

/** How much a report keeps of a test that failed or errored, and of any other. */
const KEPT = { broken: { bytesAtEachEnd: 8192, files: 20 }, other: { bytesAtEachEnd: 512, files: 5 } };

export function describeInputs(step: StepSpec, broken: boolean): ShownInput[] {
  const kept = broken ? KEPT.broken : KEPT.other;
  const format: InputFormat = {
    lines: showLines,
    words: (name, words, separator) =>
      showLines(name, separator ? [words.map(showWord).join(separator)] : words.map(showWord)),
    data: (name, data) => [showData(name, data)],
    files(files) {
      const entries = Object.entries(files);
      const rest = entries.slice(kept.files).map(([path]) => path);
      return [
        ...entries.slice(0, kept.files).map(([path, file]) => showFile(path, file)),
        ...showLines("more files", rest),
      ];
    },
    // A value may be a secret, so a test that passed does not give it away.
    variables: (env) =>
      showLines(
        "environment",
        Object.entries(env).map(([name, value]) =>
          value === undefined ? `unset ${name}` : `${name}=${broken ? showWord(value) : "…"}`,
        ),
      ),
    stubs: (stubs) =>
      showLines(
        "stubs",
        Object.entries(stubs).flatMap(([command, stub]) => showStub(command, [stub].flat())),
      ),
    dialogue: (steps) => showLines("dialogue", steps.map(showDialogueStep)),
  };
  return mapInputs(step, (input, value) => input.report(value, format, step))
    .flat()
    .map(({ name, text }) => ({ name, text: clipOutput(Buffer.from(text), kept.bytesAtEachEnd) }));
}

function showLines(name: string, lines: readonly string[]): ShownInput[] {
  return lines.length === 0 ? [] : [{ name, text: listSome(lines, String, 50) }];
}

function showData(name: string, data: DataSpec): ShownInput {
  if (typeof data !== "string" && "path" in data)
    return { name: `${name}, from`, text: shortPath(data.path) };
  if (data.length === 0) return { name: `${name} (empty)`, text: "" };
  if (typeof data === "string") return { name, text: data };
  const bytes = toBuffer(data);
  if (isUtf8(bytes) && !bytes.includes(0)) return { name, text: bytes.toString() };
  return { name: `${name} (${pluralize(bytes.length, "byte")})`, text: hexDump(bytes).join("\n") };
}

function showFile(path: string, file: FileSpec): ShownInput {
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
