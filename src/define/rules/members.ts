// The rules of a builder at the place where it is put to use. Their run-time checks are in complete.ts, names.ts and contracts.ts.
import type { CheckedWhole, IfOne, Or } from "../checked.js";
import type { InSuiteRule } from "../contract/rules.js";
import type { InTest } from "../sentence.js";
import type { AnyStated } from "../state.js";
import type { RowRule, StepRule, TestRule } from "./complete.js";
import type { NameOf, Positions, SameNameRule } from "./names.js";
import type { ItemRule, MadeRule, TypeRule } from "./slips.js";

/** As `Member`, by shape alone, so that one from another copy of argvet fits. */
export type Joining =
  | AnyStated
  | { readonly kind: "group" | "suite" | "scenario" | "property" | "transcript"; readonly name: string };

/** The parameter that takes the members of a suite or a group. `Spec` is what the suite's contract accepts. */
export type MemberList<Members, Spec = never> = CheckedWhole<
  Members,
  TypeRule<"the members", Members, readonly unknown[]>,
  EachList<Members, Spec>,
  never,
  readonly object[]
>;

/** Of `condition ? [a] : [b, a]` only one list is given, so each has its own positions. */
type EachList<Members, Spec> = Members extends unknown ? MemberRules<Members, Spec> : never;

type MemberRules<Members, Spec, Index extends { readonly [name: string]: unknown } = Positions<Members>> = {
  [At in keyof Members]: number extends At
    ? Or<ItemRule<"a member", Members[At], Joining>, Unplaced<Members[At], Spec>>
    : Or<
        MemberRule<Members[At]>,
        Or<
          SameNameRule<NameOf<Members[At]>, At, Index[NameOf<Members[At]> & string]>,
          InSuiteRule<Spec, Members[At]>
        >
      >;
};

type MemberRule<Member> = [Member] extends [AnyStated]
  ? IfOne<Member, StateRule<Member["~state"], "test">>
  : ItemRule<"a member", Member, Joining>;

/** In an array, and after a spread, the compiler marks the whole list. So each member is judged alone, and named. */
type Unplaced<Member, Spec> = 0 extends 1 & Member
  ? never
  : Member extends AnyStated
    ? InTest<Or<StateRule<Member["~state"], "test">, InSuiteRule<Spec, Member>>, Member["~state"][0]>
    : InSuiteRule<Spec, Member>;

/** `Valid` is what a step may be. */
export type StepRules<Steps, Valid> = {
  [At in keyof Steps]: Steps[At] extends (...args: never) => infer Made
    ? [Steps[At]] extends [Valid]
      ? UseRule<Awaited<Made>, "step">
      : MadeRule<"a step", Awaited<Made>, never>
    : Or<ItemRule<"a step", Steps[At], Valid>, UseRule<Steps[At], "step">>;
};

export type UseRule<Value, As> = [Value] extends [AnyStated]
  ? IfOne<Value, StateRule<Value["~state"], As>>
  : never;

type StateRule<State extends AnyStated["~state"], As> = unknown extends State[4]
  ? never
  : As extends "test"
    ? TestRule<State[0], State[1], State[3], State[4]>
    : As extends "row"
      ? RowRule<State[1], State[3], State[4]>
      : StepRule<State[1], State[3], State[4]>;
