import type { Details, RunPart } from "../../run/details/details.js";
import type { Report, Result } from "../../run/result.js";
import { markProse, markText, pluralize } from "../../shared/text/show.js";
import { plain } from "../palette.js";
import { countsLine, duration, formatPlace, listProblems } from "../phrases.js";
import { describeTest } from "./describe-test.js";
import type { Bar, PageContract, PageData, PageTimeline, PageWait } from "./page-data.js";

/** A run may have a lock for every test. */
const MOST_WAITS = 10;

/** All that the page shows of a report, with about `room` characters of each output. */
export function describeReport(report: Report, room: number): PageData {
  const { results, details } = report;
  const starts = details?.parts.map(({ startedAt }) => Date.parse(startedAt)) ?? [];
  return {
    ok: report.ok,
    counts: summarize(report),
    duration: duration(report.durationMs),
    startedAt: starts.length > 0 ? Math.min(...starts) : undefined,
    problems: listProblems(report).map((one) => ({
      place: formatPlace(one),
      message: markProse(one.message),
    })),
    notices: details?.notices.map(markProse) ?? [],
    tests: results.map((result) => describeTest(result, details?.parts ?? [], room)),
    timelines: details?.parts.map((part, at) => describeTimeline(part, at, results)) ?? [],
    contracts: details?.contracts.map((contract) => describeContract(contract, results)) ?? [],
  };
}

/** The counts, and the problems: they turn a run red though no test failed. */
export function summarize({ counts, problems }: Report): string {
  return (
    countsLine(counts, plain) + (problems.length > 0 ? `, ${pluralize(problems.length, "problem")}` : "")
  );
}

function describeTimeline(part: RunPart, partIndex: number, results: readonly Result[]): PageTimeline {
  const jobs = new Map<number, Bar[]>();
  for (const [index, { details }] of results.entries()) {
    const turn = details?.turn;
    if (turn?.part === partIndex) append(jobs, turn.job, [turn.startMs, turn.endMs, index]);
  }
  const spans = new Map<string, PageWait["spans"][number][]>();
  for (const { reason, startMs, endMs } of part.waits) append(spans, reason, [startMs, endMs]);
  const total = (all: PageWait["spans"]): number => all.reduce((sum, [start, end]) => sum + end - start, 0);
  return {
    name: part.name && markText(part.name),
    ms: part.durationMs,
    jobs: [...jobs].sort(([a], [b]) => a - b).map(([, bars]) => bars.sort(([a], [b]) => a - b)),
    waits: [...spans]
      .sort(([, a], [, b]) => total(b) - total(a))
      .slice(0, MOST_WAITS)
      .map(([reason, all]) => ({ reason: markText(reason), duration: duration(total(all)), spans: all })),
  };
}

function describeContract(
  { id, program, offers }: Details["contracts"][number],
  results: readonly Result[],
): PageContract {
  const users = new Map<string, number[]>();
  for (const [index, { details }] of results.entries()) {
    for (const name of details?.uses?.find(({ contract }) => contract === id)?.names ?? [])
      append(users, name, index);
  }
  return {
    program: markText(program),
    uses: offers.map((name) => ({ name: markText(name), tests: users.get(name) ?? [] })),
  };
}

function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
