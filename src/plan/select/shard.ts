import { createHash } from "node:crypto";
import { fullName, type PlannedTest } from "../flatten.js";

export interface ShardChoice {
  /** Shards are numbered from 1. */
  readonly index: number;
  readonly count: number;
}

export interface Sharded {
  readonly tests: readonly PlannedTest[];
  readonly shard: ShardChoice & { readonly selection: string; readonly places: readonly number[] };
}

/** Deals the tests out in the order of their full names, which is all that every machine agrees on. */
export function takeShard(all: readonly PlannedTest[], { index, count }: ShardChoice): Sharded {
  const names = all.map(fullName);
  const dealt = new Set(names.toSorted().filter((_name, rank) => rank % count === index - 1));
  const places = names.flatMap((name, place) => (dealt.has(name) ? place : []));
  // The names are hashed in declared order, as the `places` of two shards fit only if that order is the same.
  const selection = createHash("sha256").update(JSON.stringify(names)).digest("hex").slice(0, 16);
  return { tests: places.flatMap((place) => all[place] ?? []), shard: { index, count, selection, places } };
}
