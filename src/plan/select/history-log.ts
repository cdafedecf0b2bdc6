import { appendFileSync, existsSync, mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { orUndefined } from "../../shared/errors.js";
import { placesAbove, readOrEmpty } from "../../shared/paths.js";
import { writeAtomically } from "../../shared/write-atomically.js";
import { hash } from "./hash.js";

export interface Entry {
  readonly failed: boolean;
  readonly ms: number;
}

const MOST_LINES = 8;
const STALE_MS = 30 * 24 * 60 * 60 * 1000;
const LOG_NAME = /^history-[0-9a-z]+\.jsonl(?:\.\d+)?$/;

/** One test file's history. Each run appends a line of what changed, so that runs side by side need no lock. */
export class HistoryLog {
  readonly entries: ReadonlyMap<string, Entry>;
  readonly exists: boolean;
  readonly #path: string | undefined;
  readonly #lines: number;

  constructor(testFile: string) {
    const directory = findCacheDirectory(testFile);
    const name = `history-${hash(testFile).toString(36)}${hash(`:${testFile}`).toString(36)}.jsonl`;
    this.#path = directory && join(directory, name);
    const lines = this.#path ? readLog(this.#path) : [];
    this.entries = new Map(lines.flat());
    this.exists = lines.length > 0;
    this.#lines = lines.length;
  }

  add(changes: ReadonlyMap<string, Entry>): void {
    const path = this.#path;
    if (!path || (this.exists && changes.size === 0)) return;
    try {
      if (!this.exists) prepare(dirname(path));
      // The newline comes first, to separate this line from one that was cut short.
      appendFileSync(path, `\n${JSON.stringify([...changes])}`);
      if (this.#lines >= MOST_LINES) compact(path);
    } catch {
      // A cache that cannot be written is no reason to fail a run.
    }
  }
}

function findCacheDirectory(testFile: string): string | undefined {
  const packages = placesAbove(testFile, "node_modules").find(existsSync);
  if (packages) return join(packages, ".cache", "argvet");
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const root = [XDG_CACHE_HOME, LOCALAPPDATA, HOME && join(HOME, ".cache")].find(
    (one) => one && isAbsolute(one),
  );
  return root && join(root, "argvet");
}

function readLog(path: string): [string, Entry][][] {
  const text = existsSync(path) ? readOrEmpty(path) : "";
  return text
    .split("\n")
    .map((line) => line && orUndefined((): unknown => JSON.parse(line)))
    .filter((line) => Array.isArray(line) && line.every(isPair)) as [string, Entry][][];
}

function isPair(pair: unknown): boolean {
  const [name, entry] = (Array.isArray(pair) ? pair : []) as [unknown?, Partial<Entry>?];
  return typeof name === "string" && typeof entry?.failed === "boolean" && Number.isFinite(entry.ms);
}

/** Makes the directory, and clears it of the logs of files that are no longer run. */
function prepare(directory: string): void {
  mkdirSync(directory, { recursive: true });
  for (const name of readdirSync(directory).filter((one) => LOG_NAME.test(one))) {
    const path = join(directory, name);
    orUndefined(() => Date.now() - statSync(path).atimeMs > STALE_MS && rmSync(path));
  }
}

function compact(path: string): void {
  const entries = [...new Map(readLog(path).flat())].filter(([, { failed, ms }]) => failed || ms > 0);
  writeAtomically(path, JSON.stringify(entries));
}
