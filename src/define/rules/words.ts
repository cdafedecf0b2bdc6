import { specOf, textOf, wrongType } from "../given.js";
import { refuse } from "../mistake.js";
import { type FileUrl, isUrl, pathOfUrl } from "../paths.js";
import { type Say, say } from "../sentence.js";
import type { InDirSpec, WordSpec } from "../spec.js";
import type { IfLiteral } from "../verdict.js";
import type { InDir } from "../places.js";
import type { HomeRule } from "./home.js";

export const NUMBER_AS_WORD = "a program takes text, never a number: put it in quotes, or use String(...)";
export const NUL = "% cannot hold a NUL character: remove it, or send the data on stdin";
export const VARIABLE_NAME = "'%' is not a variable's name: write { NAME: 'value' }, with no '=' in NAME";
export const ARGS_AGAIN =
  "there are arguments already, which withArgs would drop: use .addArgs(...), or .without('args') first";

export type Word = string | FileUrl | InDir;

export type WordRule<Role extends string, Value, Facts> = [Value] extends [string]
  ? NulRule<Role, Value>
  : [Value] extends [InDir]
    ? HomeRule<Value["path"], Facts>
    : [Value] extends [number]
      ? 0 extends 1 & Value
        ? never
        : typeof NUMBER_AS_WORD
      : never;

export type VariableNameRule<Name> = [Name] extends ["" | `${string}=${string}`]
  ? IfLiteral<Name, Say<typeof VARIABLE_NAME, [Name]>>
  : NulRule<"a variable", Name>;

export type ArgsAgainRule<Args> = [] extends Args ? never : typeof ARGS_AGAIN;

type NulRule<Role extends string, Text> = [Text] extends [`${string}\0${string}`]
  ? IfLiteral<Text, Say<typeof NUL, [Role]>>
  : never;

export function wordOf(role: string, value: unknown): WordSpec {
  if (typeof value === "string") return systemTextOf(role, value);
  if (typeof value === "number") return refuse(NUMBER_AS_WORD);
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
