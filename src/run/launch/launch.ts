import type { StepSpec } from "../../define/spec.js";
import type { Launch } from "../../engine/engine.js";
import { readData } from "../sandbox/data.js";
import { maxOutputOf } from "../schedule/limits.js";
import type { Role, Stage } from "../stage.js";
import { resolveWord } from "../word.js";
import { commandOf, refuseWrongPaths } from "./wrong-paths.js";

const NO_INPUT = new Uint8Array(0);

/** All that the engine needs to start a step, whose files are in place. */
export function launchOf(step: StepSpec, role: Role, stage: Stage, stubs: string | undefined): Launch {
  const { sandbox, context } = stage;
  const { settings, environments } = context;
  const cwd = step.cwd === undefined ? sandbox.dir : resolveWord(step.cwd, sandbox);
  refuseWrongPaths(step, role.program, cwd, settings);

  const [command = "", ...words] = commandOf(step, role.program, settings).map((word) =>
    resolveWord(word, sandbox),
  );
  const file = environments.find(command);
  const [wrapper, ...wrapperWords] = (role.wrapped && settings.wrap) || [];
  // A service's input stays open: many a server takes its end for the order to stop.
  const open = step.dialogue !== undefined || (step.ready !== undefined && step.stdin === undefined);
  return {
    file: wrapper === undefined ? file : environments.find(wrapper),
    argv0: wrapper ?? command,
    args: wrapper === undefined ? words : [...wrapperWords, file, ...words],
    env: environments.of(step, sandbox, cwd, stubs),
    cwd,
    stdin: open
      ? "open"
      : step.stdin === undefined
        ? NO_INPUT
        : readData(step.stdin, context.processes.allocate),
    terminal: step.terminal,
    // A service runs for as long as the steps after it, and each of those has a limit.
    timeoutMs: step.ready ? Infinity : (step.timeout ?? stage.timeoutMs),
    maxOutput: maxOutputOf(settings),
    keepGroup: role.keepGroup,
    timed: step.expectations.some(({ on }) => on === "within"),
  };
}
