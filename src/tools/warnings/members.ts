// Tests that a run would leave out.
import { say } from "../../define/sentence.js";
import { type GroupSpec, listStaticSteps } from "../../define/spec.js";
import type { PlannedTest } from "../../plan/flatten.js";
import type { Problem } from "../../shared/errors.js";

/** A list that a glob or a filter fills is empty, and green, when that finds nothing. */
export function findEmptyGroups(group: GroupSpec): Problem[] {
  if (group.skip !== undefined) return [];
  if (group.members.length > 0)
    return group.members.flatMap((member) => (member.kind === "group" ? findEmptyGroups(member) : []));
  const message = say("'%' holds no test: fill it, or give the reason as { skip }", group.name);
  return [{ message, ...group.source }];
}

export function findOnly(tests: readonly PlannedTest[]): Problem[] {
  return tests.flatMap(({ spec }) =>
    spec.marks.only && !listStaticSteps(spec).some(({ allowed }) => allowed?.includes("only"))
      ? { message: "only leaves out every other test, and CI refuses it: remove it", ...spec.marks.only }
      : [],
  );
}
