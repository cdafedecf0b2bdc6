import type { Checked } from "../checked.js";
import type { ShapeRule, Widened } from "../contract/shape-rule.js";
import { parseContract } from "../contract/shape.js";
import { catchMistakes } from "../mistake.js";
import type { FileUrl } from "../values/paths.js";
import { type ContractValueSpec, parseProgram } from "../values/program-spec.js";
import { seal } from "../values/seal.js";
import type { ContractSpec, InDir } from "../values/spec.js";
import type { Contract } from "./builder.js";
import { startChain } from "./chain.js";

/**
 * Says what a program's command line accepts, so that a wrong one is a mistake. An option is `"flag"`,
 * `"value"`, `"number"`, `"optional"` (a value only when attached), `"unknown"`, a list of choices, or an
 * object with one of these as `takes`.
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
export function program<const Accepts extends Widened<ContractSpec>>(
  command: string | FileUrl | InDir | readonly (string | FileUrl | InDir)[],
  accepts: Checked<Accepts | Widened<ContractSpec>, ShapeRule<Accepts>>,
): Contract<Accepts> {
  return catchMistakes(program, (here) => {
    const runs = { ...parseProgram(command, here), contract: parseContract(accepts) };
    const spec: ContractValueSpec = { kind: "contract", program: runs };
    const test = (...args: unknown[]): unknown => catchMistakes(test, (at) => startChain(args, at(), runs));
    return seal({ kind: "contract", test }, spec);
  });
}
