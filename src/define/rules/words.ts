import { specOf, textOf, wrongType } from "../given.js";
import { refuse } from "../mistake.js";
import { isUrl, pathOfUrl } from "../paths.js";
import { say } from "../sentence.js";
import type { InDirSpec, WordSpec } from "../spec.js";

export const NUMBER_AS_WORD = "% is a number, and a program takes only text: write '%'";
export const NUL = "% cannot hold a NUL character: remove it, or send the data on stdin";
export const VARIABLE_NAME = "'%' is not a variable's name: write { NAME: 'value' }, with no '=' in NAME";
export const ARGS_AGAIN =
  "there are arguments already, which withArgs would drop: use .addArgs(...), or .without('args') first";

export function wordOf(role: string, value: unknown): WordSpec {
  if (typeof value === "string") return systemTextOf(role, value);
  if (typeof value === "number") return refuse(say(NUMBER_AS_WORD, value, value));
  if (isUrl(value)) return pathOfUrl(value);
  const spec = specOf(value);
  if (spec?.kind === "inDir") return spec as InDirSpec;
  return wrongType(role, "a string, a file URL or inDir(path)", value);
}

/** Text for a system call, to which NUL is the end. */
export function systemTextOf(role: string, value: unknown): string {
  const text = textOf(role, value);
  return text.includes("\0") ? refuse(say(NUL, role)) : text;
}

export function variableNameOf(name: string): string {
  systemTextOf("a variable", name);
  return name === "" || name.includes("=") ? refuse(say(VARIABLE_NAME, name)) : name;
}
