import { suiteWatchers } from "../define/registry.js";
import type { SuiteSpec } from "../define/spec.js";
import { tracking, type Unused } from "../define/unused.js";
import type { Problem } from "../shared/errors.js";
import { collectSuites, isSuite, type Loaded } from "./collect-suites.js";
import { findDiscarded } from "./discarded/find-discarded.js";
import { findDefinitions } from "./exported.js";
import { Modules, type UserModule } from "./loader/modules.js";
import { toProblem } from "./thrown.js";

/** Runs the test files, and gives the suites that they export. It never throws: what goes wrong is a problem. */
export async function loadSuites(
  files: readonly string[],
  modules: Modules = new Modules(),
): Promise<Loaded> {
  const made: SuiteSpec[] = [];
  const watcher = (suite: SuiteSpec): void => void made.push(suite);
  const loaded: UserModule[] = [];
  // Failures are keyed by what was thrown, as a shared module that fails does so for each file that imports it.
  const failures = new Map<unknown, Problem>();
  const directory = process.cwd();
  const unused: Unused = new Map();
  suiteWatchers.add(watcher);
  for (const file of files) {
    const before = made.length;
    const unusedHere: Unused = (tracking.unused = new Map());
    try {
      const module = await modules.load(file);
      loaded.push(module);
      // A file that fails, or exports no suite, has its problem already.
      if (unusedHere.size > 0 && findDefinitions(module).some(isSuite))
        for (const entry of unusedHere) unused.set(...entry);
    } catch (error) {
      if (!failures.has(error)) failures.set(error, toProblem(error, file));
      made.length = before;
    }
    if (process.cwd() !== directory) process.chdir(directory);
  }
  suiteWatchers.delete(watcher);
  tracking.unused = undefined;
  // Node reports a rejection that nothing handles only when the current turn of its loop is over.
  await new Promise(setImmediate);
  const found = collectSuites({ files: loaded, modules, made, incomplete: failures.size > 0 });
  const discarded = await findDiscarded(unused, modules);
  return { ...found, problems: [...failures.values(), ...discarded, ...found.problems] };
}
