import type { Report, Result, Shard } from "../../run/result.js";
import { buildReport } from "../../run/verdict/report.js";
import { type Problem, UsageError } from "../../shared/errors.js";
import { mergeDetails } from "./merge-details.js";
import type { NamedReport } from "./read-report.js";

type NamedShard = NamedReport & { readonly shard: Shard };

const MISSING_NAMED = 8;

/** The report of the whole run. Throws unless the parts are all of one run, each once. */
export function mergeReports(given: readonly NamedReport[]): Report {
  const { details, reports: parts } = mergeDetails(given);
  const shards = parts.flatMap((part) => (part.report.shard ? { ...part, shard: part.report.shard } : []));
  const unsharded = parts.find(({ report }) => !report.shard);
  const [first] = shards;
  if (first && unsharded) {
    const [problem] = unsharded.report.problems;
    const cure = problem
      ? `mend what stopped it (${problem.message})`
      : "leave it out, or run it with --shard";
    throw new UsageError(`${unsharded.name} is not a shard, but ${first.name} is: ${cure}`);
  }
  const results = first ? joinShards(first, shards) : joinRuns(parts);
  // The parts ran side by side, so the run took as long as the longest.
  const durationMs = parts.reduce((longest, { report }) => Math.max(longest, report.durationMs), 0);
  return { ...buildReport(results, mergeProblems(parts), durationMs), ...(details && { details }) };
}

function joinShards(first: NamedShard, shards: readonly NamedShard[]): Result[] {
  const { count, selection } = first.shard;
  const names = new Map<number, string>();
  for (const { name, shard } of shards) {
    if (shard.count !== count || shard.selection !== selection) {
      const how = shard.count === count ? "selected other tests" : `has ${shard.count} shards, not ${count}`;
      throw new UsageError(
        `${name} is not from the same run as ${first.name} (it ${how}): run every shard with the same files and flags`,
      );
    }
    const duplicate = names.get(shard.index);
    if (duplicate !== undefined) {
      throw new UsageError(
        `shard ${shard.index}/${count} is given twice, as ${duplicate} and ${name}: drop one`,
      );
    }
    names.set(shard.index, name);
  }
  if (names.size < count) throw missingShards(names, count);

  const placed = shards
    .flatMap(({ report, shard }) =>
      report.results.map((result, at) => ({ result, place: shard.places[at] ?? -1 })),
    )
    .sort((a, b) => a.place - b.place);
  const gap = placed.findIndex(({ place }, at) => place !== at);
  if (gap >= 0) {
    throw new UsageError(`the shards do not hold each test once (see place ${gap}): run them again`);
  }
  return placed.map(({ result }) => result);
}

function missingShards(present: ReadonlyMap<number, string>, count: number): UsageError {
  const missing: string[] = [];
  for (let index = 1; index <= count && missing.length < MISSING_NAMED; index++) {
    if (!present.has(index)) missing.push(`${index}/${count}`);
  }
  const more = count - present.size - missing.length;
  const list = missing.join(", ") + (more > 0 ? ` and ${more} more` : "");
  const subject = missing.length === 1 ? `shard ${list} is` : `shards ${list} are`;
  return new UsageError(`${subject} missing: give the report of every shard`);
}

/** Whole runs of different tests, such as one a directory, follow each other. */
function joinRuns(parts: readonly NamedReport[]): Result[] {
  const owners = new Map<string, NamedReport>();
  for (const part of parts) {
    for (const { path } of part.report.results) {
      const test = path.join(" > ");
      const owner = owners.get(test) ?? part;
      if (owner !== part) {
        throw new UsageError(
          `'${test}' is in both ${owner.name} and ${part.name}: give each run once, and split a run with --shard`,
        );
      }
      owners.set(test, part);
    }
  }
  return parts.flatMap(({ report }) => report.results);
}

/** Every shard loads every file, and so meets the same problems. */
function mergeProblems(parts: readonly NamedReport[]): Problem[] {
  const all = parts.flatMap(({ report }) => report.problems);
  return [...new Map(all.map((one) => [JSON.stringify([one.message, one.file, one.line]), one])).values()];
}
