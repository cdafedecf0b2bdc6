import type { Marks } from "../../define/spec.js";
import { type Check, errored } from "../../judge/check.js";
import { readFile } from "../../judge/files/read-file.js";
import { isBinary } from "../../judge/show/hex.js";
import { errorMessage, orUndefined } from "../../shared/errors.js";
import { showPath } from "../../shared/paths.js";
import { splitLines } from "../../shared/text/bytes.js";
import { markProse, pluralize, quote } from "../../shared/text/show.js";
import { resolveRealPath, writeAtomically } from "../../shared/write-atomically.js";
import type { AttemptResult, Golden } from "./attempt.js";

interface Proposal {
  readonly path: string;
  readonly test: string;
  readonly bytes: Buffer;
  /** A test that wants other bytes. */
  rival?: string;
}

/** The output of a known bug is not what a golden file should hold. */
export function mayUpdate({ failing }: Marks): boolean {
  return failing === undefined;
}

/** Only an attempt that ran to its end, and could be judged, has a say in the golden files. */
export function attachGoldens(result: AttemptResult, goldens: readonly Golden[]): AttemptResult {
  return result.complete && !result.checks.some(({ errored }) => errored) ? { ...result, goldens } : result;
}

/** What `--update` will write. Nothing is written until the run ends, when every conflict is known. */
export class GoldenUpdates {
  /** Proposals are keyed by real path, as two paths may lead to one file. */
  readonly #proposals = new Map<string, Proposal>();

  /** Gives an errored check if an earlier proposal wants other bytes in one of these files. */
  propose(test: string, goldens: readonly Golden[]): Check[] {
    const conflicts = [];
    for (const [path, bytes] of goldens) {
      const key = orUndefined(() => resolveRealPath(path)) ?? path;
      const first = this.#proposals.get(key);
      if (!first) this.#proposals.set(key, { path, test, bytes });
      else if (!first.bytes.equals(bytes)) {
        first.rival ??= test;
        conflicts.push(errored("golden", describeConflict(path, first.test, test)));
      }
    }
    return conflicts.slice(0, 1);
  }

  write(): { notices: string[]; failures: { message: string; file: string }[] } {
    const notices = [];
    const failures = [];
    const proposals = [...this.#proposals.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
    this.#proposals.clear();
    for (const { path, bytes, rival } of proposals) {
      if (rival !== undefined) continue;
      const old = readFile(path, bytes.length);
      if (!("says" in old) && old.equals(bytes)) continue;
      try {
        writeAtomically(path, bytes);
        notices.push(
          "says" in old
            ? `created golden file ${showPath(path)} (${pluralize(bytes.length, "byte")})`
            : `updated golden file ${showPath(path)} (${describeChange(old, bytes)})`,
        );
      } catch (error) {
        failures.push({ message: markProse(errorMessage(error)), file: path });
      }
    }
    return { notices, failures };
  }
}

function describeConflict(path: string, first: string, second: string): string {
  const [one, other] = [quote(first, 300), quote(second, 300)];
  const clash =
    first === second
      ? `${one} gives it different content from one time to the next`
      : `${one} and ${other} give it different content`;
  return `golden file ${showPath(path)} is left as it was, as ${clash}: use a file for each, or wildcards with { like: true }`;
}

function describeChange(old: Buffer, bytes: Buffer): string {
  if (isBinary(old) || isBinary(bytes) || old.length + bytes.length > 2 ** 22) {
    return `${pluralize(bytes.length, "byte")}, was ${old.length}`;
  }
  const gains = new Map<string, number>();
  for (const line of splitLines(bytes.toString("latin1"))) gains.set(line, (gains.get(line) ?? 0) + 1);
  for (const line of splitLines(old.toString("latin1"))) gains.set(line, (gains.get(line) ?? 0) - 1);
  const total = (sign: number): number =>
    [...gains.values()].reduce((sum, gain) => sum + Math.max(0, sign * gain), 0);
  const [added, removed] = [total(1), total(-1)];
  return added + removed === 0 ? "lines reordered" : `${pluralize(added, "line")} added, ${removed} removed`;
}
