// The rules of a builder at the place where it is put to use. Their run-time checks are in complete.ts, names.ts and contracts.ts.
import type { IfOne, Or } from "../checked.js";
import type { InSuiteRule } from "../contract/rules.js";
import type { AnyStated } from "../state.js";
import type { RowRule, StepRule, TestRule } from "./complete.js";
import type { NameOf, Positions, SameNameRule } from "./names.js";

export type MemberRules<
  Members,
  Spec = never,
  Index extends { readonly [name: string]: unknown } = Positions<Members>,
> = {
  [At in keyof Members]: Or<
    UseRule<Members[At], "test">,
    Or<
      SameNameRule<NameOf<Members[At]>, At, Index[NameOf<Members[At]> & string]>,
      InSuiteRule<Spec, Members[At]>
    >
  >;
};

export type StepRules<Steps> = {
  [At in keyof Steps]: UseRule<Steps[At] extends (...args: never) => infer Made ? Made : Steps[At], "step">;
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
