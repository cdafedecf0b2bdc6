import { textOf } from "../given.js";
import { refuse } from "../mistake.js";
import { type Say, say } from "../sentence.js";
import type { Trim } from "type-fest";
import type { IfLiteral } from "../verdict.js";
import type { IfAfter } from "./numbers.js";

export const NO_NAME = "this test has no name: give it one with .withName(...)";
export const BLANK = "% is blank: write some words";
export const SAME_NAME = "two members of this group are named '%': rename one";

export type LabelRule<Role extends string, Label> = [Label] extends [
  "" | `${" " | "\t" | "\n" | "\r" | "\u00a0"}${string}`,
]
  ? IfLiteral<Label, Trim<Label & string> extends "" ? Say<typeof BLANK, [Role]> : never>
  : never;

/** From each name to its positions. Made once for a list, as a search for each member would be quadratic. */
export type Positions<Members> = {
  [At in keyof Members & `${number}` as NameOf<Members[At]>]: At;
};

export type SameNameRule<Name, At, Index> = Index extends { readonly [name in Name & string]: At }
  ? never
  : [LabelRule<"a name", Name>] extends [never]
    ? IfAfter<At, Index[Name & keyof Index], Say<typeof SAME_NAME, [Name]>>
    : never;

/** A member's name, where it is one literal. */
export type NameOf<Member> = [Member] extends [
  { readonly "~state": [infer Name, ...unknown[]] } | { readonly name: infer Name },
]
  ? IfLiteral<Name, Name & string>
  : never;

export function labelOf(role: string, value: unknown): string {
  const label = textOf(role, value);
  return label.trim() === "" ? refuse(say(BLANK, role)) : label;
}
