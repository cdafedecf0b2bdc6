import { resolve } from "node:path";
import { UsageError } from "../shared/errors.js";

export interface Choice {
  /** A built-in reporter's name, or a module's path as written. */
  readonly name: string;
  readonly module: boolean;
  /** The absolute path to write to, or `undefined` for stdout. */
  readonly file: string | undefined;
}

const STDOUT = new Set(["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"]);

/** The formats that a program parses, which one stray line would spoil. */
export const MACHINE_FORMATS: ReadonlySet<string> = new Set(["html", "json", "junit", "tap"]);

/** Reads `NAME[=FILE]` choices, and refuses two that would spoil each other's output. */
export function readChoices(written: readonly string[]): Choice[] {
  const choices = [...new Set(written)].map(readChoice);
  choices.forEach((choice, index) => {
    const rival = choices.slice(0, index).find((other) => clash(other, choice));
    if (!rival) return;
    throw new UsageError(
      `the reporters ${rival.name} and ${choice.name} would both write to ${choice.file ?? "stdout"}: ` +
        `give one a file of its own, as in --reporter ${choice.name}=FILE`,
    );
  });
  // Reporters that share an output go first, so that the closing line stays last.
  return choices.sort((a, b) => Number(shares(b)) - Number(shares(a)));
}

function readChoice(written: string): Choice {
  const [, name = "", file] = /^([^=]*)(?:=(.*))?$/s.exec(written) ?? [];
  if (file === "")
    throw new UsageError(`--reporter ${written} names no file: write ${name}=FILE, or ${name}`);
  return {
    name,
    module: /[./\\]/.test(name),
    file: file === undefined || STDOUT.has(file) ? undefined : resolve(file),
  };
}

function clash(a: Choice, b: Choice): boolean {
  if (a.file !== b.file || a.file === "/dev/null") return false;
  if (a.file !== undefined) return true;
  if (a.module || b.module) return false;
  return shares(a) === shares(b) || MACHINE_FORMATS.has(a.name) || MACHINE_FORMATS.has(b.name);
}

function shares({ name, module }: Choice): boolean {
  return module || name === "github";
}
