import type { IfLiteral, Or } from "../checked.js";
import { refuse } from "../mistake.js";
import { say, type Say } from "../sentence.js";
import { getSpec, parseText, wrongType } from "../values/parse.js";
import { type FileUrl, isUrl, urlToPath } from "../values/paths.js";
import type { InDir, InDirSpec, WordSpec } from "../values/spec.js";
import type { HomeRule } from "./home.js";
import { type ItemRule, refuseItem, refuseType, type TypeRule, WANTED } from "./slips.js";

export const NUMBER_AS_WORD = "a program takes text, never a number: put it in quotes, or use String(...)";
export const NUL = "% cannot hold a NUL character: remove it, or send the data on stdin";
export const VARIABLE_NAME = "'%' is not a variable's name: write { NAME: 'value' }, with no '=' in NAME";
export const ARGS_AGAIN =
  "there are arguments already, which withArgs would drop: use .addArgs(...), or .without('args') first";

const FROM_A_SHELL = String.raw`have withShell make other bytes, as "$(printf '\377')" does in its script`;

export type Word = string | FileUrl | InDir;

export type WordRule<Role extends string, Value, Facts> = [Value] extends [string]
  ? NulRule<Role, Value>
  : [Value] extends [InDir]
    ? HomeRule<Value["path"], Facts>
    : [Value] extends [number]
      ? 0 extends 1 & Value
        ? never
        : typeof NUMBER_AS_WORD
      : Role extends "an argument"
        ? ItemRule<Role, Value, Word | number>
        : TypeRule<"a variable", Exclude<Value, undefined>, Word | number>;

export type VariableNameRule<Name> = [Name] extends ["" | `${string}=${string}`]
  ? IfLiteral<Name, Say<typeof VARIABLE_NAME, [Name]>>
  : NulRule<"a variable", Name>;

export type ArgsAgainRule<Args> = [] extends Args ? never : typeof ARGS_AGAIN;

type NulRule<Role extends string, Text> = [Text] extends [`${string}\0${string}`]
  ? IfLiteral<Text, Say<typeof NUL, [Role]>>
  : never;

export function parseWord(role: string, value: unknown): WordSpec {
  if (typeof value === "string") return parseSystemText(role, value, FROM_A_SHELL);
  if (typeof value === "number") return refuse(NUMBER_AS_WORD);
  if (isUrl(value)) return urlToPath(value);
  const spec = getSpec(value);
  if (spec?.kind === "inDir") return spec as InDirSpec;
  if (role === "an argument") refuseItem(role, value);
  return role === "a variable" ? refuseType(role, value) : wrongType(role, WANTED["an argument"], value);
}

/** Text for a system call, to which NUL is the end. */
export function parseSystemText(role: string, value: unknown, instead?: string): string {
  const text = parseText(role, value, instead);
  return text.includes("\0") ? refuse(say(NUL, role)) : text;
}

export function parseVariableName(name: string): string {
  parseSystemText("a variable", name);
  return name === "" || name.includes("=") ? refuse(say(VARIABLE_NAME, name)) : name;
}

export type EnvRules<Variables, Facts> = {
  [Name in keyof Variables]-?: EnvRule<Name, Variables[Name], Facts>;
};

type EnvRule<Name, Value, Facts> = Name extends string
  ? Or<VariableNameRule<Name>, WordRule<"a variable", Value, Facts>>
  : never;

export function parseStubName(value: unknown): string {
  const name = parseSystemText("a stub's name", value);
  return /^\.{0,2}$|[\\/]/.test(name)
    ? wrongType("a stub's name", "a bare command, as PATH finds it", name)
    : name;
}
