// Which golden files `--update` writes.
import type { Marks } from "../../define/spec.js";
import { errored, failed } from "../../judge/check.js";
import type { Golden } from "../../judge/evidence.js";
import { readFile } from "../../judge/files/read-file.js";
import { isBinary } from "../../judge/show/hex.js";
import { fullName, type PlannedTest } from "../../plan/flatten.js";
import { errorMessage, orUndefined, type Problem } from "../../shared/errors.js";
import { showPath } from "../../shared/paths.js";
import { splitLines } from "../../shared/text/bytes.js";
import { markProse, pluralize, quote } from "../../shared/text/show.js";
import { resolveRealPath, writeAtomically } from "../../shared/write-atomically.js";
import type { Result } from "../result.js";
import { addError } from "./after-all.js";
import type { AttemptResult } from "./attempt.js";

/** The output of a known bug is not what a golden file should hold. */
export function mayUpdate({ failing }: Marks): boolean {
  return failing === undefined;
}

/** Only an attempt that ran to its end, and could be judged, has a say in the golden files. */
export function attachGoldens(result: AttemptResult, goldens: readonly Golden[]): AttemptResult {
  if (goldens.length === 0 || !result.complete || result.checks.some(({ errored }) => errored)) return result;
  const doubt = findSignOfBrokenBuild(result, goldens);
  if (!doubt) return { ...result, goldens };
  const cure = "mend the program, or expect that exit code";
  return {
    ...result,
    notes: [failed("golden", `no golden file is written for this test, as ${doubt}: ${cure}`)],
  };
}

function findSignOfBrokenBuild(
  { checks, ending }: AttemptResult,
  goldens: readonly Golden[],
): string | undefined {
  if (!checks.some(({ on, ok }) => !ok && (on === "exit" || on === "signal" || on === "sameAs")))
    return undefined;
  const code = ending?.exitCode;
  if (code === 126 || code === 127) return `exit code ${code} says that something could not be started`;
  const { path, loss } = goldens.find((golden) => golden.loss) ?? {};
  return path && `the program did not end as expected, and ${showPath(path)} would ${loss}`;
}

/** What `--update` will write. Nothing is decided until the run ends, when every hook has run and every conflict is known. */
export class GoldenUpdates {
  readonly #proposed = new Map<PlannedTest, readonly Golden[]>();
  /** The files to write are keyed by real path, as two paths may lead to one file. */
  readonly #accepted = new Map<string, Golden>();

  propose(test: PlannedTest, goldens: readonly Golden[]): void {
    if (goldens.length > 0) this.#proposed.set(test, goldens);
  }

  /** Whether the test's result must wait for `decide`. */
  awaits(test: PlannedTest): boolean {
    return this.#proposed.has(test);
  }

  /** Errors every test that disagrees about a file, and accepts the files of the tests that are not errored. */
  decide(results: ReadonlyMap<PlannedTest, Result>): Map<PlannedTest, Result> {
    const claims = new Map<string, (Golden & { test: PlannedTest })[]>();
    for (const [test, { status }] of results) {
      for (const golden of status === "errored" ? [] : (this.#proposed.get(test) ?? [])) {
        const key = orUndefined(() => resolveRealPath(golden.path)) ?? golden.path;
        if (!claims.get(key)?.push({ ...golden, test })) claims.set(key, [{ ...golden, test }]);
      }
    }
    const final = new Map(results);
    for (const [first, ...others] of claims.values()) {
      const rival = others.find(({ bytes }) => !first?.bytes.equals(bytes));
      if (!first || !rival) continue;
      const conflict = errored(
        "golden",
        describeConflict(first.path, fullName(first.test), fullName(rival.test)),
      );
      for (const test of new Set([first, ...others].map((claim) => claim.test))) {
        const result = final.get(test);
        if (result) final.set(test, addError(result, conflict));
      }
    }
    for (const [key, all] of claims) {
      const claim = all.find(({ test }) => final.get(test)?.status !== "errored");
      if (claim) this.#accepted.set(key, claim);
    }
    return final;
  }

  /** A run that has a problem cannot be trusted, and writes nothing. */
  write(trusted: boolean): { notices: string[]; failures: Problem[] } {
    const notices = [];
    const failures = [];
    if (!trusted && this.#accepted.size > 0)
      notices.push("no golden file is written, as the run has a problem");
    const goldens = trusted ? [...this.#accepted.values()].sort((a, b) => (a.path < b.path ? -1 : 1)) : [];
    for (const { path, bytes } of goldens) {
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
      ? `${one} gives it different content from one matcher or run to the next`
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
