// Names the golden files that no test uses any more. It deletes nothing, and says nothing where it cannot tell.
import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { listStaticSteps } from "../define/spec.js";
import { goldensRead } from "../judge/matchers/golden.js";
import { isWholeRun } from "../plan/collect-suites.js";
import type { PlannedTest } from "../plan/flatten.js";
import type { Modules } from "../plan/loader/modules.js";
import { canonicalPath } from "../plan/loader/resolve.js";
import { hasComputedSteps } from "../run/launch/programs/written-programs.js";
import type { Result } from "../run/result.js";
import { orUndefined } from "../shared/errors.js";
import { realPathOrSelf, showPath } from "../shared/paths.js";
import { listSome, pluralize } from "../shared/text/show.js";
import { listStepFiles } from "./watch/inputs.js";

/** `tests` are all those of the test `files`, and `results` are theirs. */
export function findUnusedGoldens(
  tests: readonly PlannedTest[],
  results: readonly Result[],
  files: readonly string[],
  modules: Modules,
): string[] {
  // A step that a function makes names its golden files only if it runs.
  const isWhole = ({ status, knownFailure }: Result): boolean => status === "passed" && !knownFailure;
  if (results.some((result, at) => tests[at] && hasComputedSteps(tests[at].spec) && !isWhole(result)))
    return [];
  const inputs = tests
    .flatMap(({ spec }) => listStaticSteps(spec))
    .map((step) => listStepFiles(step, undefined));
  const named = new Set([...goldensRead, ...inputs.flatMap(({ goldens }) => goldens)]);
  const goldens = new Set(
    [...named].flatMap((path) => [join(realPathOrSelf(dirname(path)), basename(path)), realPathOrSelf(path)]),
  );
  const transcripts = tests.flatMap(({ spec }) => (spec.kind === "transcript" ? spec.file.path : []));
  const others = new Set([...modules.sources, ...transcripts, ...inputs.flatMap(({ paths }) => paths)]);

  const folders = new Set(Array.from(named, (path) => dirname(path)));
  const candidates = [...folders].flatMap((folder) => listUnused(folder, goldens, others)).sort();
  const loaded = new Set(files.map(canonicalPath));
  const whole = new Set(
    [...new Set(candidates.map((path) => dirname(path)))].filter((folder) => isWholeRun(loaded, folder)),
  );
  const unused = candidates.filter((path) => whole.has(dirname(path)));
  if (unused.length === 0) return [];
  const head = `${pluralize(unused.length, "golden file")} that no test uses: delete any that is not for another platform`;
  return [`${head}\n${listSome(unused, showPath, 20)}`];
}

/** A folder counts only if all in it looks like a golden file: by the folder's name, or by an ending that a used one has. */
function listUnused(folder: string, goldens: ReadonlySet<string>, others: ReadonlySet<string>): string[] {
  const names = (orUndefined(() => readdirSync(folder, { withFileTypes: true })) ?? [])
    .filter((entry) => !entry.isDirectory() && !/^(?:\.|readme\b)/i.test(entry.name))
    .map(({ name }) => name);
  if (others.has(folder) || names.some((name) => others.has(join(folder, name)))) return [];
  const real = realPathOrSelf(folder);
  const isUsed = (name: string): boolean => goldens.has(join(real, name));
  const getEnding = (name: string): string => name.replace(/^[^.]*/, "");
  const endings = new Set(names.filter(isUsed).map(getEnding));
  const holdsGoldens =
    /golden|expected|snapshot|baseline/i.test(basename(folder)) ||
    names.every((name) => endings.has(getEnding(name)));
  return holdsGoldens ? names.filter((name) => !isUsed(name)).map((name) => join(folder, name)) : [];
}
