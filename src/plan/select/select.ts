import type { Problem } from "../../shared/errors.js";
import { didYouMean } from "../../shared/text/nearest.js";
import { fullName, type PlannedTest } from "../flatten.js";
import { placeText } from "../problem.js";
import { suggestNames } from "./nearest-tests.js";

/** A test must meet every kind of criterion that is given, and any one of each kind. */
export interface Selection {
  /** These patterns are searched for in a test's full name. */
  readonly filters?: readonly RegExp[];
  readonly names?: readonly string[];
  readonly tags?: readonly string[];
  readonly skipTags?: readonly string[];
  /** Narrows further, by something that the tests do not say of themselves. */
  readonly among?: ((test: PlannedTest) => boolean) | undefined;
  /** Makes `only()` a problem. */
  readonly ci?: boolean;
}

export interface Selected {
  readonly tests: readonly PlannedTest[];
  readonly problems: readonly Problem[];
  readonly notices: readonly string[];
}

/** The tests to run, in declared order. There are none if there is a problem, and never none without one. */
export function selectTests(all: readonly PlannedTest[], selection: Selection): Selected {
  const { filters = [], tags = [], skipTags = [], among } = selection;
  const names = new Set(selection.names);
  const chosen = all.filter(
    (test) =>
      (names.size === 0 || names.has(fullName(test))) &&
      (filters.length === 0 || filters.some((filter) => fullName(test).search(filter) >= 0)) &&
      (tags.length === 0 || hasAny(test, tags)) &&
      !hasAny(test, skipTags) &&
      (!among || among(test)),
  );
  const problems = [
    ...findDuplicateNames(all),
    ...(selection.ci ? refuseOnly(all) : []),
    ...findUnknownNames(all, names),
  ];
  if (problems.length === 0 && chosen.length === 0)
    problems.push({ message: explainEmptySelection(all, selection) });
  if (problems.length > 0) return { tests: [], problems, notices: [] };
  const notices = findUnknownTags(all, tags);
  const focused = chosen.filter((test) => test.spec.marks.only);
  const only = focused[0]?.spec.marks.only;
  if (!only || focused.length === chosen.length) return { tests: chosen, problems, notices };
  notices.push(
    `only() at ${placeText(only)} leaves out ${chosen.length - focused.length} of ${chosen.length} tests`,
  );
  return { tests: focused, problems, notices };
}

/** Whether nobody is watching the run. Bazel, Azure Pipelines, Jenkins and TeamCity set no `CI`. */
export function isCi(env: { readonly [name: string]: string | undefined }): boolean {
  if (env["CI"]) return !["0", "false"].includes(env["CI"].toLowerCase());
  return ["TEST_SRCDIR", "BAZEL_TEST", "TEST_TARGET", "TF_BUILD", "JENKINS_URL", "TEAMCITY_VERSION"].some(
    (name) => env[name],
  );
}

function hasAny(test: PlannedTest, tags: readonly string[]): boolean {
  return tags.some((tag) => test.spec.marks.tags.includes(tag));
}

/** Reports, shards and `--name` all know a test by its full name. */
function findDuplicateNames(tests: readonly PlannedTest[]): Problem[] {
  const seen = new Map<string, PlannedTest>();
  return tests.flatMap((test) => {
    const name = fullName(test);
    const first = seen.get(name);
    if (!first) seen.set(name, test);
    if (!first) return [];
    const message = `the test at ${placeText(first.spec.source)} is also named '${name}': rename one of them, or its suite`;
    return { message, ...test.spec.source };
  });
}

function refuseOnly(tests: readonly PlannedTest[]): Problem[] {
  const places = new Map(
    tests.flatMap(({ spec: { marks } }) => (marks.only ? [[placeText(marks.only), marks.only]] : [])),
  );
  const message =
    "only() would leave the other tests out under Bazel, on a build server or where CI is set: remove it";
  return Array.from(places.values(), (place) => ({ message, ...place }));
}

function findUnknownNames(tests: readonly PlannedTest[], names: ReadonlySet<string>): Problem[] {
  if (names.size === 0) return [];
  const known = new Set(tests.map(fullName));
  return [...names]
    .filter((name) => !known.has(name))
    .map((name) => ({ message: `no test has the full name '${name}'${suggestNames(tests, name)}` }));
}

function findUnknownTags(tests: readonly PlannedTest[], tags: readonly string[]): string[] {
  if (tags.length === 0) return [];
  const known = new Set(tests.flatMap((test) => test.spec.marks.tags));
  return tags
    .filter((tag) => !known.has(tag))
    .map((tag) => {
      const list = known.size > 0 ? `the tags are ${[...known].sort().join(", ")}` : "add it with withTags()";
      return `no test has the tag '${tag}': ${didYouMean(tag, known, list)}`;
    });
}

function explainEmptySelection(
  tests: readonly PlannedTest[],
  { filters = [], tags = [] }: Selection,
): string {
  if (tests.length === 0) return "no test to run: every suite is empty";
  const idle = filters.find((filter) => !tests.some((test) => fullName(test).search(filter) >= 0));
  if (idle) return `no test's full name matches ${String(idle)}${suggestNames(tests, idle.source)}`;
  return findUnknownTags(tests, tags)[0] ?? "no test meets all that was asked for at once: select by less";
}
