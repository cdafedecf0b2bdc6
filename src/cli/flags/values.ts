// Each parser turns a flag's text into its value, or throws a UsageError that finishes "it takes ...".
import { resolve } from "node:path";
import type { EngineName } from "../../engine/engine.js";
import type { ShardChoice } from "../../plan/select/shard.js";
import { LONGEST_TIMER } from "../../shared/clock.js";
import { errorMessage, UsageError } from "../../shared/errors.js";
import { isFile } from "../../shared/paths.js";

export function wholeNumber(least: number, what = "a whole number"): (text: string) => number {
  return (text) => {
    if (/^-?\d+$/.test(text) && Number(text) >= least && Number(text) <= LONGEST_TIMER) return Number(text);
    throw new UsageError(`${what} from ${least} to ${LONGEST_TIMER}`);
  };
}

export function jobs(text: string): number | "all" | "auto" {
  return text === "all" || text === "auto" ? text : wholeNumber(1, "'all', 'auto' or a whole number")(text);
}

export function engine(text: string): EngineName {
  if (text === "epoll" || text === "portable") return text;
  throw new UsageError("'epoll' or 'portable'");
}

export function shard(text: string): ShardChoice {
  const [index = 0, count = 0] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new UsageError("I/N with I from 1 to N, such as 1/4");
}

export function size(text: string): number {
  const [, amount, unit = ""] = /^(\d+(?:\.\d+)?) ?(?:([KMG])(?:iB)?|B)?$/i.exec(text) ?? [];
  const bytes = Math.floor(Number(amount) * 1024 ** ["", "K", "M", "G"].indexOf(unit.toUpperCase()));
  if (bytes >= 1 && bytes < 2 ** 31) return bytes;
  throw new UsageError("a size under 2GiB, in bytes or with KiB, MiB or GiB, such as 1048576 or 1MiB");
}

export function pattern(text: string): RegExp {
  try {
    return new RegExp(text);
  } catch (error) {
    const fault = errorMessage(error).replace(/^.*: /s, "").toLowerCase();
    throw new UsageError(`a regular expression (${fault}); escape with \\, or give a whole name to --name`);
  }
}

export function replacement(text: string): [name: string, program: string] {
  const [, name, path] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (!name || !path)
    throw new UsageError("NAME=PATH, with NAME as the tests write it, such as sort=build/sort");
  return [name, isFile(path) ? resolve(path) : resolveProgram(path)];
}

export function launcher(text: string): [name: string, words: string[]] {
  const [, name, words] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (!name || !words) throw new UsageError("NAME=CMD, with NAME as in --program, such as sort=qemu-arm");
  return [name, command(words)];
}

export function command(text: string): string[] {
  const [first, ...rest] = splitShellWords(text);
  if (!first) throw new UsageError("a command, such as 'valgrind -q --error-exitcode=99'");
  return [resolveProgram(first), ...rest.map((word) => (/^\.\.?\//.test(word) ? resolve(word) : word))];
}

/** Tests start in directories of their own, where a relative path would name nothing. */
function resolveProgram(program: string): string {
  return (process.platform === "win32" ? /[\\/]/ : /\//).test(program) ? resolve(program) : program;
}

/**
 * Splits as a shell would, by quotes and backslashes, and expands nothing. shlex keeps the backslash of
 * `"\$"`, which sh drops, and shell-quote expands `$NAME` and accepts a quote that is never closed.
 */
function splitShellWords(text: string): string[] {
  // On Windows a backslash is part of a path.
  const source =
    process.platform === "win32" ? text.replace(/'[^']*'|\\/g, (s) => (s === "\\" ? "\\\\" : s)) : text;
  const piece = /'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)|[^\s'"\\]/gs;
  const word = new RegExp(`(?:${piece.source})+`, "gs");
  if (source.replace(word, "").trim() !== "") throw new UsageError("a command whose quotes are closed");
  return (source.match(word) ?? []).map((one) =>
    one.replace(
      piece,
      (plain, single?: string, double?: string, escaped?: string) =>
        single ?? double?.replace(/\\([\\"$`])/g, "$1") ?? escaped ?? plain,
    ),
  );
}
