import { LONGEST_TIMER } from "../../shared/clock.js";
import type { IfLiteral } from "../checked.js";
import { refuse } from "../mistake.js";
import { say, type Say } from "../sentence.js";
import type { GreaterThan, IsInteger, IsNegative, TupleOf } from "../type-arithmetic.js";
import { wrongType } from "../values/parse.js";

export const EXIT_CODE = "% is not an exit code: use a whole number from 0 to 255";
export const TIME = "% is not a time: use a number of milliseconds above 0";
export const SIZE = "% cannot be %: use a whole number above 0";
export const COUNT = "% cannot be %: use a whole number, 0 or more";
export const BITS = "% cannot be %: use permission bits from 0 to %, written in octal";
export const TOLERANCE = "% is not a tolerance: use a finite number, 0 or more";

export type ExitCodeRule<Code> = [Code] extends [0 | 1 | 2]
  ? never
  : IfLiteral<
      Code,
      [Whole<Code>, Above<Code, 255>] extends [true, false] ? never : Say<typeof EXIT_CODE, [Code]>
    >;

export type TimeRule<Ms> = Positive<Ms> extends true ? never : IfLiteral<Ms, Say<typeof TIME, [Ms]>>;

export type SizeRule<Role extends string, Size> = IfLiteral<
  Size,
  Whole<Size> | Positive<Size> extends true ? never : Say<typeof SIZE, [Role, Size]>
>;

export type CountRule<Role extends string, Count> = IfLiteral<
  Count,
  Whole<Count> extends true ? never : Say<typeof COUNT, [Role, Count]>
>;

const HIGHEST_BITS: { readonly "0o777": 511; readonly "0o7777": 4095 } = { "0o777": 0o777, "0o7777": 0o7777 };

export type BitsRule<Role extends string, Bits, Most extends keyof typeof HIGHEST_BITS> = IfLiteral<
  Bits,
  [Whole<Bits>, Above<Bits, (typeof HIGHEST_BITS)[Most]>] extends [true, false]
    ? never
    : Say<typeof BITS, [Role, Bits, Most]>
>;

export type ToleranceRule<Tolerance> = IfLiteral<
  Tolerance,
  IsNegative<Tolerance & number> extends true ? Say<typeof TOLERANCE, [Tolerance]> : never
>;

/** `Then` where one of `Positions` comes before `At`. */
export type IfAfter<At, Positions, Then> = At extends `${infer Later extends number}`
  ? [Positions & keyof TupleOf<Later>] extends [never]
    ? never
    : Then
  : never;

/** `false` for a fraction too, which `GreaterThan` cannot compare. */
export type Above<Value, Limit> = Whole<Value> | Whole<Limit> extends true
  ? GreaterThan<Plain<Value>, Plain<Limit>>
  : false;

type Whole<Value> = IsNegative<Plain<Value>> extends true ? false : IsInteger<Plain<Value>>;

/** A member of an enum as its number. */
type Plain<Value> = `${Value & number}` extends `${infer Number extends number}` ? Number : never;

type Positive<Value> = `${Value & number}` extends "0" | `-${string}` ? false : true;

export function parseExitCode(value: unknown): number {
  const code = parseNumber("an exit code", value);
  return Number.isInteger(code) && code >= 0 && code <= 255 ? code + 0 : refuse(say(EXIT_CODE, code));
}

export function parseTime(value: unknown): number {
  const ms = parseNumber("a time", value);
  return ms > 0 ? atMost("a time in milliseconds", ms, LONGEST_TIMER) : refuse(say(TIME, ms));
}

export function parseSize(role: string, value: unknown, most: number = Infinity): number {
  const size = parseNumber(role, value);
  return Number.isInteger(size) && size > 0 ? atMost(role, size, most) : refuse(say(SIZE, role, size));
}

export function parseCount(role: string, value: unknown, most: number = Infinity): number {
  const count = parseNumber(role, value);
  return Number.isInteger(count) && count >= 0 ? atMost(role, count, most) : refuse(say(COUNT, role, count));
}

export function parseBits(role: string, value: unknown, most: keyof typeof HIGHEST_BITS): number {
  const bits = parseNumber(role, value);
  return Number.isInteger(bits) && bits >= 0 && bits <= HIGHEST_BITS[most]
    ? bits
    : refuse(say(BITS, role, bits, most));
}

export function parseTolerance(value: unknown): number {
  const tolerance = parseNumber("a tolerance", value);
  return Number.isFinite(tolerance) && tolerance >= 0 ? tolerance : refuse(say(TOLERANCE, tolerance));
}

function parseNumber(role: string, value: unknown): number {
  return typeof value === "number" ? value : wrongType(role, "a number", value);
}

function atMost(role: string, value: number, most: number): number {
  return value <= most ? value : wrongType(role, `at most ${most}`, value);
}
