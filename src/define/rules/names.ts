import type { IfLiteral } from "../checked.js";
import { refuse } from "../mistake.js";
import { say, type Say } from "../sentence.js";
import type { AnyStated } from "../state.js";
import { parseText } from "../values/parse.js";
import type { IfAfter } from "./numbers.js";

export const NO_NAME = "this test has no name: give it one with .withName(...)";
export const BLANK = "% is blank: write some words";
export const SAME_NAME = "two members of this group are named '%': rename one";

type Space = " " | "\t" | "\n" | "\r" | "\u00a0";
type TrimStart<Text> = Text extends `${Space}${infer Rest}` ? TrimStart<Rest> : Text;

export type LabelRule<Role extends string, Label> = [Label] extends ["" | `${Space}${string}`]
  ? IfLiteral<Label, TrimStart<Label> extends "" ? Say<typeof BLANK, [Role]> : never>
  : never;

/** Maps each name to its positions. It is made once for a list, as a search for each member would be quadratic. */
export type Positions<Members, Places extends keyof Members = keyof Members & `${number}`> = ByName<
  { [At in Places]: Placed<NameOf<Members[At]> & string, At> }[Places]
>;

/** All that an index keeps of a member: one that kept the list would have the compiler copy it at each look-up. */
interface Placed<Name, At> {
  name: Name;
  at: At;
}

type ByName<Each extends Placed<string, unknown>> = { readonly [name: string]: unknown } & {
  [One in Each as One["name"]]: LiteralPlaces<One>;
};

type LiteralPlaces<One extends Placed<string, unknown>, All = One> = One extends unknown
  ? [All] extends [One]
    ? One["at"]
    : IfLiteral<One["name"], One["at"]>
  : never;

export type SameNameRule<Name, At, Same> = [Same] extends [At]
  ? never
  : [LabelRule<"a name", Name>] extends [never]
    ? IfLiteral<Name, IfAfter<At, Same, Say<typeof SAME_NAME, [Name]>>>
    : never;

export type NameOf<Member> = Member extends AnyStated ? Member["~state"][0] : Member["name" & keyof Member];

export function parseLabel(role: string, value: unknown): string {
  const label = parseText(role, value);
  return label.trim() === "" ? refuse(say(BLANK, role)) : label;
}
