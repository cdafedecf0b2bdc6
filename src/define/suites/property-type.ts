import type { Holding } from "../rules/state.js";

// Apart from `property`, whose types need fast-check.

/**
 * One test that is tried on many values, as `property` gives it.
 *
 * @example
 * ```ts
 * import { type Property, property } from "argvet/property";
 * import fc from "fast-check";
 * import { test } from "argvet";
 *
 * export const copies: Property = property("copies", fc.string(), (text) => test().withStdin(text).expectStdout(text));
 * ```
 */
export interface Property<out Name extends string = string, out Runs = unknown> extends Holding<
  () => Runs,
  false
> {
  readonly kind: "property";
  readonly name: Name;
}
