import type { GroupSpec, LeafSpec, ProgramSpec, SuiteSpec } from "../define/spec.js";

/** A test, with what it inherits from its groups and its suite. */
export interface PlannedTest {
  readonly spec: LeafSpec;
  /** The names from the suite down to the test's own. */
  readonly path: readonly string[];
  /** The groups around the test, from the suite down. */
  readonly scopes: readonly Scope[];
  /** The program of the nearest suite. A step may name another. */
  readonly program: ProgramSpec;
  /** Why the test is skipped: its own reason, or else a group's. */
  readonly skip: string | undefined;
}

/** One use of a group. One group may stand in two suites, and then has two scopes. */
export interface Scope {
  readonly group: GroupSpec;
}

/** The suites' tests, in declared order. */
export function flatten(suites: readonly SuiteSpec[]): PlannedTest[] {
  const tests: PlannedTest[] = [];
  const visit = (
    group: GroupSpec,
    outer: readonly Scope[],
    inherited: ProgramSpec,
    skipped?: string,
  ): void => {
    const scopes = [...outer, { group }];
    const names = scopes.map((scope) => scope.group.name);
    const program = group.program ?? inherited;
    const skip = group.skip ?? skipped;
    for (const spec of group.members) {
      if (spec.kind === "group") visit(spec, scopes, program, skip);
      else
        tests.push({ spec, path: names.concat(spec.name), scopes, program, skip: spec.marks.skip ?? skip });
    }
  };
  for (const suite of suites) visit(suite, [], suite.program);
  return tests;
}

export function fullName(test: { readonly path: readonly string[] }): string {
  return test.path.join(" > ");
}
