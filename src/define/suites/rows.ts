// The rows of `each` where they are an array, and so have no keys to name them.
import type { Source } from "../../shared/source.js";
import { getBuilderSpec } from "../builder/draft.js";
import { parseMade } from "../rules/slips.js";
import type { MemberSpec } from "../spec.js";
import { isFields } from "../values/parse.js";
import { parseMember, refuseSameNames } from "./members.js";

export function makeListedRows(
  rows: readonly unknown[],
  make: (row: unknown, name: string) => unknown,
  group: Source,
): MemberSpec[] {
  const names = Array.from(rows, nameRow);
  // Rows that read alike, as 1 and "1" do, are told apart by their numbers.
  const isShared = new Set(names).size < names.length;
  const members = Array.from(rows, (row, at) => {
    const name = isShared ? `${at + 1}: ${names[at]}` : (names[at] ?? "");
    const made = parseMade(make(row, name));
    const builder = getBuilderSpec(made);
    return parseMember(made, group, builder && builder.draft.name === undefined ? name : undefined);
  });
  refuseSameNames(members);
  return members;
}

function nameRow(row: unknown, at: number): string {
  const parts: unknown[] = Array.isArray(row) ? row.flat() : [isFields(row) ? row.name : row];
  const isPlain = parts.every((part) => ["string", "number", "bigint", "boolean"].includes(typeof part));
  const name = isPlain ? parts.join(" ").trim() : "";
  return name === "" || name.length > 80 || /[\p{Control}\p{Surrogate}]/u.test(name) ? `row ${at + 1}` : name;
}
