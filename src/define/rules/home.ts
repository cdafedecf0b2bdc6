import type { IfOne } from "../checked.js";
import { refuse } from "../mistake.js";
import type { About } from "../state.js";

export const HOME_INHERITED =
  "~/ is the test's private home, which withInheritedEnv replaces with the real one: drop one of the two";

/** The rule for a path that is given after `withInheritedEnv`. */
export type HomeRule<Path, Facts> = [Path] extends [`~/${string}`]
  ? IfOne<Path, "inheritedEnv" extends Facts ? typeof HOME_INHERITED : never>
  : never;

/** The rule for `withInheritedEnv` after such a path. */
export type InheritRule<
  Args extends readonly unknown[],
  Expected extends readonly unknown[],
  Facts,
> = "inheritedEnv" extends Facts
  ? never
  : | InHome<Args[number] | About<Args[number], "unchecked">, "path">
    | InHome<Facts, "files">
    | InHome<Expected[number], "file" | "noFile" | "directory" | "entry">;

type InHome<Items, Key extends string> = Items extends unknown
  ? Key extends keyof Items
    ? Key extends "files"
      ? HomeRules<About<Items, Key>>
      : HomeRule<Items[Key], "inheritedEnv">
    : never
  : never;

type HomeRules<Paths> = Paths extends unknown ? HomeRule<Paths, "inheritedEnv"> : never;

/** Refuses `~/` in the paths of a test that inherits its environment. */
export function refuseHomePaths(paths: readonly string[]): void {
  if (paths.some((path) => path.startsWith("~/"))) refuse(HOME_INHERITED);
}
