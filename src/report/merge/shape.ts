/** Gives what is wrong with a parsed value, or `undefined` if it is as it should be. `at` names its place. */
export type Shape = (value: unknown, at: string) => string | undefined;

export const text: Shape = is("a string", (value) => typeof value === "string");
export const flag: Shape = is("true or false", (value) => typeof value === "boolean");
export const amount: Shape = is("a number from 0", (value) => Number.isFinite(value) && Number(value) >= 0);
export const integer: Shape = is("a whole number", Number.isSafeInteger);

export function wholeFrom(least: number): Shape {
  return is(`a whole number from ${least}`, (value) => Number.isSafeInteger(value) && Number(value) >= least);
}

export function oneOf(...choices: readonly unknown[]): Shape {
  return is(`one of ${choices.join(", ")}`, (value) => choices.includes(value));
}

export function optional(shape: Shape): Shape {
  return (value, at) => (value === undefined ? undefined : shape(value, at));
}

export function nullable(shape: Shape): Shape {
  return (value, at) => (value === null ? undefined : shape(value, at));
}

export function listOf(shape: Shape): Shape {
  return (value, at) => {
    if (!Array.isArray(value)) return fault("a list", value, at);
    return firstFault(value.entries(), ([index, item]) => shape(item, `${at}[${index}]`));
  };
}

/** Other fields are allowed, as a later release may add some. */
export function record(fields: Readonly<Record<string, Shape>>): Shape {
  const entries = Object.entries(fields);
  return (value, at) => {
    if (!isRecord(value)) return fault("an object", value, at);
    return firstFault(entries, ([name, shape]) => shape(value[name], at ? `${at}.${name}` : name));
  };
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function is(wanted: string, holds: (value: unknown) => boolean): Shape {
  return (value, at) => (holds(value) ? undefined : fault(wanted, value, at));
}

function firstFault<Item>(
  items: Iterable<Item>,
  faultOf: (item: Item) => string | undefined,
): string | undefined {
  for (const item of items) {
    const found = faultOf(item);
    if (found) return found;
  }
  return undefined;
}

function fault(wanted: string, value: unknown, at: string): string {
  if (value === undefined) return `${at} is missing`;
  const kind = Array.isArray(value) ? "a list" : isRecord(value) ? "an object" : undefined;
  return `${at} is ${kind ?? JSON.stringify(value).slice(0, 40)}, not ${wanted}`;
}
