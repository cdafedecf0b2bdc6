// The program's name where it does not belong, and its absence where it does.
import { nameInScript } from "../../../define/rules/shell.js";
import { say } from "../../../define/sentence.js";
import type { ProgramSpec, StepSpec } from "../../../define/spec.js";
import type { PlannedTest } from "../../../plan/flatten.js";
import { listCalls, nameProgram } from "../step.js";

/** The programs that take any word, or any program's name. */
const TAKES_ITSELF =
  /^(?:echo|printf|man|which|whereis|type|env|sudo|time|timeout|nice|xargs|busybox|toybox|.)$/;

export function findProgramNames(step: StepSpec, program: ProgramSpec, { spec }: PlannedTest): string[] {
  const name = nameProgram(program);
  const first = step.args[0]?.word;
  const slips = listCalls(step).flatMap(({ command, words }) =>
    words[0] === command
      ? say("a call of '%' is a list of its arguments alone: leave out the name", command)
      : [],
  );
  if (step.shell) {
    const called = nameInScript(step.shell.as, program) ?? name;
    // A script may start the program through a variable, an argument or a file of the test's.
    const mayCall = step.shell.script.includes(called) || /\$[\d@*{]|\$[A-Z]/.test(step.shell.script);
    const hasFiles = step.fixtures.length > 0 || JSON.stringify(step.files).includes(called);
    if (spec.kind === "test" && !mayCall && !hasFiles)
      slips.push(
        say("the script never names '%', the program: call it, or give its name with { as }", called),
      );
    if (
      spec.kind === "test" &&
      !hasFiles &&
      !Object.hasOwn(step.files, called) &&
      step.shell.script.startsWith(`./${called} `)
    )
      slips.push(say("the program is on the script's PATH, not in its directory: call it '%'", called));
    return slips;
  }
  if (program.words.length > 0) return slips;
  if ((first === name || first === program.written) && !TAKES_ITSELF.test(name))
    slips.push(say("the arguments start with '%', which is the program itself: leave it out", first));
  if (Object.hasOwn(step.stubs, name))
    slips.push(say("the stub '%' does not replace the program under test, which still runs: drop it", name));
  return slips;
}
