// Which golden files, snapshots and transcripts `--update` writes.
import type { Marks } from "../../define/spec.js";
import { errored, failed } from "../../judge/check.js";
import type { Golden, SnapshotUpdate } from "../../judge/evidence.js";
import { SHELL_CRASHES } from "../../judge/expectations/ending.js";
import { fullName, type PlannedTest } from "../../plan/flatten.js";
import { errorMessage, orUndefined, type Problem } from "../../shared/errors.js";
import { showPath } from "../../shared/paths.js";
import { markProse, quote } from "../../shared/text/show.js";
import { resolveRealPath } from "../../shared/write-atomically.js";
import type { Result } from "../result.js";
import type { TestFile } from "../updates/test-file.js";
import { writeWhole } from "../updates/write.js";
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
  const note = failed("golden", `no ${goldens[0]?.kind} is written for this test, as ${doubt}: ${cure}`);
  // No check of a transcript has failed, since its statuses were to be written too.
  return result.checks.every(({ ok }) => ok)
    ? { ...result, checks: [...result.checks, note] }
    : { ...result, notes: [note] };
}

function findSignOfBrokenBuild(
  { checks, ending }: AttemptResult,
  goldens: readonly Golden[],
): string | undefined {
  const inShell = goldens.flatMap((golden) => (golden.kind === "transcript" ? golden.newStatuses : []));
  const endedWrong = checks.some(
    ({ on, ok }) => !ok && (on === "exit" || on === "signal" || on === "sameAs"),
  );
  if (!endedWrong && inShell.length === 0) return undefined;
  const code = (endedWrong ? [ending?.exitCode] : inShell).find((one) => one === 126 || one === 127);
  if (code) return `exit code ${code} says that something could not be started`;
  const crash = inShell.find((status) => SHELL_CRASHES.includes(status));
  if (crash) return `exit code ${crash} says that a program crashed`;
  const lossy = goldens.find((golden) => golden.loss);
  return lossy && `the program did not end as expected, and ${showGoldenPlace(lossy)} would ${lossy.loss}`;
}

/** What one test would have stored. */
export type Claim = Golden & { readonly test: PlannedTest };

export type Answer = "accepted" | "rejected" | "skipped";

/** Asks which of the changes to write, and gives an answer for each. */
export type Review = (changes: readonly Claim[]) => Promise<readonly Answer[]>;

/** What `--update` will write. Nothing is decided until the run ends, when every hook has run and every conflict is known. */
export class GoldenUpdates {
  readonly #proposed = new Map<PlannedTest, readonly Golden[]>();
  #accepted: readonly Claim[] = [];
  readonly #testFiles = new Map<string, TestFile>();

  propose(test: PlannedTest, goldens: readonly Golden[]): void {
    if (goldens.length > 0) this.#proposed.set(test, goldens);
  }

  /** Whether the test's result must wait for `decide`. */
  awaits(test: PlannedTest): boolean {
    return this.#proposed.has(test);
  }

  /**
   * Errors every test that disagrees about a file or has a snapshot that cannot be written, and accepts the changes of
   * the tests that are not errored. A change that `review` does not accept fails its tests.
   */
  async decide(
    results: ReadonlyMap<PlannedTest, Result>,
    review?: Review,
  ): Promise<Map<PlannedTest, Result>> {
    const final = new Map(results);
    const amend = (claims: readonly Claim[], change: (result: Result) => Result): void => {
      for (const test of new Set(claims.map((claim) => claim.test))) {
        const result = final.get(test);
        if (result) final.set(test, change(result));
      }
    };
    const changed = this.#groupClaims(results).filter((claims) => claims.some(isChange));
    for (const claims of changed) {
      const fault = await this.#findFault(claims);
      if (fault) amend(claims, (result) => addError(result, errored("golden", fault)));
    }
    const sound = changed.flatMap((claims) => {
      const claim = claims.find(({ test }) => final.get(test)?.status !== "errored");
      return claim ? { claim, claims } : [];
    });
    sound.sort((a, b) => comparePlaces(a.claim, b.claim));
    const answers = await review?.(sound.map(({ claim }) => claim));
    for (const [at, { claim, claims }] of answers ? sound.entries() : []) {
      const answer = answers?.[at] ?? "skipped";
      if (answer === "accepted") continue;
      const check = failed("golden", `the change to ${describeGolden(claim)} was ${answer}`);
      amend(claims, (result) => ({ ...addError(result, check), status: "failed" }));
    }
    this.#accepted = sound
      .map(({ claim }) => claim)
      .filter((_claim, at) => !answers || answers[at] === "accepted");
    return final;
  }

  /** A run that has a problem cannot be trusted, and writes nothing. */
  write(trusted: boolean): { notices: string[]; failures: Problem[]; paths: string[] } {
    const written = { notices: [] as string[], failures: [] as Problem[], paths: [] as string[] };
    if (!trusted) {
      for (const kind of new Set(this.#accepted.map((claim) => claim.kind)))
        written.notices.push(`no ${kind} is written, as the run has a problem`);
      return written;
    }
    const attempt = (path: string, write: () => string): void => {
      try {
        written.notices.push(write());
        written.paths.push(path);
      } catch (error) {
        written.failures.push({ message: markProse(errorMessage(error)), file: path });
      }
    };
    const snapshots = new Map<string, SnapshotUpdate[]>();
    for (const claim of this.#accepted) {
      if (claim.kind !== "snapshot") attempt(claim.path, () => writeWhole(claim));
      else if (!snapshots.get(claim.path)?.push(claim)) snapshots.set(claim.path, [claim]);
    }
    for (const [path, file] of this.#testFiles) {
      const own = snapshots.get(path);
      if (own) attempt(path, () => file.write(own));
    }
    return written;
  }

  /** Names what was written with a path under the run's own `root` in it, as no later run can match that. */
  listUnrepeatable(root: string, written: readonly string[]): string[] {
    return this.#accepted
      .filter(({ path, bytes }) => bytes.includes(root) && written.includes(path))
      .map(
        (claim) =>
          `${describeGolden(claim)} holds a path in a test's directories, which differs in every run: ${PATH_CURES[claim.kind]}`,
      );
  }

  /** Files are told apart by real path, as two paths may lead to one file, and snapshots by their calls. */
  #groupClaims(results: ReadonlyMap<PlannedTest, Result>): [Claim, ...Claim[]][] {
    const claims = new Map<string, [Claim, ...Claim[]]>();
    for (const [test, { status }] of results) {
      for (const golden of status === "errored" ? [] : (this.#proposed.get(test) ?? [])) {
        const key =
          golden.kind === "snapshot"
            ? [golden.path, golden.source.line, golden.source.column].join("\0")
            : (orUndefined(() => resolveRealPath(golden.path)) ?? golden.path);
        if (!claims.get(key)?.push({ ...golden, test })) claims.set(key, [{ ...golden, test }]);
      }
    }
    return [...claims.values()];
  }

  async #findFault(claims: readonly [Claim, ...Claim[]]): Promise<string | undefined> {
    const [first] = claims;
    const rival = claims.find(({ bytes }) => !first.bytes.equals(bytes));
    const fault = rival ? describeConflict(first, rival) : await this.#findFaultInSource(claims);
    return fault && `${describeGolden(first)} is left as it was, as ${fault}`;
  }

  async #findFaultInSource(claims: readonly Claim[]): Promise<string | undefined> {
    const change = claims.find(isChange);
    if (change?.kind !== "snapshot") return undefined;
    const { TestFile } = await import("../updates/test-file.js");
    const file = this.#testFiles.get(change.path) ?? new TestFile(change.path);
    this.#testFiles.set(change.path, file);
    return file.findFault(change);
  }
}

/** Its kind and its place, as in `golden file help.txt` or `snapshot at cli.argvet.ts:12`. */
export function describeGolden(golden: Golden): string {
  return `${golden.kind === "snapshot" ? "the snapshot at" : golden.kind} ${showGoldenPlace(golden)}`;
}

function showGoldenPlace(golden: Golden): string {
  return showPath(golden.path) + (golden.kind === "snapshot" ? `:${golden.source.line}` : "");
}

function isChange({ stored, bytes }: Golden): boolean {
  return !stored?.equals(bytes);
}

function comparePlaces(a: Golden, b: Golden): number {
  if (a.path !== b.path) return a.path < b.path ? -1 : 1;
  if (a.kind !== "snapshot" || b.kind !== "snapshot") return 0;
  return a.source.line - b.source.line || a.source.column - b.source.column;
}

const PATH_CURES: Readonly<Record<Golden["kind"], string>> = {
  "golden file": "use { like: true }, and [DIR] or [..] in its place",
  snapshot: "use like(pattern), with [DIR] or [..] in its place",
  transcript: "put a wildcard in its place",
};

const CONFLICT_CURES: Readonly<Record<Golden["kind"], string>> = {
  "golden file": "use a file for each, or wildcards with { like: true }",
  snapshot: "write a snapshot() for each, or use like(pattern)",
  transcript: "put a pattern in place of what varies",
};

function describeConflict(first: Claim, second: Claim): string {
  const [one, other] = [quote(fullName(first.test), 300), quote(fullName(second.test), 300)];
  const clash =
    first.test === second.test
      ? `${one} gives it different content from one matcher or run to the next`
      : `${one} and ${other} give it different content`;
  return `${clash}: ${CONFLICT_CURES[first.kind]}`;
}
