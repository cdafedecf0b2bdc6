// How a rule reaches the compiler. A rule is a type that gives a sentence, or `never` where it has no objection.

/**
 * What `tsc` asks for in place of a wrong argument or member. No value has this type, so the compiler prints
 * it, and with it the sentence that says what to do.
 *
 * @example
 * ```ts
 * import { test } from "argvet";
 *
 * // @ts-expect-error: Mistake<"256 is not an exit code: use a whole number from 0 to 255">
 * test("fails").expectExit(256);
 * ```
 */
export interface Mistake<Sentence extends string> {
  /** What is wrong, and the cure. */
  readonly "~mistake": Sentence;
}

/** The type of a parameter: `Value`, unless there is a sentence. `Facts` is `unknown` on an `AnyBuilder`. */
export type Checked<Value, Sentence, Facts = never> = [Sentence] extends [never]
  ? Value
  : Wrong<Value, Sentence, Facts>[0];

/**
 * As `Checked`, for a number that is optional. From a union given there, tsc may infer just one member, so
 * the others must still fit.
 */
export type CheckedNumber<Value, Sentence, Facts = never> = [Sentence] extends [never]
  ? [Value] extends [never]
    ? Value
    : number
  : Wrong<Value, Sentence, Facts>[0];

/**
 * As `Checked`, for a list or an object with a sentence for each part: only the wrong parts are marked. The compiler
 * infers a tuple from `[...[a]]`, and then checks it as a plain array. So a list that the rules pass may also be `Loose`.
 */
export type CheckedParts<Value, Sentences, Facts = never, Loose = never> = [Sentences] extends [Silent]
  ? Value | Loose
  : WrongParts<Value, Sentences, Facts>[0];

/** As `CheckedParts`, for a rest parameter, which must be known to be an array. An editor completes from `Offered`. */
export type CheckedRest<Values, Sentences, Facts = never, Offered = never> = [Sentences] extends [
  readonly never[],
]
  ? Values | Offered
  : WrongParts<Values, Sentences, Facts, AnyList>[0];

/** `unknown` would swallow the literals that the compiler types the arguments by. */
type AnyList = readonly ({} | null | undefined | void)[];

/** As `CheckedParts`, for a parameter that lets any value in. `Whole` is the rule for its type. */
export type CheckedWhole<Value, Whole, Sentences, Facts = never, Loose = never> = [Whole] extends [never]
  ? CheckedParts<Value, Sentences, Facts, Loose>
  : Wrong<Value, Whole, Facts>[0];

type Silent = readonly never[] | { readonly [key: string]: never };

/** In a constraint, this lets a value of the wrong type through to the rule that has a sentence for it. */
export type Other = string | number | bigint | boolean | symbol | object | null | undefined | void;

/** The sentence for a value of the wrong type, which even an `AnyBuilder` refuses. */
export interface Slip<Sentence> {
  readonly slip: Sentence;
}

/** The sentence for one part of an object. The compiler would otherwise mark the object's first key. */
export interface InPart<Key, Sentence> {
  readonly part: Key;
  readonly says: Sentence;
}

export type AtPart<Key, Sentence> = [Sentence] extends [never] ? never : InPart<Key, Sentence>;

/**
 * A rule about a type parameter stays unresolved, and nothing is assignable to an unresolved conditional type.
 * An index into one is different: it accepts what either branch would. So generic code compiles, and its
 * values are left to the run-time checks.
 */
type Wrong<Value, Sentence, Facts> =
  Objection<Sentence, Facts> extends infer Wanted extends object ? Branch<Wanted> : Branch<Value>;

type WrongParts<Value, Sentences, Facts, Shape = object> =
  Objections<Value, Sentences, Facts> extends infer Wanted extends Shape ? Branch<Wanted> : Branch<Value>;

/** Far cheaper than a tuple, which has all the methods of an array. */
interface Branch<Type> {
  readonly 0: Type;
}

// At every call the compiler looks into each branch of a parameter's type, but not into what a branch tests. So these
// two stand in a test, where they cost a valid call nothing. `unknown` is no objection.

type Objection<Sentence, Facts> =
  unknown extends IfWrong<Sentence, Facts>
    ? unknown
    : [Sentence] extends [InPart<infer Key extends string, infer Text>]
      ? { readonly [key in Key]: Mistake<OneOf<Text>> } & { readonly [other: string]: unknown }
      : Mistake<OneOf<Sentence extends Slip<infer Text> ? Text : Sentence>>;

/** The first test is unresolved where any part has a type parameter. The second lets through `any`, and a whole constraint. */
type Objections<Value, Sentences, Facts> = [Sentences] extends [Silent]
  ? unknown
  : symbol extends Value
    ? unknown
    : { [At in keyof Sentences]: Checked<PartOf<Value, At>, Sentences[At], Facts> };

type PartOf<Value, At> = Value extends unknown ? Value[At & keyof Value] : never;

/** `Facts`, but unresolved for as long as `Sentence` is. */
type IfWrong<Sentence, Facts> = Sentence extends Slip<unknown> ? never : Facts;

type UnionToIntersection<Union> = (Union extends unknown ? (member: Union) => void : never) extends (
  all: infer Intersection,
) => void
  ? Intersection
  : never;

/** One of several sentences, which together would be cut short. */
export type OneOf<Sentences> = [Sentences] extends [never]
  ? never
  : UnionToIntersection<Sentences extends unknown ? () => Sentences : never> extends (() => infer Last extends
        string)
    ? Last
    : never;

/** `Then` where `Value` is one literal string or number; `never` for `string`, a template, a union or `any`. */
export type IfLiteral<Value, Then> = [Then] extends [never]
  ? never
  : [Value] extends [string | number]
    ? {} extends Record<Value, 1>
      ? never
      : IsSeveral<Value> extends false
        ? Then
        : never
    : never;

/** A tenth of the cost of `IsUnion`, and as good where no member of the union is a subtype of another. */
export type IsSeveral<Value, All = Value> = Value extends unknown
  ? [All] extends [Value]
    ? false
    : true
  : never;

/** Two such functions are of one type only if their types `Value` and `All` are identical. */
type IsUnion<Value, All = Value> = Value extends unknown
  ? (<Probe>() => Probe extends Value ? 1 : 0) extends <Probe>() => Probe extends All ? 1 : 0
    ? false
    : true
  : never;

/** `Then`, unless `Value` is a union or `any`. */
export type IfOne<Value, Then> = [Then] extends [never]
  ? never
  : 0 extends 1 & Value
    ? never
    : IsUnion<Value> extends false
      ? Then
      : never;

/** `First`, or `Second` where that has no objection: the order in which the run-time checks look. */
export type Or<First, Second> = [First] extends [never] ? Second : First;
