import type { Fields } from "./given.js";
import { groupSettingsOf } from "./group-options.js";
import { type MemberSpec, plainStepsOf } from "./members.js";
import { blaming, refuse } from "./mistake.js";
import { refuseWithinAbove } from "./rules/complete.js";
import type { Source } from "./source.js";
import type { GroupSpec } from "./spec.js";

/** Below a suite. */
export const DEEPEST = 64;

/** How many levels of groups a list of members stands in, its own group counted. */
const depths = new WeakMap<readonly MemberSpec[], number>();

export function groupSpecOf(
  name: string,
  source: Source,
  members: readonly MemberSpec[],
  options: Fields,
  deepest: number = DEEPEST,
): GroupSpec {
  const group: GroupSpec = { kind: "group", name, source, members, ...groupSettingsOf(options) };
  const depth = members.reduce((most, one) => Math.max(most, depthOf(one)), 0) + 1;
  if (depth > deepest) refuse(`groups nest at most ${DEEPEST} deep: flatten some of them`);
  depths.set(members, depth);
  if (group.timeout !== undefined) refuseSlowExpectations(members, group.timeout);
  return group;
}

function depthOf(member: MemberSpec): number {
  return member.kind === "group" ? (depths.get(member.members) ?? 1) : 0;
}

function refuseSlowExpectations(members: readonly MemberSpec[], timeout: number): void {
  for (const member of members) {
    if (member.kind === "group" && member.timeout === undefined)
      refuseSlowExpectations(member.members, timeout);
    for (const step of plainStepsOf(member)) {
      blaming(step.source, () => refuseWithinAbove(step, step.timeout ?? timeout));
    }
  }
}
