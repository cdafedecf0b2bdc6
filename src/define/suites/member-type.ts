import type { AnyBuilder } from "../builder/builder.js";
import type { Test } from "../builder/built.js";
import type { Group } from "./group.js";
import type { Property } from "./property-type.js";
import type { Scenario } from "./scenario.js";
import type { Suite } from "./suite.js";

/**
 * What a suite or a group can hold: a builder, a built test, a group, a suite, a scenario or a property.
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
export type Member = AnyBuilder | Test | Group | Suite | Scenario | Property;
