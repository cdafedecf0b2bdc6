// `Property` is here, and not beside `property`, whose types need fast-check.
import type { AnyBuilder } from "../builder/builder.js";
import type { Test } from "../builder/built.js";
import type { Holding } from "../state.js";
import type { Group } from "./group.js";
import type { Scenario } from "./scenario.js";
import type { Suite } from "./suite.js";
import type { Transcript } from "./transcript.js";

/**
 * What a suite or a group can hold: a builder, a built test, a group, a suite, a scenario, a property or a
 * transcript.
 *
 * @example
 * ```ts
 * import { type Member, suite, test } from "argvet";
 *
 * const members: Member[] = [];
 * for (const flag of ["-a", "-b"]) members.push(test(flag).withArgs(flag).expectExit(0));
 * export default suite("ls", "ls", members);
 * ```
 */
export type Member = AnyBuilder | Test | Group | Suite | Scenario | Property | Transcript;

/**
 * One test that is tried on many values, as `property` gives it.
 *
 * @example
 * ```ts
 * import { type Property, property } from "argvet/property";
 * import * as fc from "fast-check";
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
