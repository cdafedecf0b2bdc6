// A test's inputs as parts of a POSIX shell line, in which `$d` is its directory and `$h` its home.
import { posix } from "node:path";
import type { DataSpec, FileSpec, RedirectSpec, WordSpec } from "../../define/spec.js";
import { printf, shellWord } from "../../shared/text/shell.js";

export function commandsToWrite(name: string, file: FileSpec): string[] {
  const place = (path: string): string =>
    /^~(\/|$)/.test(path) ? quoteWord({ kind: "inDir", path }) : quoteText(`./${path}`);
  const target = place(name);
  const parent = posix.dirname(name);
  const parts = parent === "." || parent === "~" ? [] : [`mkdir -p ${place(parent)}`];
  if ("symlink" in file) return [...parts, `ln -sfn -- ${quoteText(file.symlink)} ${target}`];
  const { content, mode } = file;
  const copied = typeof content !== "string" && "path" in content;
  parts.push(copied ? `cp ${quoteText(content.path)} ${target}` : `${commandToPrint(content)} >${target}`);
  return mode === undefined ? parts : [...parts, `chmod ${mode.toString(8)} ${target}`];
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
