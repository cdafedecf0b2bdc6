import { callChains, type Source } from "../../shared/source.js";
import type { MemberSpec } from "../spec.js";

/**
 * Places a member that a helper made at the call of that helper, which is the line that tells it from its siblings.
 * Where one call made several members on lines of their own, each keeps its own line.
 */
export function placeAtCallers(members: readonly MemberSpec[], group: Source): readonly MemberSpec[] {
  if (!members.some(({ source }) => callChains.has(source))) return members;
  // The calls that led to the group itself say nothing of any one member.
  const outside = new Set(callChains.get(group)?.slice(1).map(toKey));
  const routes = members.map(({ source }) => {
    const chain = callChains.get(source) ?? [source];
    const end = chain.findIndex((call) => outside.has(toKey(call)));
    return (end > 0 ? chain.slice(0, end) : chain).toReversed();
  });
  const branches = new Map<string, Set<string>>();
  for (const route of routes) {
    for (const depth of route.keys()) {
      const key = toRouteKey(route, depth);
      branches.set(key, (branches.get(key) ?? new Set<string>()).add(toRouteKey(route, route.length)));
    }
  }
  return members.map((member, at) => {
    const route = routes[at] ?? [];
    const call = route.find((_call, depth) => branches.get(toRouteKey(route, depth))?.size === 1);
    if (!call || call === member.source) return member;
    callChains.set(call, callChains.get(member.source) ?? []);
    return { ...member, source: call };
  });
}

function toKey({ file, line, column }: Source): string {
  return `${file}:${line}:${column}`;
}

function toRouteKey(route: readonly Source[], depth: number): string {
  return route
    .slice(0, depth + 1)
    .map(toKey)
    .join("\n");
}
