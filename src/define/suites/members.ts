import type { Source } from "../../shared/source.js";
import { toTestSpec } from "../builder/built.js";
import { getBuilderSpec } from "../builder/draft.js";
import { refuse, reportAt } from "../mistake.js";
import { SAME_NAME } from "../rules/names.js";
import { refuseItem, refuseType, SERVICE_ALONE } from "../rules/slips.js";
import { say } from "../sentence.js";
import type { MemberSpec } from "../spec.js";
import { getSpec, parseList } from "../values/parse.js";
import { placeAtCallers } from "./callers.js";

export function parseMembers(given: unknown, group: Source): MemberSpec[] {
  const members = parseList("the members", given).map((value) => parseMember(value, group));
  const placed = [...placeAtCallers(members, group)];
  refuseSameNames(placed);
  return placed;
}

export function refuseSameNames(members: readonly MemberSpec[]): void {
  const names = new Set<string>();
  for (const member of members) {
    if (names.has(member.name)) reportAt(member.source, () => refuse(say(SAME_NAME, member.name)));
    names.add(member.name);
  }
}

/** `row` is the name that `each` gives it, in place of any that it has. */
export function parseMember(value: unknown, group: Source, row?: string): MemberSpec {
  const named = <Spec extends object>(spec: Spec): Spec =>
    row === undefined ? spec : { ...spec, name: row, source: group };
  const { draft, usage } = getBuilderSpec(value) ?? {};
  if (draft) return reportAt(locateMember(draft, group), () => ({ ...toTestSpec(named(draft)), usage }));
  const spec = getSpec(value);
  if (spec && ["group", "scenario", "property", "transcript"].includes(spec.kind))
    return named(spec as MemberSpec);
  if (spec?.kind === "service") refuse(SERVICE_ALONE);
  return row === undefined ? refuseItem("a member", value) : refuseType("a member", value);
}

/** A builder without a name has a place of its own only if it starts inside the call that takes it. */
export function locateMember({ name, source }: { name?: string; source: Source }, taker: Source): Source {
  return name !== undefined || (source.file === taker.file && source.line >= taker.line) ? source : taker;
}
