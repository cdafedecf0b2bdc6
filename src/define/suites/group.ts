import type { AnyBuilder } from "../builder/builder.js";
import type { Checked, Or, Other } from "../checked.js";
import { catchMistakes } from "../mistake.js";
import type { Joining, MemberList, UseRule } from "../rules/members.js";
import { type LabelRule, parseLabel } from "../rules/names.js";
import { type MadeRule, parseMade } from "../rules/slips.js";
import type { Holding, Item } from "../state.js";
import { parseFields, parseFunction, parseOptions } from "../values/parse.js";
import { seal } from "../values/seal.js";
import { GROUP_KEYS, type GroupOptions } from "./group-options.js";
import { buildGroupSpec } from "./group-spec.js";
import { parseMember, parseMembers } from "./members.js";
import { makeListedRows } from "./rows.js";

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
  const Members extends readonly unknown[] | Other,
  const Jobs extends number = number,
  const Timeout extends number = number,
  const Retries extends number = number,
  const Skip extends string | false | undefined = undefined,
>(
  name: Checked<Name, LabelRule<"a name", Name>>,
  members: MemberList<Members>,
  options?: GroupOptions<Jobs, Timeout, Retries, Skip>,
): Group<Name, Item<Members>, Skip> {
  return catchMistakes(group, (here) => {
    const given = parseOptions("the options of a group", options, GROUP_KEYS);
    const spec = buildGroupSpec(parseLabel("a name", name), here(), parseMembers(members, here()), given);
    return seal({ kind: "group", name }, spec);
  });
}

/**
 * A group with one test for each row of a table. The row's key is the test's name. In an array, a test keeps a name of
 * its own, and is otherwise named by its row: by the row's `name`, by its words, or else as `row 1`.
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
  Made extends Other = AnyBuilder,
  const Jobs extends number = number,
  const Timeout extends number = number,
  const Retries extends number = number,
  const Skip extends string | false | undefined = undefined,
>(
  name: Checked<Name, LabelRule<"a name", Name>>,
  rows: readonly Row[] | { readonly [Each in Key]: Checked<Row, LabelRule<"a name", Each>> },
  make: (
    row: Row,
    name: `${Key}`,
  ) => Checked<Made, Or<MadeRule<"a member", Made, Joining>, UseRule<Made, "row">>>,
  options?: GroupOptions<Jobs, Timeout, Retries, Skip>,
): Group<Name, Made, Skip> {
  return catchMistakes(each, (here) => {
    const source = here();
    const given = parseOptions("the options of each", options, GROUP_KEYS);
    const makeRow = parseFunction("the third argument of each", make);
    const members = Array.isArray(rows)
      ? makeListedRows(rows, makeRow, source)
      : Object.entries(parseFields("the table of each", rows)).map(([key, row]) =>
          parseMember(parseMade(makeRow(row, key)), source, parseLabel("a name", key)),
        );
    return seal({ kind: "group", name }, buildGroupSpec(parseLabel("a name", name), source, members, given));
  });
}
