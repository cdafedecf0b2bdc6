import type { Source } from "../../shared/source.js";
import { toTestSpec } from "../builder/built.js";
import { getBuilderSpec } from "../builder/draft.js";
import { refuse, reportAt } from "../mistake.js";
import { SAME_NAME } from "../rules/names.js";
import { say } from "../sentence.js";
import type { MemberSpec } from "../spec.js";
import type { AnyStated } from "../state.js";
import { getSpec, parseList, wrongType } from "../values/parse.js";
import { placeAtCallers } from "./callers.js";

/** As `Member`, by shape alone, so that one from another copy of argvet fits. */
export type Joining =
  | AnyStated
  | { readonly kind: "group" | "suite" | "scenario" | "property"; readonly name: string };

export function parseMembers(given: unknown, group: Source): MemberSpec[] {
  const names = new Set<string>();
  const members = parseList("the members", given).map((value) => parseMember(value, group));
  return placeAtCallers(members, group).map((member) => {
    if (names.has(member.name)) reportAt(member.source, () => refuse(say(SAME_NAME, member.name)));
    names.add(member.name);
    return member;
  });
}

/** `row` is the name that `each` gives it, in place of any that it has. */
export function parseMember(value: unknown, group: Source, row?: string): MemberSpec {
  const named = <Spec extends object>(spec: Spec): Spec =>
    row === undefined ? spec : { ...spec, name: row, source: group };
  const { draft, usage } = getBuilderSpec(value) ?? {};
  if (draft) return reportAt(locateMember(draft, group), () => ({ ...toTestSpec(named(draft)), usage }));
  const spec = getSpec(value);
  if (spec && ["group", "scenario", "property"].includes(spec.kind)) return named(spec as MemberSpec);
  if (spec?.kind === "service") refuse("a service is a step: put it in a scenario");
  if (Array.isArray(value)) refuse("an array is not a member: spread it, as in [...tests]");
  return wrongType("a member", "a test, a group, a suite, a scenario or a property", value);
}

/** A builder without a name has a place of its own only if it starts inside the call that takes it. */
export function locateMember({ name, source }: { name?: string; source: Source }, taker: Source): Source {
  return name !== undefined || (source.file === taker.file && source.line >= taker.line) ? source : taker;
}
