// What JavaScript callers give is `unknown` until it has passed through here.
import { didYouMean } from "../../shared/text/nearest.js";
import { refuse } from "../mistake.js";
import { say } from "../sentence.js";
import { noteUsed } from "../unused.js";
import { SPEC } from "./seal.js";

export type Fields = { readonly [key: string]: unknown };

/** `role` is what the value is for, and `wanted` what would have done. */
export function wrongType(role: string, wanted: string, value: unknown): never {
  return refuse(`${role} must be ${wanted}, but is ${describe(value)}`);
}

/** `instead` is the other cure for text that UTF-8 cannot encode, where the caller takes more than text. */
export function parseText(role: string, value: unknown, instead?: string): string {
  if (typeof value !== "string") return wrongType(role, "a string", value);
  // Encoding would turn it into U+FFFD unseen.
  if (/\p{Surrogate}/u.test(value)) {
    refuse(
      `${role} holds half of a surrogate pair, which UTF-8 cannot encode: remove it${instead ? `, or ${instead}` : ""}`,
    );
  }
  return value;
}

export function parseBoolean(role: string, value: unknown): boolean {
  if (value === undefined) return false;
  return typeof value === "boolean" ? value : wrongType(role, "true or false", value);
}

export function parseFunction(role: string, value: unknown): (...args: unknown[]) => unknown {
  if (typeof value !== "function") return wrongType(role, "a function", value);
  return value as (...args: unknown[]) => unknown;
}

/** A copy, with `undefined` for each hole. */
export function parseList(role: string, value: unknown): unknown[] {
  return Array.isArray(value) ? Array.from(value) : wrongType(role, "an array", value);
}

export function parseFields(role: string, value: unknown): Fields {
  if (!isFields(value)) return wrongType(role, "a plain object", value);
  if (Object.keys(Object.getPrototypeOf(value) ?? {}).length > 0) {
    refuse(
      `${role} inherits keys, which would be left out: spread them in, or write ['__proto__'] for that key`,
    );
  }
  return value;
}

/** Refuses a key that is not `known`, as a misspelt option would silently do nothing. */
export function parseOptions(role: string, value: unknown, known: readonly string[]): Fields {
  if (value === undefined) return {};
  const options = parseFields(role, value);
  for (const key of Object.keys(options)) {
    if (known.includes(key)) continue;
    refuse(
      `${say("'%'", key)} is not known in ${role}: ${didYouMean(key, known, `use one of ${known.join(", ")}`)}`,
    );
  }
  return options;
}

/** Refuses more than `most` arguments, as one more would be a check that is silently not made. */
export function refuseExtra(name: string, given: number, most: number, cure?: string): void {
  if (given > most)
    refuse(`${name} would ignore argument ${most + 1}: ${cure ?? `remove it, or call ${name} again`}`);
}

export function isFields(value: unknown): value is Fields {
  return ["Object", "Module"].includes(getTypeTag(value)) && getSpec(value) === undefined;
}

/** What a value made by argvet keeps. Whatever takes such a value reads it here, so it then counts as used. */
export function getSpec(value: unknown): { readonly kind: string } | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const spec = (value as { readonly [SPEC]?: { readonly kind: string } })[SPEC];
  if (spec) noteUsed(spec);
  return spec;
}

/** Unlike `instanceof`, this also knows a value from another realm, as a test under vitest may make. */
export function getTypeTag(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

function describe(value: unknown): string {
  if (typeof value === "string") return say("'%'", value);
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  const kind = getSpec(value)?.kind;
  if (kind !== undefined) return `argvet's ${kind}`;
  const tag = getTypeTag(value);
  return tag === "Array" || tag === "Object" ? `an ${tag.toLowerCase()}` : `a value of type ${tag}`;
}
