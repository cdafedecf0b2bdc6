import { sep } from "node:path";
import { type GroupSpec, type LeafSpec, listStaticSteps, type SuiteSpec } from "../define/spec.js";
import type { Problem } from "../shared/errors.js";
import { type Definition, findDefinitions } from "./exported.js";
import { isTestFile, search } from "./find.js";
import type { UserModule } from "./loader/modules.js";
import { canonicalPath, inPackages } from "./loader/resolve.js";
import { placeText } from "./problem.js";

export interface Loaded {
  /** Each suite appears once, in the order of the files and then of their exports. */
  readonly suites: SuiteSpec[];
  readonly problems: Problem[];
  readonly notices: string[];
  /** The file that exports each suite. */
  readonly exporters: ReadonlyMap<SuiteSpec, string>;
}

export interface Loading {
  /** The test files that loaded. */
  readonly files: readonly UserModule[];
  /** Every module of the user's, the test files among them. */
  readonly modules: Iterable<UserModule>;
  /** Every suite that was made. */
  readonly made: readonly SuiteSpec[];
  /** A test file did not load, and may have been the one to use what now looks unused. */
  readonly incomplete: boolean;
}

/** Gives the suites to run, and accounts for every definition that they leave out. */
export function collectSuites({ files, modules, made, incomplete }: Loading): Loaded {
  const exports = new Map(files.map((module) => [module.file, findDefinitions(module)]));
  const exporters = new Map<SuiteSpec, string>();
  for (const [file, definitions] of exports) {
    for (const suite of definitions.filter(isSuite)) if (!exporters.has(suite)) exporters.set(suite, file);
  }
  const inner = new Set<unknown>();
  for (const suite of exporters.keys()) addMembers(suite, inner);
  const suites = [...exporters.keys()].filter((suite) => !inner.has(suite.members));
  const isRun = (definition: Definition): boolean =>
    (isSuite(definition) && exporters.has(definition)) || inner.has(getIdentity(definition));

  const problems = findDuplicateNames(suites);
  const notices: string[] = [];
  // What another test file may use is certainly left out only if this run has every test file.
  const reportUnused = (problem: Problem, holder: string): void => {
    if (isWholeRun(exports, holder)) problems.push(problem);
    else notices.push(`${placeText(problem)}: ${problem.message} (or run the test file that does)`);
  };
  const unexported = incomplete ? [] : made.filter((suite) => !isRun(suite));
  const holders = unexported.length > 0 ? mapExporters(modules) : new Map<unknown, string>();
  const partOfAnother = new Set<unknown>();
  for (const suite of unexported) addMembers(suite, partOfAnother);
  for (const suite of unexported.filter(({ members }) => !partOfAnother.has(members))) {
    const holder = holders.get(suite);
    const message = `the suite '${suite.name}' is never exported by a test file, so it would not run: export it from one`;
    if (!holder) problems.push({ message, ...suite.source });
    else if (!inPackages(holder) && !isTestFile(holder)) reportUnused({ message, ...suite.source }, holder);
  }
  for (const [file, definitions] of exports) {
    if (definitions.some(isSuite)) {
      const strays = incomplete ? [] : definitions.filter((one) => !isRun(one) && !isPreset(one));
      for (const stray of strays) reportUnused(describeStray(stray), file);
    } else if (!problems.some((problem) => problem.file === file)) {
      const message = "this test file exports no suite: write 'export default suite(name, program, [tests])'";
      problems.push({ message, file });
    }
  }
  return { suites, problems, notices, exporters };
}

export function isSuite(definition: Definition): definition is SuiteSpec {
  return definition.kind === "group" && definition.program !== undefined;
}

/** A builder that lacks a name or an expectation is no test yet, and one that another derives from need not be one. */
function isPreset(definition: Definition): boolean {
  if (definition.kind !== "builder") return false;
  const { draft, usage } = definition;
  return !draft.name || draft.expectations.length === 0 || usage?.derived !== false;
}

/** The object by which a definition is known again, also in a copy under another name. */
function getIdentity(definition: Definition | LeafSpec): unknown {
  if (definition.kind === "group") return definition.members;
  if (definition.kind === "property") return definition.explore;
  if (definition.kind === "transcript") return definition.file;
  return definition.kind === "scenario" ? definition.steps : definition.usage;
}

function addMembers(group: GroupSpec, identities: Set<unknown>): void {
  for (const member of group.members) {
    identities.add(getIdentity(member));
    if (member.kind === "group") addMembers(member, identities);
    else for (const step of listStaticSteps(member)) identities.add(step.usage);
  }
}

function mapExporters(modules: Iterable<UserModule>): Map<unknown, string> {
  return new Map(
    [...modules].flatMap((module) => findDefinitions(module).map((one) => [one, module.file] as const)),
  );
}

function describeStray(definition: Definition): Problem {
  const { name, source } = definition.kind === "builder" ? definition.draft : definition;
  const kind = definition.kind === "builder" ? "test" : definition.kind;
  return { message: `the ${kind} '${name}' is exported, but only a suite runs: put it in one`, ...source };
}

function findDuplicateNames(suites: readonly SuiteSpec[]): Problem[] {
  const first = new Map(suites.toReversed().map((suite) => [suite.name, suite]));
  return suites.flatMap((suite) => {
    const other = first.get(suite.name) ?? suite;
    const message = `the suite at ${placeText(other.source)} is also named '${suite.name}': rename one of them`;
    return other === suite ? [] : { message, ...suite.source };
  });
}

/** Whether `files` has every test file that could use the file `holder`. */
export function isWholeRun(files: Pick<ReadonlySet<string>, "has">, holder: string): boolean {
  // Bazel shows a test only the files that it declares.
  if (process.env.TEST_SRCDIR || !holder.startsWith(process.cwd() + sep)) return false;
  let whole = true;
  try {
    search(process.cwd(), (path, isDirectory) => (whole &&= isDirectory || files.has(canonicalPath(path))));
  } catch {
    return false;
  }
  return whole;
}
