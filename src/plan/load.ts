import { suiteWatchers } from "../define/registry.js";
import type { SuiteSpec } from "../define/spec.js";
import { accountFor } from "./account.js";
import { Modules, type UserModule } from "./loader/modules.js";
import { PlanError, type PlanProblem } from "./problem.js";
import { problemOf } from "./thrown.js";

export interface Loaded {
  /** Each once, in the order of the files and then of their exports. */
  readonly suites: SuiteSpec[];
  readonly problems: PlanProblem[];
  readonly notices: string[];
  /** The file that exports each suite. */
  readonly exporters: ReadonlyMap<SuiteSpec, string>;
}

export interface LoadOptions {
  /** To share modules with another load, or to learn which files were read. */
  readonly modules?: Modules;
  /** For each file. */
  readonly limitMs?: number;
}

export const LOAD_LIMIT_MS = 30_000;

/** Runs the test files, and gives the suites that they export. It never throws: what goes wrong is a problem. */
export async function loadSuites(files: readonly string[], options: LoadOptions = {}): Promise<Loaded> {
  const { modules = new Modules(), limitMs = LOAD_LIMIT_MS } = options;
  const made: SuiteSpec[] = [];
  const watcher = (suite: SuiteSpec): void => void made.push(suite);
  const loaded: UserModule[] = [];
  // By what was thrown, as a shared module that fails does so for each file that imports it.
  const failures = new Map<unknown, PlanProblem>();
  const directory = process.cwd();
  suiteWatchers.add(watcher);
  for (const file of files) {
    const before = made.length;
    try {
      loaded.push(await withinLimit(modules.load(file), limitMs));
    } catch (error) {
      if (!failures.has(error)) failures.set(error, problemOf(error, file));
      made.length = before;
    }
    if (process.cwd() !== directory) process.chdir(directory);
  }
  suiteWatchers.delete(watcher);
  // Node reports a rejection that nothing handles only when the current turn of its loop is over.
  await new Promise(setImmediate);
  const found = accountFor({ files: loaded, modules, made, incomplete: failures.size > 0 });
  return { ...found, problems: [...failures.values(), ...found.problems] };
}

/** Rejects at the limit, and as soon as nothing is left that could settle `loading`. */
export async function withinLimit<T>(loading: Promise<T>, limitMs: number = LOAD_LIMIT_MS): Promise<T> {
  const cure = "make each top-level await settle, and move slow work into a beforeAll hook";
  let timer: NodeJS.Timeout | undefined;
  let stuck = (): void => {};
  const limit = new Promise<never>((_resolve, reject) => {
    const giveUp = (why: string): void => reject(new PlanError(`${why}: ${cure}`));
    timer = setTimeout(giveUp, limitMs, `the file was still loading after ${limitMs} ms`).unref();
    // From a new turn of the loop, or Node would not ask again for the next file that is stuck.
    stuck = () => void setImmediate(giveUp, "the file waits for something that can never happen");
    process.once("beforeExit", stuck);
  });
  try {
    return await Promise.race([loading, limit]);
  } finally {
    clearTimeout(timer);
    process.off("beforeExit", stuck);
  }
}
