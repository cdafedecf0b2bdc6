import { dirname } from "node:path";
import type { ProgramSpec, StepSpec } from "../../define/spec.js";
import type { Launch } from "../../engine/engine.js";
import { startsThroughShell } from "../../engine/umask.js";
import type { Attempt } from "../context.js";
import { refuseDanglingLinks } from "../sandbox/fixtures.js";
import { CLEAN_UMASK, resolveWord } from "../sandbox/sandbox.js";
import { outputLimit } from "../schedule/limits.js";
import { prependPath, setVariable } from "./environment/environment.js";
import { type LaunchParts, mapInputs } from "./inputs.js";
import { type Purpose, resolveCommand } from "./programs/program.js";
import { canReachTestDir } from "./reach.js";
import { prepareScript, type ProgramOnPath, resolveShell } from "./script.js";
import type { Stubs } from "./stubs/stubs.js";
import { refuseWrongPaths } from "./wrong-paths.js";

const NO_INPUT = new Uint8Array(0);

/** Puts a step's files into its sandbox. */
export function setUpStep(step: StepSpec, { sandbox, environment }: Attempt): void {
  const masked = step.inheritEnv ? { ...sandbox, umask: environment.umask } : sandbox;
  mapInputs(step, (input, value) => input.setUp?.(value, masked));
  refuseDanglingLinks(step.fixtures, sandbox);
}

/** All that the engine needs to start a program with a step's inputs, and the stubs that were written for it. */
export function prepareLaunch(
  step: StepSpec,
  program: ProgramSpec,
  purpose: Purpose,
  attempt: Attempt,
): { launch: Launch; stubs: Stubs | undefined; onPath: ProgramOnPath | undefined } {
  const { sandbox, environment } = attempt;
  const { settings } = attempt.run;
  const parts: LaunchParts = Object.assign(
    {},
    ...mapInputs(step, (input, value) => input.launch(value, attempt)),
  );
  const {
    args = [],
    cwd = sandbox.dir,
    timeoutMs = attempt.timeoutMs,
    variables = {},
    inheritEnv,
    stubs,
    umask = inheritEnv ? environment.umask : CLEAN_UMASK,
    ...rest
  } = parts;
  refuseWrongPaths(step, program, cwd, settings);
  const { argv0, shell } = step;
  const ownUmask = umask === environment.umask ? undefined : umask;
  const rename =
    argv0 === undefined ? undefined : { argv0, byPath: purpose === "debug" || startsThroughShell(ownUmask) };
  const own = resolveCommand(program, purpose, attempt, Object.keys(step.stubs), rename);
  const onPath = shell && prepareScript(step, shell, own, attempt);
  const command = shell ? resolveShell(shell, attempt) : own;

  const env = inheritEnv ? environment.inherit() : environment.clean(sandbox);
  if (sandbox.inRepository) env["GIT_CEILING_DIRECTORIES"] = dirname(sandbox.base);
  env["PWD"] = cwd;
  if (rest.terminal) env["TERM"] = "xterm-256color";
  for (const [name, value] of Object.entries(variables))
    setVariable(env, name, value && resolveWord(value, sandbox));
  if (stubs) prependPath(env, stubs.bin);
  if (onPath) prependPath(env, onPath.bin);

  const launch: Launch = {
    file: command.file,
    argv0: command.argv0,
    args: [...command.args, ...args],
    env,
    cwd,
    umask: ownUmask,
    // A service's input stays open: many a server takes its end for the order to stop.
    stdin: step.ready ? "open" : NO_INPUT,
    // A service runs for as long as the steps after it, and each of those has a limit.
    timeoutMs: step.ready ? Infinity : timeoutMs,
    maxOutput: outputLimit(settings),
    keepGroup: purpose === "step",
    timed: step.expectations.some(({ on }) => on === "within"),
    ...rest,
  };
  attempt.reachedDir ||= canReachTestDir(step, launch, sandbox);
  return { launch, stubs, onPath };
}
