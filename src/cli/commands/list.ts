import { fullName, type PlannedTest } from "../../plan/flatten.js";
import { visibleName } from "../../report/visible.js";
import { parseListFlags } from "../flags/run-flags.js";
import { problems } from "../guard.js";
import { print, warn } from "../output.js";
import { divertStdout } from "../streams.js";
import { makePlan } from "../plan.js";
import { reserveStdout } from "../reserve-stdout.js";

export async function listCommand(args: readonly string[]): Promise<number> {
  const { flags, operands } = parseListFlags(args);
  reserveStdout();
  divertStdout();
  const plan = await makePlan(operands, flags);
  problems.add(plan.problems);
  if (problems.all.length > 0) return 2;
  warn(...plan.notices);
  if (flags.json) print(`${JSON.stringify({ version: 1, tests: plan.tests.map(toListEntry) }, null, 2)}\n`);
  else print(plan.tests.map((test) => `${visibleName(test.path)}\n`).join(""));
  return 0;
}

function toListEntry(test: PlannedTest): object {
  const { name, source, marks } = test.spec;
  return {
    name,
    path: test.path,
    fullName: fullName(test),
    file: source.file,
    line: source.line,
    tags: marks.tags,
    locks: marks.locks,
    skip: test.skip ?? null,
    limits: test.scopes.flatMap(({ group: { jobs } }, depth) =>
      jobs === undefined ? [] : { group: fullName({ path: test.path.slice(0, depth + 1) }), jobs },
    ),
  };
}
