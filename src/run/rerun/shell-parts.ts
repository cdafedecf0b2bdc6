// A test's inputs as parts of a POSIX shell line, in which `$d` is its directory and `$h` its home.
import { posix } from "node:path";
import type { DataSpec, FileSpec, Inputs, RedirectSpec, WordSpec } from "../../define/spec.js";
import { showTime } from "../../judge/files/describe.js";
import { printf, shellWord } from "../../shared/text/shell.js";
import { orderForWriting } from "../sandbox/entries.js";

export function commandsToWrite(files: Inputs["files"]): string[] {
  const entries = orderForWriting(files);
  const folders = entries.map(([name, file]) => ("directory" in file ? name : posix.dirname(name)));
  const made = [...new Set(folders)].filter((name) => name !== "." && name !== "~");
  return [
    ...(made.length > 0 ? [`mkdir -p ${made.map(quotePlace).join(" ")}`] : []),
    ...entries.flatMap(([name, file]) => commandsToMake(quotePlace(name), file)),
    // A directory's mode may keep what it holds from being changed, so the longer paths go first.
    ...entries
      .toSorted(([a], [b]) => b.length - a.length)
      .flatMap(([name, file]) => [
        ...("mtime" in file && file.mtime !== undefined
          ? [`touch -d ${showTime(file.mtime)} ${quotePlace(name)}`]
          : []),
        ...("mode" in file && file.mode !== undefined
          ? [`chmod ${file.mode.toString(8)} ${quotePlace(name)}`]
          : []),
      ]),
  ];
}

function commandsToMake(target: string, file: FileSpec): string[] {
  if ("directory" in file) return [];
  if ("symlink" in file) return [`ln -sfn -- ${quoteText(file.symlink)} ${target}`];
  if ("hardlink" in file) return [`ln -f ${quotePlace(file.hardlink)} ${target}`];
  if ("fifo" in file) return [`mkfifo ${target}`];
  const { content } = file;
  if (typeof content !== "string" && "path" in content) return [`cp ${quoteText(content.path)} ${target}`];
  return [`${content.length === 0 ? ":" : commandToPrint(content)} >${target}`];
}

function quotePlace(path: string): string {
  return /^~(\/|$)/.test(path) ? quoteWord({ kind: "inDir", path }) : quoteText(`./${path}`);
}

export function commandToPrint(data: DataSpec): string {
  if (typeof data !== "string" && "path" in data) return `cat ${quoteText(data.path)}`;
  if (data.length > LONGEST_LINE) needsArgvet();
  return printf(data);
}

export function quoteRedirects(redirects: RedirectSpec): RedirectSpec {
  const quote = (path: string): string => (path.startsWith("/") ? path : quoteWord({ kind: "inDir", path }));
  return Object.fromEntries(Object.entries(redirects).map(([stream, path]) => [stream, quote(path)]));
}

export function quoteWord(spec: WordSpec): string {
  if (typeof spec === "string") return quoteText(spec);
  const atHome = /^~(\/|$)/.test(spec.path);
  const rest = atHome ? spec.path.slice(2) : spec.path;
  return `${atHome ? '"$h"' : '"$d"'}${rest === "" || rest === "." ? "" : `/${quoteText(rest)}`}`;
}

export function quoteText(text: string): string {
  const one = text.length > LONGEST_LINE ? undefined : shellWord(text);
  return one ?? needsArgvet();
}

export const LONGEST_LINE = 2000;

/** Thrown for what has no one-line form, so that the rerun line starts argvet instead. */
export class NeedsArgvet extends Error {}

export function needsArgvet(): never {
  throw new NeedsArgvet();
}
