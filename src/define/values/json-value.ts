import { refuse } from "../mistake.js";
import { isFields, wrongType } from "./parse.js";

/** A frozen copy. What JSON cannot hold is refused, as no output could equal it. */
export function parseJsonValue(value: unknown, within: readonly unknown[] = []): unknown {
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  if (Number.isFinite(value) || typeof value === "bigint") return value;
  if (within.includes(value)) refuse("the value of json holds itself: give one that JSON can write");
  const copy = (part: unknown): unknown => parseJsonValue(part, [...within, value]);
  if (Array.isArray(value)) return Object.freeze(Array.from(value, copy));
  if (!isFields(value) || "~standard" in value) {
    return wrongType("each part of the value of json", "something that JSON can hold", value);
  }
  const present = Object.entries(value).filter(([, part]) => part !== undefined);
  return Object.freeze(Object.fromEntries(present.map(([key, part]) => [key, copy(part)])));
}
