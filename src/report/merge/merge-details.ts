import type { RunPart } from "../../run/details/details.js";
import type { Report, Result } from "../../run/result.js";
import type { NamedReport } from "./read-report.js";

/** Joins the reports' details, and gives the reports with each test's `turn` pointing into the joined `parts`. */
export function mergeDetails(given: readonly NamedReport[]): {
  details: Report["details"];
  reports: NamedReport[];
} {
  const offsets = new Map<NamedReport, number>();
  const parts: RunPart[] = [];
  for (const one of given.toSorted((a, b) => (a.report.shard?.index ?? 0) - (b.report.shard?.index ?? 0))) {
    offsets.set(one, parts.length);
    for (const part of one.report.details?.parts ?? [])
      parts.push(given.length > 1 ? namePart(part, one) : part);
  }
  const all = given.flatMap(({ report }) => report.details ?? []);
  const contracts = new Map(all.flatMap((one) => one.contracts).map((contract) => [contract.id, contract]));
  const notices = new Set(all.flatMap((one) => one.notices));
  return {
    details:
      all.length > 0 ? { parts, contracts: [...contracts.values()], notices: [...notices] } : undefined,
    reports: given.map((one) => {
      const results = one.report.results.map((result) => moveTurn(result, offsets.get(one) ?? 0));
      return { ...one, report: { ...one.report, results } };
    }),
  };
}

function namePart(part: RunPart, { name, report: { shard } }: NamedReport): RunPart {
  const own = shard ? `shard ${shard.index}/${shard.count}` : name;
  return { ...part, name: part.name === undefined ? own : `${own}, ${part.name}` };
}

function moveTurn(result: Result, offset: number): Result {
  const { details } = result;
  if (!details?.turn) return result;
  return { ...result, details: { ...details, turn: { ...details.turn, part: details.turn.part + offset } } };
}
