import type { Report } from "../../run/result.js";
import { buildReport } from "../../run/verdict/report.js";
import { errorMessage, UsageError } from "../../shared/errors.js";
import { REPORT_VERSION } from "../formats/json.js";
import { findSchemaFault, isRecord } from "./schema.js";

export interface NamedReport {
  readonly name: string;
  readonly report: Report;
}

/** The report that the `json` reporter wrote as this text. `name` is what the errors call it. */
export function readReport(text: string, name: string): Report {
  const parsed = parse(text, name);
  if (!isRecord(parsed) || parsed.version === undefined || !("results" in parsed || "counts" in parsed)) {
    throw new UsageError(`${name} is not an argvet report: write one with --reporter json=FILE`);
  }
  if (typeof parsed.version === "number" && parsed.version !== REPORT_VERSION) {
    throw new UsageError(
      `${name} has version ${parsed.version}, and this argvet reads version ` +
        `${REPORT_VERSION}: merge with the argvet that wrote it`,
    );
  }
  const stored = parsed as unknown as Report;
  const fault = findSchemaFault(parsed) ?? findContradiction(stored);
  if (fault) throw new UsageError(`${name} is damaged (${fault}): run its tests again`);
  const results = stored.results.map((one) => ({
    ...one,
    stdout: one.stdout ?? "",
    stderr: one.stderr ?? "",
  }));
  return { ...stored, results };
}

function parse(text: string, name: string): unknown {
  if (text.trim() === "")
    throw new UsageError(`${name} is empty: its run may not have finished, so run it again`);
  try {
    return JSON.parse(text);
  } catch (error) {
    const message = errorMessage(error).replace(/\s+/g, " ");
    const position = /at position (\d+)/.exec(message)?.[1];
    const line = position && `, line ${text.slice(0, Number(position)).split("\n").length}`;
    throw new UsageError(
      `${name} is not JSON (${message}${line ?? ""}): give one whole report, as --reporter json=FILE writes it`,
    );
  }
}

/** A report that has lost a result, or had one changed, must not pass for whole. */
function findContradiction({ ok, counts, results, problems, shard }: Report): string | undefined {
  const found = buildReport(results, problems, 0);
  for (const [status, number] of Object.entries(found.counts)) {
    const stated = counts[status as keyof typeof counts];
    if (stated !== number) return `counts.${status} is ${stated}, but the results have ${number}`;
  }
  if (found.ok !== ok) return `ok is ${ok}, against its results and problems`;
  if (shard && shard.index > shard.count) return `there is no shard ${shard.index}/${shard.count}`;
  if (shard && shard.places.length !== results.length) {
    return `shard.places lists ${shard.places.length} tests, but the results have ${results.length}`;
  }
  return undefined;
}
