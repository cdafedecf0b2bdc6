import type { Source } from "../../shared/source.js";
import { refuse, reportAt } from "../mistake.js";
import { refuseWithinAbove } from "../rules/complete.js";
import { type GroupSpec, listStaticSteps, type MemberSpec } from "../spec.js";
import type { Fields } from "../values/parse.js";
import { parseGroupOptions } from "./group-options.js";

/** How many levels of groups a suite may hold. */
export const DEEPEST = 64;

/** How many levels of groups a list of members stands in, its own group counted. */
const depths = new WeakMap<readonly MemberSpec[], number>();

export function buildGroupSpec(
  name: string,
  source: Source,
  members: readonly MemberSpec[],
  options: Fields,
  deepest: number = DEEPEST,
): GroupSpec {
  const group: GroupSpec = { kind: "group", name, source, members, ...parseGroupOptions(options) };
  const depth = members.reduce((most, one) => Math.max(most, measureDepth(one)), 0) + 1;
  if (depth > deepest) refuse(`groups nest at most ${DEEPEST} deep: flatten some of them`);
  depths.set(members, depth);
  if (group.timeout !== undefined) refuseSlowExpectations(members, group.timeout);
  return group;
}

function measureDepth(member: MemberSpec): number {
  return member.kind === "group" ? (depths.get(member.members) ?? 1) : 0;
}

function refuseSlowExpectations(members: readonly MemberSpec[], timeout: number): void {
  for (const member of members) {
    if (member.kind === "group" && member.timeout === undefined)
      refuseSlowExpectations(member.members, timeout);
    for (const step of listStaticSteps(member)) {
      reportAt(step.source, () => refuseWithinAbove(step, step.timeout ?? timeout));
    }
  }
}
