import { textOf } from "../given.js";
import { refuse } from "../mistake.js";
import { say } from "../sentence.js";

export const NO_NAME = "this test has no name: give it one with .withName(...)";
export const BLANK = "% is blank: write some words";
export const SAME_NAME = "two members of this group are named '%': rename one";

export function labelOf(role: string, value: unknown): string {
  const label = textOf(role, value);
  return label.trim() === "" ? refuse(say(BLANK, role)) : label;
}
