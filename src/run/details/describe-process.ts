import type { StepSpec } from "../../define/spec.js";
import type { Launch } from "../../engine/engine.js";
import { shellWord, singleQuoted } from "../../shared/text/shell.js";
import { truncate } from "../../shared/text/show.js";
import type { Sandbox } from "../sandbox/sandbox.js";
import { describeInputs } from "./describe-inputs.js";
import type { ProcessDetails } from "./details.js";
import { drawScreen } from "./draw-screen.js";
import type { StartedProcess } from "./listener.js";

const LONGEST_COMMAND = 4000;

/** Describes a process that has ended. `number` is that of its step, in a scenario. */
export async function describeProcess(
  { step, launch, child, sandbox }: StartedProcess,
  number: number | undefined,
  broken: boolean,
): Promise<ProcessDetails> {
  // A program that could not start has no screen, and its test says why.
  const ending = launch.terminal && (await child.ended.catch(() => undefined));
  const screen = launch.terminal && ending && (await drawScreen(launch.terminal, ending.stdout));
  return {
    ...(number !== undefined && { step: number }),
    ...(number !== undefined && step.name !== undefined && { name: step.name }),
    ...(step.ready && { service: true }),
    command: truncate(formatCommand(step, launch, sandbox), LONGEST_COMMAND),
    inputs: describeInputs(step, broken),
    ...(screen && { screen }),
  };
}

/** A script stands for itself: the words that start its shell are among its inputs. */
function formatCommand({ shell }: StepSpec, launch: Launch, { dir }: Sandbox): string {
  if (shell) return shell.script.trim();
  // The test's directory is gone by the time that this is read, so it is named as in a `like` pattern.
  const show = (word: string): string => {
    const parts = truncate(word, LONGEST_COMMAND).split(dir);
    return parts.map((part) => (part === "" && parts.length > 1 ? "" : quoteWord(part))).join("[DIR]");
  };
  return [launch.argv0 ?? launch.file, ...launch.args].map(show).join(" ");
}

/** A script of several lines reads better as it is than as the `printf` that would keep it on one. */
function quoteWord(word: string): string {
  if (word.includes("'") && !/["$`!]|\\(\\|\n|$)/.test(word)) return `"${word}"`;
  return (/^[ -~]*$/.test(word) && shellWord(word)) || singleQuoted(word);
}
