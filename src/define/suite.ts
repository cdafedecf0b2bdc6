import { builderSpecOf } from "./chain.js";
import { fieldsOf, functionOf, optionsOf } from "./given.js";
import { GROUP_KEYS } from "./group-options.js";
import { groupSpecOf } from "./group-spec.js";
import { memberOf, membersOf } from "./members.js";
import { defining } from "./mistake.js";
import { programOf } from "./program-spec.js";
import { SPEC, suiteWatchers } from "./registry.js";
import { labelOf } from "./rules/names.js";
import { sealed } from "./sealed.js";
import type { SuiteSpec } from "./spec.js";

export interface Suite {
  readonly kind: "suite";
  readonly name: string;
}

export interface Group {
  readonly kind: "group";
  readonly name: string;
}

export function suite(name: string, program: unknown, members: readonly unknown[], options?: object): Suite {
  return defining(suite, (here) => {
    const label = labelOf("a name", name);
    const runs = programOf(program, here);
    const given = optionsOf("the options of a suite", options, [...GROUP_KEYS, "exhaustive"]);
    const spec: SuiteSpec = {
      ...groupSpecOf(label, here(), membersOf(members, here()), given),
      program: runs,
    };
    for (const watch of suiteWatchers) watch(spec);
    return sealed({ kind: "suite", name }, spec);
  });
}

export function group(name: string, members: readonly unknown[], options?: object): Group {
  return defining(group, (here) => {
    const given = optionsOf("the options of a group", options, GROUP_KEYS);
    const spec = groupSpecOf(labelOf("a name", name), here(), membersOf(members, here()), given);
    return sealed({ kind: "group", name }, spec);
  });
}

export function each<Row>(
  name: string,
  rows: Record<string, Row>,
  make: (row: Row, name: string) => unknown,
  options?: object,
): Group {
  return defining(each, (here) => {
    const source = here();
    const given = optionsOf("the options of each", options, GROUP_KEYS);
    const makeRow = functionOf("the third argument of each", make);
    const members = Object.entries(fieldsOf("the table of each", rows)).map(([key, row]) => {
      const named = { name: labelOf("a name", key), source };
      const made = makeRow(row, key);
      const spec = builderSpecOf(made);
      const value = spec ? { [SPEC]: { ...spec, draft: { ...spec.draft, ...named } } } : made;
      return { ...memberOf(value, source), ...named };
    });
    return sealed({ kind: "group", name }, groupSpecOf(labelOf("a name", name), source, members, given));
  });
}
