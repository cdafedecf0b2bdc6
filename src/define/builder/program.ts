import { parseContract } from "../contract/shape.js";
import { catchMistakes } from "../mistake.js";
import type { Checked } from "../rules/checked.js";
import type { LabelRule } from "../rules/names.js";
import type { ContractSpec } from "../spec.js";
import type { FileUrl } from "../values/paths.js";
import type { InDir } from "../values/places.js";
import { type ContractValueSpec, parseProgram } from "../values/program-spec.js";
import { seal } from "../values/seal.js";
import type { Builder } from "./builder.js";
import { startChain } from "./chain.js";

/**
 * A program together with what its command line accepts, as `program` gives it.
 *
 * @example
 * ```ts
 * import { type Contract, suite, test } from "argvet";
 *
 * const smoke = (tool: Contract) => suite("smoke", tool, [test("starts").expectExit(0)]);
 * ```
 */
export interface Contract<out Accepts = unknown> {
  readonly kind: "contract";
  /** For the compiler alone: it has no value at run time. */
  readonly "~accepts": Accepts;

  /**
   * Starts a builder that runs this program. Each argument is checked as it is given, and the editor
   * completes options, commands and choices.
   *
   * @example
   * ```ts
   * import { program } from "argvet";
   *
   * const sort = program("sort", { options: { "-r, --reverse": "flag" } });
   * sort.test("reverses").withArgs("--reverse").withStdin("a\nb\n").expectStdout("b\na\n");
   * ```
   */
  readonly test: <const Name extends string | undefined = undefined>(
    name?: Checked<Name, LabelRule<"a name", Name>>,
  ) => Builder<Name, [], undefined, [], { program: Contract<Accepts> }>;
}

/**
 * Says what a program's command line accepts, so that a wrong one is a mistake. An option is `"flag"`,
 * `"value"`, `"number"`, `"optional"` (a value only when attached) or a list of choices.
 *
 * @example
 * ```ts
 * import { program, suite, test } from "argvet";
 *
 * const git = program("git", {
 *   options: { "-C": "value" },
 *   commands: { commit: { options: { "-m, --message": "value", "--cleanup": ["strip", "verbatim"] } } },
 *   exitCodes: [0, 1, 128],
 * });
 * export default suite("git", git, [test("needs a repository").withArgs("commit").expectExit(128)]);
 * ```
 */
export function program<const Accepts extends ContractSpec>(
  command: string | FileUrl | InDir | readonly (string | FileUrl | InDir)[],
  accepts: Accepts,
): Contract<Accepts> {
  return catchMistakes(program, (here) => {
    const runs = { ...parseProgram(command, here), contract: parseContract(accepts) };
    const spec: ContractValueSpec = { kind: "contract", program: runs };
    const test = (...args: unknown[]): unknown => catchMistakes(test, (at) => startChain(args, at(), runs));
    return seal({ kind: "contract", test }, spec);
  });
}
