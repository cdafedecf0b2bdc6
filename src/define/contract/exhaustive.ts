import { refuse } from "../mistake.js";
import { listing, type Listing, type SayWhole } from "../sentence.js";
import { listStaticSteps, type MemberSpec, type StepSpec } from "../spec.js";
import type { About, AnyStated, Holding } from "../state.js";
import type { CommandSpec, ContractSpec } from "../values/spec.js";
import { allUses, type AllUses } from "./grammar.js";
import { negate, type Negated } from "./parts.js";
import { readWords } from "./read.js";
import type { Accepted, Line } from "./rules.js";

export const NO_CONTRACT = "exhaustive needs a contract: give the suite a program(...) in place of a name";
export const OPEN =
  "an open contract cannot be exhaustive, as its lists are incomplete: complete them, and remove 'open'";
export const UNUSED = "the suite is exhaustive, but no test uses %: add a test for each";

export type ExhaustiveRule<Wanted, Runs, Member> = [Wanted] extends [true]
  ? 0 extends 1 & (Wanted | Runs)
    ? never
    : [Extract<Runs, { readonly "~accepts": unknown }>] extends [never]
      ? typeof NO_CONTRACT
      : [Accepted<Runs>] extends [never]
        ? never
        : true extends IsOpen<Accepted<Runs>>
          ? typeof OPEN
          : Exclude<AllUses<Accepted<Runs>>, Plain<Uses<Runs, Member>>> extends infer Names
            ? Unused<Names>
            : never
  : never;

type IsOpen<Command> = Command extends { readonly open: true }
  ? true
  : Command extends { readonly commands: infer Commands }
    ? string extends keyof Commands
      ? false
      : IsOpen<Commands[keyof Commands]>
    : false;

function isOpen({ open, commands = {} }: CommandSpec): boolean {
  return open === true || Object.values(commands).some(isOpen);
}

type Plain<Use> = Use extends `${Negated<"">}${infer Name}` ? Name : Use;

type Unused<Names> = [Names] extends [never] ? never : SayWhole<typeof UNUSED, Listing<Names>>;

/** `string`, which is every use, for a member whose command lines the compiler cannot see. */
type Uses<Runs, Member> = 0 extends 1 & Member
  ? string
  : Member extends AnyStated
    ? TestUses<Runs, Member["~state"][1], Member["~state"][4]>
    : Member extends Holding<unknown, unknown>
      ? IsReason<Member["~holds"][1]> extends true
        ? never
        : Uses<Runs, Member["~holds"][0]>
      : Member extends (...args: never) => unknown
        ? never
        : string;

/** The first two tests are for `any`, and for `undefined` without `strictNullChecks`. */
type IsReason<Skip> = unknown extends Skip
  ? false
  : [Skip] extends [undefined]
    ? false
    : [Skip] extends [string]
      ? true
      : false;

type TestUses<Runs, Args, Facts> = unknown extends Facts
  ? string
  : [
        | Extract<Facts, "skip" | { shell: unknown }>
        | Extract<Args[number & keyof Args], { unchecked: unknown }>,
      ] extends [never]
    ? [About<Facts, "program">] extends [never]
      ? Line<Accepted<Runs>, Args>["uses"]
      : [Runs] extends [About<Facts, "program">]
        ? Line<Accepted<Runs>, Args>["uses"]
        : never
    : never;

export function refuseUnused(members: readonly MemberSpec[], contract: ContractSpec | undefined): void {
  if (!contract) refuse(NO_CONTRACT);
  if (isOpen(contract)) refuse(OPEN);
  const used = new Set(
    countedSteps(members, contract, contract).flatMap(({ args }) => readWords(contract, args).uses),
  );
  const unused = allUses(contract).filter((use) => !used.has(use) && !used.has(negate(use)));
  if (unused.length > 0) refuse(UNUSED.replace("%", () => listing(unused)));
}

/** Steps that functions make are not known yet, and do not count. */
function countedSteps(
  members: readonly MemberSpec[],
  wanted: ContractSpec,
  inherited: ContractSpec | undefined,
): StepSpec[] {
  return members.flatMap((member) => {
    if (member.kind !== "group") {
      if (member.neverRuns) return [];
      return listStaticSteps(member).filter(
        ({ program, args, shell }) =>
          !shell &&
          (program ? program.contract : inherited) === wanted &&
          !args.some(({ unchecked }) => unchecked),
      );
    }
    return member.skip === undefined
      ? countedSteps(member.members, wanted, member.program ? member.program.contract : inherited)
      : [];
  });
}
