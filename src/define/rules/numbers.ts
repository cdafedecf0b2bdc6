import { wrongType } from "../given.js";
import { refuse } from "../mistake.js";
import { say } from "../sentence.js";

export const EXIT_CODE = "% is not an exit code: use a whole number from 0 to 255";
export const TIME = "% is not a time: use a number of milliseconds above 0";
export const SIZE = "% cannot be %: use a whole number above 0";
export const COUNT = "% cannot be %: use a whole number, 0 or more";
export const TOLERANCE = "% is not a tolerance: use a finite number, 0 or more";

/** Past this, Node's timers fire at once. */
const LONGEST_TIME = 2 ** 31 - 1;

export function exitCodeOf(value: unknown): number {
  const code = numberOf("an exit code", value);
  return Number.isInteger(code) && code >= 0 && code <= 255 ? code + 0 : refuse(say(EXIT_CODE, code));
}

export function timeOf(value: unknown): number {
  const ms = numberOf("a time", value);
  return ms > 0 ? atMost("a time in milliseconds", ms, LONGEST_TIME) : refuse(say(TIME, ms));
}

export function sizeOf(role: string, value: unknown, most: number = Infinity): number {
  const size = numberOf(role, value);
  return Number.isInteger(size) && size > 0 ? atMost(role, size, most) : refuse(say(SIZE, role, size));
}

export function countOf(role: string, value: unknown, most: number = Infinity): number {
  const count = numberOf(role, value);
  return Number.isInteger(count) && count >= 0 ? atMost(role, count, most) : refuse(say(COUNT, role, count));
}

export function toleranceOf(value: unknown): number {
  const tolerance = numberOf("a tolerance", value);
  return Number.isFinite(tolerance) && tolerance >= 0 ? tolerance : refuse(say(TOLERANCE, tolerance));
}

function numberOf(role: string, value: unknown): number {
  return typeof value === "number" ? value : wrongType(role, "a number", value);
}

function atMost(role: string, value: number, most: number): number {
  return value <= most ? value : wrongType(role, `at most ${most}`, value);
}
