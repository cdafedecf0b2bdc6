// Sums on literal numbers, for the rules' types. type-fest has these, but it can only be imported whole, and reading its
// 200 files would be a quarter of the compiler's time for a short test file.

type Digit = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9";

export type IsNegative<Value> = Value extends number
  ? `${Value}` extends `-${string}`
    ? true
    : false
  : never;

export type IsInteger<Value> = Value extends number
  ? `${Value}` extends `${bigint}` | `${number}e+${number}`
    ? true
    : false
  : never;

/** The texts "1" to "30". */
export type OneToThirty = Exclude<`${"" | 1 | 2}${Digit}`, "0"> | "30";

/** A tuple of `Length` elements. It grows by digits, as the compiler limits how often a type may recur. */
export type TupleOf<Length extends number> = Grow<`${Length}`, []>;

type Grow<Digits, Sum> = Digits extends `${infer First extends Digit}${infer Rest}`
  ? Grow<Rest, Join<Tenfold<Sum>, Count<First>>>
  : Sum;

type Join<Left, Right> = Left extends unknown[]
  ? Right extends unknown[]
    ? [...Left, ...Right]
    : never
  : never;
type Twice<Part> = Join<Part, Part>;
type Tenfold<Part> = Twice<Join<Twice<Twice<Part>>, Part>>;

type Count<Wanted, Sum extends 0[] = []> = `${Sum["length"]}` extends Wanted
  ? Sum
  : Count<Wanted, [...Sum, 0]>;

/** `never` where the difference is negative. */
export type Subtract<From extends number, Taken extends number> = Taken extends 0
  ? From
  : TupleOf<Taken> extends infer Start extends unknown[]
    ? TupleOf<From> extends [...Start, ...infer Rest]
      ? Rest["length"]
      : never
    : never;

/** For whole numbers, 0 or more. One that is printed with an exponent is above all that are not. */
export type GreaterThan<Left extends number, Right extends number> = `${Right}` extends `${bigint}`
  ? `${Left}` extends `${bigint}`
    ? CompareDigits<`${Left}`, `${Right}`>
    : true
  : false;

/** The longer is the greater. Of two as long, the first digit that differs decides. */
type CompareDigits<Left, Right, Decided = never> = Left extends `${infer Ours}${infer Rest}`
  ? Right extends `${infer Theirs}${infer Others}`
    ? CompareDigits<Rest, Others, [Decided] extends [never] ? CompareDigit<Ours, Theirs> : Decided>
    : true
  : [Right, true] extends ["", Decided]
    ? true
    : false;

type CompareDigit<Ours extends string, Theirs extends string> = Ours extends Theirs
  ? never
  : "0123456789" extends `${string}${Theirs}${string}${Ours}${string}`
    ? true
    : false;
