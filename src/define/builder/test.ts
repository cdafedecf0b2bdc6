import type { Checked } from "../checked.js";
import { catchMistakes } from "../mistake.js";
import type { LabelRule } from "../rules/names.js";
import type { Builder } from "./builder.js";
import { startChain } from "./chain.js";

/**
 * Starts a builder. Without a name it is a preset, or a step of a scenario.
 *
 * @example
 * ```ts
 * import { suite, test } from "argvet";
 *
 * export default suite("sort", "sort", [
 *   test("sorts lines").withStdin("b\na\n").expectStdout("a\nb\n"),
 * ]);
 * ```
 */
export function test<const Name extends string | undefined = undefined>(
  name?: Checked<Name, LabelRule<"a name", Name>>,
): Builder<Name, [], undefined, [], never> {
  return catchMistakes(test, (here) => startChain([name, arguments[1]], here()));
}
