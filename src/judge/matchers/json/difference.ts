import { pluralize, quote, truncate } from "../../../shared/text/show.js";
import { isSameNumber } from "../decimal.js";

type JsonPath = readonly PropertyKey[];

/** A number in the output that a double may not hold. */
export class LongNumber {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  /** A double is equal if these are its digits: 0.10000000000000001 is 0.1, but 2 ** 53 + 1 is not 2 ** 53. */
  equals(expected: unknown): boolean {
    if (typeof expected === "bigint") return isSameNumber(this.text, String(expected));
    if (expected !== Number(this.text) || !Number.isFinite(expected)) return false;
    const digits = this.text.replace(/e.*|\D/gi, "").replace(/^0+/, "").length;
    const forms = [String(expected), Number(expected).toPrecision(Math.min(Math.max(digits, 1), 100))];
    return forms.some((form) => isSameNumber(form, this.text));
  }
}

/** Each place where two values differ, as "at $.a[1]: ...". The order of keys does not count. */
export function* findJsonDifferences(
  expected: unknown,
  received: unknown,
  path: JsonPath,
): Generator<string> {
  const at = (...more: PropertyKey[]): string => `at ${showJsonPath([...path, ...more])}`;
  if (Array.isArray(expected) && Array.isArray(received)) {
    const shared = Math.min(expected.length, received.length);
    if (expected.length !== received.length)
      yield `${at()}: ${pluralize(received.length, "item")}, expected ${expected.length}`;
    for (let index = 0; index < shared; index++)
      yield* findJsonDifferences(expected[index], received[index], [...path, index]);
    if (shared < expected.length) yield `${at(shared)}: nothing, expected ${showJson(expected[shared])}`;
    if (shared < received.length) yield `${at(shared)}: ${showJson(received[shared])}, expected nothing`;
  } else if (isObject(expected) && isObject(received)) {
    for (const [key, part] of Object.entries(expected)) {
      if (Object.hasOwn(received, key)) yield* findJsonDifferences(part, received[key], [...path, key]);
      else yield `${at(key)}: no such key, expected ${showJson(part)}`;
    }
    for (const key of Object.keys(received)) {
      if (!Object.hasOwn(expected, key)) yield `${at(key)}: ${showJson(received[key])}, expected no such key`;
    }
  } else if (typeof expected === "string" && typeof received === "string") {
    if (expected !== received) yield `${at()}: ${stringsDiffer(expected, received)}`;
  } else if (!isEqual(expected, received)) {
    const rounded = received instanceof LongNumber && Number(received.text) === expected;
    const hint = rounded
      ? " (a JavaScript number cannot hold these digits: for an integer, give a bigint)"
      : "";
    yield `${at()}: ${showJson(received)}, expected ${showJson(expected)}${hint}`;
  }
}

export function showJsonPath(path: JsonPath): string {
  const step = (key: PropertyKey): string => {
    if (typeof key !== "string") return `[${String(key)}]`;
    return /^[A-Za-z_]\w{0,40}$/.test(key) ? `.${key}` : `[${quote(key, 40)}]`;
  };
  return truncate(`$${path.slice(0, 100).map(step).join("")}`, 200);
}

/** A value in a few words, however large or deep it is. */
export function showJson(value: unknown, depth = 3): string {
  if (value instanceof LongNumber) return truncate(value.text, 60);
  if (typeof value === "string") return quote(value);
  if (!Array.isArray(value) && !isObject(value)) return String(value);
  const most = depth > 0 ? 6 : 0;
  const keys = Array.isArray(value) ? undefined : Object.keys(value);
  const parts = Array.isArray(value)
    ? value.slice(0, most).map((item) => showJson(item, depth - 1))
    : (keys ?? []).slice(0, most).map((key) => `${quote(key)}: ${showJson(value[key], depth - 1)}`);
  if (Number((keys ?? value).length) > most) parts.push("…");
  const inside = truncate(parts.join(", "), 80);
  return keys ? `{${inside}}` : `[${inside}]`;
}

function stringsDiffer(expected: string, received: string): string {
  let at = 0;
  while (expected[at] === received[at]) at++;
  const shown = (text: string): string => (at < 50 ? quote(text) : `…${quote(text.slice(at - 20))}`);
  return `${shown(received)}, expected ${shown(expected)}`;
}

function isEqual(expected: unknown, received: unknown): boolean {
  if (received instanceof LongNumber) return received.equals(expected);
  if (typeof expected === "bigint" && Number.isInteger(received))
    return BigInt(Number(received)) === expected;
  return expected === received;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof LongNumber)
  );
}
