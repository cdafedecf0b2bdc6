import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { type FileKind, findTestFiles, isTestFile, splitLine } from "../../plan/find.js";
import { UsageError } from "../../shared/errors.js";
import { type FatalSignal, STATUS_BY_SIGNAL } from "../../shared/fatal-signals.js";
import { realPathOrSelf } from "../../shared/paths.js";
import { type Scan, waitForChanges } from "./changes.js";
import type { WatchedFiles } from "./inputs.js";
import { WATCHED } from "./mark.js";
import { diffSnapshots, type Snapshot, takeSnapshot } from "./snapshot.js";

const IS_WINDOWS = process.platform === "win32";

export interface WatchOptions {
  /** What the operands stand for. Default: test files. */
  readonly kind: FileKind | undefined;
  /** The files and directories of `--watch-path`. */
  readonly extraPaths: readonly string[];
  /** Whether each run rewrites golden files, snapshots and transcripts, so that their changes start no further run. */
  readonly update: boolean;
  readonly warn: (message: string) => void;
  readonly onInterrupt: (listener: (name: FatalSignal) => void) => void;
}

/** Runs the command again on each change, until interrupted. Each run has a process of its own, to start clean. */
export async function watch(
  args: readonly string[],
  operands: readonly string[],
  { kind, extraPaths, update, warn, onInterrupt }: WatchOptions,
): Promise<number> {
  const missing = extraPaths.find((path) => !existsSync(path));
  if (missing !== undefined)
    throw new UsageError(`--watch-path ${missing} names nothing: give a file or a directory, not a pattern`);
  const extra = extraPaths.map((path) => resolve(path));
  let child: ChildProcess | undefined;
  let status: number | undefined;
  const interrupted = new Promise<undefined>((settle) => {
    onInterrupt((name) => {
      status ??= STATUS_BY_SIGNAL[name];
      // On Windows the console has told the child already, and `kill` would give it no time to clean up.
      if (!IS_WINDOWS) child?.kill(name);
      settle(undefined);
    });
  });
  // The paths are kept over all runs, as a run that fails to load a file reports few of them.
  const paths = new Set<string>();
  const goldens = new Set<string>();
  const scan: Scan = async () =>
    takeSnapshot([...paths, ...goldens, ...(await listTestFiles(operands, kind))], extra);
  let changedDuringLastRun: readonly string[] = [];
  for (;;) {
    const before = await scan();
    if (status !== undefined) return status;
    const startedAt = Date.now();
    const written = new Set<string>();
    child = startRun(args).on(
      "message",
      (inputs: (Partial<WatchedFiles> & { written?: string[] }) | null) => {
        for (const path of inputs?.written ?? []) written.add(realPathOrSelf(path));
        for (const path of inputs?.paths ?? []) paths.add(path);
        for (const path of inputs?.goldens ?? []) goldens.add(path);
      },
    );
    await once(child, "close");
    if (status !== undefined) return status;
    const after = await scan();
    const during = listChangedSince(startedAt, before, after).filter(
      (path) => !(update && (goldens.has(path) || written.has(realPathOrSelf(path)))),
    );
    // What else changes during two runs in a row is taken to be the tests' doing, or they would never stop.
    const fresh = during.filter(
      (path) => (kind?.isFound ?? isTestFile)(path) || !changedDuringLastRun.includes(path),
    );
    if (fresh.length === 0 && during.length > 0)
      warn(`${describePaths(during)} changed during this run too: not running again for that`);
    changedDuringLastRun = during;
    if (fresh.length === 0) warn("watching for changes (Ctrl-C to stop)");
    const changed = await Promise.race([
      waitForChanges(markAsChanged(fresh, before, after), scan),
      interrupted,
    ]);
    if (changed) warn(`${describePaths(changed)} changed: running again\n`);
  }
}

function startRun(args: readonly string[]): ChildProcess {
  const { npm_lifecycle_script: _script, ...env } = process.env;
  return fork(process.argv[1] ?? "", args, {
    // The run has a session of its own, so that Ctrl-C reaches it once, through this process.
    detached: !IS_WINDOWS,
    stdio: ["ignore", "inherit", "inherit", "ipc"],
    env: { ...env, [WATCHED]: "1" },
  });
}

async function listTestFiles(operands: readonly string[], kind: FileKind | undefined): Promise<string[]> {
  const paths = operands.length > 0 ? operands.map((operand) => splitLine(operand).path) : ["."];
  return (await Promise.all(paths.map((path) => findTestFiles([path], kind).catch(() => [])))).flat();
}

/** A file that this run was the first to report has no earlier stamp, so its time decides. */
function listChangedSince(time: number, before: Snapshot, after: Snapshot): string[] {
  return diffSnapshots(before, after).filter(
    (path) => before.has(path) || (after.get(path)?.changedAt ?? 0) >= time,
  );
}

/** Gives `after`, but with these paths still counting as changed. */
function markAsChanged(paths: readonly string[], before: Snapshot, after: Snapshot): Snapshot {
  const absent = { version: "", changedAt: 0 };
  return new Map([...after, ...paths.map((path) => [path, before.get(path) ?? absent] as const)]);
}

function describePaths(paths: readonly string[]): string {
  const [first = "", ...rest] = paths.filter((path) => !paths.some((other) => other.startsWith(path + sep)));
  return relative(process.cwd(), first) + (rest.length > 0 ? ` and ${rest.length} more` : "");
}
