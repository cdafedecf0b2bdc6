/** A number as it is written, with nothing rounded: `digits` times ten to the `exponent`. */
export interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

/** Past this, exact arithmetic would take time and memory that a line of output should not command. */
const MOST_DIGITS = 5000;

/** Reads `-1.5e3`, `.5`, `2.` or Fortran's `1D-3`. It gives nothing for a number of absurd size. */
export function parseDecimal(text: string): Decimal | undefined {
  if (text.length > MOST_DIGITS) return undefined;
  const [mantissa = "", power = "0"] = text.split(/[ed]/i);
  const [whole = "", fraction = ""] = mantissa.split(".");
  const exponent = Number(power) - fraction.length;
  return Math.abs(exponent) > MOST_DIGITS ? undefined : { digits: BigInt(whole + fraction), exponent };
}

export function distance(a: Decimal, b: Decimal): Decimal {
  const exponent = Math.min(a.exponent, b.exponent);
  return { digits: magnitude(scaled(a, exponent) - scaled(b, exponent)), exponent };
}

/** The size of the product, without its sign. */
export function product(a: Decimal, b: Decimal): Decimal {
  return { digits: magnitude(a.digits * b.digits), exponent: a.exponent + b.exponent };
}

export function isAtMost(a: Decimal, b: Decimal): boolean {
  const exponent = Math.min(a.exponent, b.exponent);
  return scaled(a, exponent) <= scaled(b, exponent);
}

export function isSameNumber(a: string, b: string): boolean {
  const [one, other] = [parseDecimal(a), parseDecimal(b)];
  return one && other ? distance(one, other).digits === 0n : a === b;
}

function scaled({ digits, exponent }: Decimal, to: number): bigint {
  return digits * 10n ** BigInt(exponent - to);
}

function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}
