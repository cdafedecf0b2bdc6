import type { Program } from "../builder/builder.js";
import type { Checked, Other } from "../checked.js";
import { type ExhaustiveRule, refuseUnused } from "../contract/exhaustive.js";
import { type Accepted, refuseMembersInSuite } from "../contract/rules.js";
import { catchMistakes, refuse, reportAt } from "../mistake.js";
import { suiteWatchers } from "../registry.js";
import type { MemberList } from "../rules/members.js";
import { NO_TRANSCRIPT_NAME } from "../rules/finished.js";
import { type LabelRule, parseLabel } from "../rules/names.js";
import { nameInScript, refuseWrongShellName } from "../rules/shell.js";
import { listStaticSteps, type MemberSpec, type SuiteSpec } from "../spec.js";
import type { Item } from "../state.js";
import { parseBoolean, parseOptions } from "../values/parse.js";
import { parseProgram } from "../values/program-spec.js";
import { seal } from "../values/seal.js";
import type { ProgramSpec } from "../values/spec.js";
import { GROUP_KEYS, type GroupOptions } from "./group-options.js";
import { buildGroupSpec, DEEPEST } from "./group-spec.js";
import { parseMembers } from "./members.js";

/**
 * Tests and the program that they run, as `suite` gives them. Export it for `argvet` to find, or give it to
 * `run`.
 *
 * @example
 * ```ts
 * import { suite, type Suite, test } from "argvet";
 *
 * export const echoes: Suite = suite("echo", "echo", [test("prints a line").expectStdout("\n")]);
 * ```
 */
export interface Suite<out Name extends string = string> {
  readonly kind: "suite";
  readonly name: Name;
}

/**
 * Joins tests to the program that they run. Where the program is a contract, every test's command line is
 * checked against it.
 *
 * @example
 * ```ts
 * import { suite, test } from "argvet";
 *
 * export default suite("sort", "sort", [
 *   test("sorts lines").withStdin("b\na\n").expectStdout("a\nb\n"),
 * ], { timeout: 5000 });
 * ```
 */
export function suite<
  const Name extends string,
  Runs extends Program,
  const Members extends readonly unknown[] | Other,
  const Jobs extends number = number,
  const Timeout extends number = number,
  const Retries extends number = number,
  const Skip extends string | false | undefined = undefined,
  const Exhaustive extends boolean = boolean,
>(
  name: Checked<Name, LabelRule<"a name", Name>>,
  program: Runs,
  members: MemberList<Members, Accepted<Runs>>,
  options?: GroupOptions<Jobs, Timeout, Retries, Skip> & {
    /** With a contract: every option and command must be used by a test that is checked and not skipped. */
    readonly exhaustive?: Checked<Exhaustive, ExhaustiveRule<Exhaustive, Runs, Item<Members>>> | undefined;
  },
): Suite<Name> {
  return catchMistakes(suite, (here) => {
    const label = parseLabel("a name", name);
    const runs = parseProgram(program, here);
    const given = parseOptions("the options of a suite", options, [...GROUP_KEYS, "exhaustive"]);
    const spec: SuiteSpec = {
      ...buildGroupSpec(label, here(), parseMembers(members, here()), given, DEEPEST + 1),
      program: runs,
    };
    refuseWrongShellNames(spec.members, runs);
    if (runs.contract) refuseMembersInSuite(spec.members, runs.contract);
    if (parseBoolean("exhaustive", given.exhaustive)) refuseUnused(spec.members, runs.contract);
    for (const watch of suiteWatchers) watch(spec);
    return seal({ kind: "suite", name }, spec);
  });
}

function refuseWrongShellNames(members: readonly MemberSpec[], program: ProgramSpec): void {
  for (const member of members) {
    if (member.kind === "group" && !member.program) refuseWrongShellNames(member.members, program);
    if (member.kind === "transcript" && nameInScript(member.as, program) === undefined)
      reportAt(member.source, () => refuse(NO_TRANSCRIPT_NAME));
    for (const step of listStaticSteps(member)) {
      if (step.shell) reportAt(step.source, () => refuseWrongShellName(step, step.program ?? program));
    }
  }
}
