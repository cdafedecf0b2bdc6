import type { AnyBuilder } from "../builder/builder.js";
import type { Checked, CheckedParts } from "../checked.js";
import { catchMistakes } from "../mistake.js";
import type { MemberRules, UseRule } from "../rules/members.js";
import { type LabelRule, parseLabel } from "../rules/names.js";
import type { Holding } from "../state.js";
import { parseFields, parseFunction, parseOptions } from "../values/parse.js";
import { seal } from "../values/seal.js";
import { type CheckedGroupOptions, GROUP_KEYS } from "./group-options.js";
import { buildGroupSpec } from "./group-spec.js";
import { type Joining, parseMember, parseMembers } from "./members.js";

/**
 * Members under one name, as `group` and `each` give them.
 *
 * @example
 * ```ts
 * import { group, type Group, test } from "argvet";
 *
 * export const flags: Group = group("flags", [test("reverses").withArgs("-r").expectExit(0)]);
 * ```
 */
export interface Group<
  out Name extends string = string,
  out Members = unknown,
  out Skip = unknown,
> extends Holding<Members, Skip> {
  readonly kind: "group";
  readonly name: Name;
}

/**
 * Nests members under a name, with options of their own. They run the suite's program.
 *
 * @example
 * ```ts
 * import { group, suite, test } from "argvet";
 *
 * export default suite("sort", "sort", [
 *   group("numbers", [test("by value").withArgs("-n").withStdin("10\n9\n").expectStdout("9\n10\n")]),
 * ]);
 * ```
 */
export function group<
  const Name extends string,
  const Members extends readonly Joining[],
  const Jobs extends number = number,
  const Timeout extends number = number,
  const Retries extends number = number,
  const Skip extends string | false | undefined = undefined,
>(
  name: Checked<Name, LabelRule<"a name", Name>>,
  members: CheckedParts<Members, MemberRules<Members>>,
  options?: CheckedGroupOptions<Jobs, Timeout, Retries, Skip>,
): Group<Name, Members[number], Skip> {
  return catchMistakes(group, (here) => {
    const given = parseOptions("the options of a group", options, GROUP_KEYS);
    const spec = buildGroupSpec(parseLabel("a name", name), here(), parseMembers(members, here()), given);
    return seal({ kind: "group", name }, spec);
  });
}

/**
 * A group with one test for each row of a table. The row's key is the test's name.
 *
 * @example
 * ```ts
 * import { each, test } from "argvet";
 *
 * each("adds", { small: ["1", "2", "3"], negative: ["-1", "1", "0"] }, ([a, b, sum]) =>
 *   test().withArgs(a, "+", b).expectStdout(`${sum}\n`),
 * );
 * ```
 */
export function each<
  const Name extends string,
  Key extends string | number,
  const Row,
  Made extends Joining = AnyBuilder,
  const Jobs extends number = number,
  const Timeout extends number = number,
  const Retries extends number = number,
  const Skip extends string | false | undefined = undefined,
>(
  name: Checked<Name, LabelRule<"a name", Name>>,
  rows: { readonly [Each in Key]: Checked<Row, LabelRule<"a name", Each>> },
  make: (row: Row, name: `${Key}`) => Checked<Made, UseRule<Made, "row">>,
  options?: CheckedGroupOptions<Jobs, Timeout, Retries, Skip>,
): Group<Name, Made, Skip> {
  return catchMistakes(each, (here) => {
    const source = here();
    const given = parseOptions("the options of each", options, GROUP_KEYS);
    const makeRow = parseFunction("the third argument of each", make);
    const members = Object.entries(parseFields("the table of each", rows)).map(([key, row]) =>
      parseMember(makeRow(row, key), source, parseLabel("a name", key)),
    );
    return seal({ kind: "group", name }, buildGroupSpec(parseLabel("a name", name), source, members, given));
  });
}
