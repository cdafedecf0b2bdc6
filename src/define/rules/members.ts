// The rules of a builder at the place where it is put to use. Their twins are in complete.ts and names.ts.
import type { Stated } from "../state.js";
import type { IfOne, Or } from "../verdict.js";
import type { RowRule, StepRule, TestRule } from "./complete.js";
import type { NameOf, Positions, SameNameRule } from "./names.js";

export type MemberRules<Members, Index = Positions<Members>> = {
  [At in keyof Members]: Or<UseRule<Members[At], "test">, SameNameRule<NameOf<Members[At]>, At, Index>>;
};

export type StepRules<Steps> = {
  [At in keyof Steps]: UseRule<Steps[At] extends (...args: never) => infer Made ? Made : Steps[At], "step">;
};

export type UseRule<Value, As> = [Sentence<Value, As>] extends [never]
  ? never
  : IfOne<Value, Sentence<Value, As>>;

type Sentence<Value, As> =
  Value extends Stated<infer Name, infer Args, unknown, infer Expected, infer Facts>
    ? unknown extends Facts
      ? never
      : As extends "test"
        ? TestRule<Name, Args, Expected, Facts>
        : As extends "row"
          ? RowRule<Args, Expected, Facts>
          : StepRule<Args, Expected, Facts>
    : never;
